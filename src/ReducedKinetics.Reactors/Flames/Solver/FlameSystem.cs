using ReducedKinetics.Chemistry;

namespace ReducedKinetics.Reactors.Flames;

/// <summary>The time derivative of an implicit step, ∂y/∂t = Rate × (y − Origin). The default is a steady state.</summary>
internal readonly record struct TimeDerivative(double Rate, double[]? Origin);

/// <summary>A flame's equations on a mesh: cᵢ ∂yᵢ/∂t + lᵢ (yᵢ − yᵢ₋₁) + uᵢ (yᵢ − yᵢ₊₁) = cᵢ f(yᵢ).</summary>
/// <remarks>
/// The unknowns are each point's state in turn, and last the logarithm of a parameter on which the stencil depends.
/// </remarks>
internal abstract class FlameSystem(IChemistry chemistry, int points, double[] first, double[] last)
{
    /// <summary>Components smaller than this share of the largest are measured against that much.</summary>
    public const double Trace = 1e-6;

    private readonly BlockTridiagonal matrix = new(points, chemistry.Size);
    private readonly double[] rates = new double[chemistry.Size], block = new double[chemistry.Size * chemistry.Size];

    public int Points => points;

    /// <summary>The number of unknowns at a point.</summary>
    public int Size { get; } = chemistry.Size;

    /// <summary>The number of unknowns, with the parameter.</summary>
    public int Length => (points * Size) + 1;

    /// <summary>
    /// Whether the Jacobian that was last factored has a mode that grows faster than its time step, by its determinant's sign.
    /// </summary>
    public bool IsUnstable => matrix.HasNegativeDeterminant;

    protected IChemistry Chemistry => chemistry;

    /// <summary>The state at a point, or beyond an end.</summary>
    public Span<double> At(double[] unknowns, int i) => i < 0 ? first : i < points ? unknowns.AsSpan(i * Size, Size) : last;

    /// <summary>Sets the chemistry's conditions to a point's.</summary>
    public abstract void Hold(int i);

    /// <summary>For each component, the size that its changes are measured against.</summary>
    public void Scales(double[] unknowns, Span<double> scales, double trace = Trace)
    {
        scales.Clear();
        double largest = 0;
        for (int i = -1; i <= points; i++)
        {
            Span<double> state = At(unknowns, i);
            for (int k = 0; k < state.Length; k++)
            {
                scales[k] = double.MaxNative(scales[k], Math.Abs(state[k]));
            }
        }

        foreach (double scale in scales)
        {
            largest = Math.Max(largest, scale);
        }

        foreach (ref double scale in scales)
        {
            scale = Math.Max(scale, Math.Max(trace * largest, double.Epsilon));
        }
    }

    /// <summary>The root mean square of a change in the states, with the change in the parameter added in quadrature.</summary>
    public double Norm(ReadOnlySpan<double> change, ReadOnlySpan<double> scales)
    {
        double sum = 0;
        for (int i = 0; i < points; i++)
        {
            ReadOnlySpan<double> here = change.Slice(i * Size, Size);
            for (int k = 0; k < here.Length; k++)
            {
                double scaled = here[k] / scales[k];
                sum += scaled * scaled;
            }
        }

        return Math.Sqrt((sum / (points * Size)) + (change[^1] * change[^1]));
    }

    public void Confine(int i, Span<double> state)
    {
        Hold(i);
        chemistry.Confine(state);
    }

    public void Residual(double[] unknowns, TimeDerivative time, Span<double> residual)
    {
        double parameter = Math.Exp(unknowns[^1]);
        for (int i = 0; i < points; i++)
        {
            Span<double> here = At(unknowns, i), previous = At(unknowns, i - 1), next = At(unknowns, i + 1);
            Span<double> origin = At(time.Origin ?? unknowns, i), row = residual.Slice(i * Size, Size);
            Hold(i);
            (double lower, double upper, double capacity) = Stencil(i, here, parameter);
            chemistry.Derivative(here, rates);
            for (int k = 0; k < row.Length; k++)
            {
                row[k] = (lower * (here[k] - previous[k])) + (upper * (here[k] - next[k]))
                    + (capacity * ((time.Rate * (here[k] - origin[k])) - rates[k]));
            }
        }
    }

    /// <summary>Forms and factors the Jacobian by the states, leaving out the weak dependence of the stencil on them.</summary>
    public bool TryFactor(double[] unknowns, double rate)
    {
        double parameter = Math.Exp(unknowns[^1]);
        for (int i = 0; i < points; i++)
        {
            Hold(i);
            (double lower, double upper, double capacity) = Stencil(i, At(unknowns, i), parameter);
            chemistry.Jacobian(At(unknowns, i), block);
            Simd.Scale(block, -capacity, 0, block);
            for (int k = 0; k < Size; k++)
            {
                block[(k * Size) + k] += lower + upper + (capacity * rate);
            }

            if (!matrix.TryEliminate(i, lower, block, upper))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Divides by the Jacobian that was last factored.</summary>
    public void Solve(Span<double> vector) => matrix.Solve(vector);

    /// <summary>l, u and c at a point whose conditions are held.</summary>
    protected abstract (double Lower, double Upper, double Capacity) Stencil(int i, ReadOnlySpan<double> state, double parameter);
}
