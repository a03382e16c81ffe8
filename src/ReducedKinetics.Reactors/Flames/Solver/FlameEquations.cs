namespace ReducedKinetics.Reactors.Flames;

/// <summary>The time derivative of an implicit step, ∂y/∂t = Rate × (y − Origin). The default is a steady state.</summary>
internal readonly record struct TimeDerivative(double Rate, double[]? Origin);

/// <summary>Any flame's equations on a mesh: cᵢ ∂yᵢ/∂t + lᵢ (yᵢ − yᵢ₋₁) + uᵢ (yᵢ − yᵢ₊₁) = cᵢ f(yᵢ).</summary>
/// <remarks>
/// The unknowns are each point's in turn, and last the logarithm of a parameter on which the equations depend. A point has the
/// chemistry's state and then, in some flames, further unknowns of order one that have no chemical source.
/// </remarks>
/// <param name="chemistry">Gives f.</param>
/// <param name="points">Their number.</param>
/// <param name="first">The neighbour before the first point.</param>
/// <param name="last">The neighbour after the last.</param>
internal abstract class FlameEquations(IChemistry chemistry, int points, double[] first, double[] last)
{
    /// <summary>Components smaller than this share of the largest are measured against that much.</summary>
    public const double Trace = 1e-6;

    /// <summary>The unit of an enthalpy that is an unknown, J/kg.</summary>
    public const double EnthalpyUnit = 1e6;

    private readonly double[] rates = new double[first.Length];

    public IChemistry Chemistry => chemistry;

    public int Points => points;

    /// <summary>The number of unknowns at a point.</summary>
    public int Size { get; } = first.Length;

    /// <summary>The number of unknowns, with the parameter.</summary>
    public int Length => (points * Size) + 1;

    /// <summary>The unknowns at a point, or beyond an end.</summary>
    public Span<double> At(double[] unknowns, int i) => i < 0 ? first : i < points ? unknowns.AsSpan(i * Size, Size) : last;

    /// <summary>Sets the chemistry's conditions to those of point i, which has these unknowns.</summary>
    public abstract void Hold(int i, ReadOnlySpan<double> point);

    /// <summary>l, u and c at a point, from the properties that were last prepared.</summary>
    public abstract (double Lower, double Upper, double Capacity) Stencil(double[] unknowns, int i);

    /// <summary>Evaluates the properties of the gas everywhere.</summary>
    public virtual void Prepare(double[] unknowns)
    {
        for (int i = 0; i < points; i++)
        {
            Refresh(i, At(unknowns, i));
        }
    }

    /// <summary>Evaluates those properties at one point that a Jacobian follows. The others are too costly, and stay.</summary>
    public virtual void Refresh(int i, ReadOnlySpan<double> point)
    {
    }

    /// <summary>Writes f, and leaves the entries of the further unknowns alone.</summary>
    public void Rates(int i, ReadOnlySpan<double> point, Span<double> result)
    {
        Hold(i, point);
        chemistry.Derivative(point[..chemistry.Size], result[..chemistry.Size]);
    }

    /// <summary>The residuals at one point, given its f.</summary>
    public virtual void Row(double[] unknowns, int i, TimeDerivative time, ReadOnlySpan<double> source, Span<double> row)
    {
        Span<double> here = At(unknowns, i), previous = At(unknowns, i - 1), next = At(unknowns, i + 1);
        Span<double> origin = At(time.Origin ?? unknowns, i);
        (double lower, double upper, double capacity) = Stencil(unknowns, i);
        for (int k = 0; k < row.Length; k++)
        {
            row[k] = (lower * (here[k] - previous[k])) + (upper * (here[k] - next[k]))
                + (capacity * ((time.Rate * (here[k] - origin[k])) - source[k]));
        }
    }

    public void Residual(double[] unknowns, TimeDerivative time, double[] residual)
    {
        Prepare(unknowns);
        for (int i = 0; i < points; i++)
        {
            Rates(i, At(unknowns, i), rates);
            Row(unknowns, i, time, rates, At(residual, i));
        }
    }

    public void Confine(int i, Span<double> point)
    {
        Hold(i, point);
        chemistry.Confine(point[..chemistry.Size]);
    }

    /// <summary>Moves every state that cannot exist to a nearby one that can.</summary>
    public void Confine(double[] unknowns)
    {
        for (int i = 0; i < points; i++)
        {
            Confine(i, At(unknowns, i));
        }
    }

    /// <summary>For each of a point's unknowns, the size that its changes are measured against.</summary>
    public void Scales(double[] unknowns, Span<double> scales, double trace = Trace)
    {
        scales.Clear();
        for (int i = -1; i <= points; i++)
        {
            Span<double> point = At(unknowns, i);
            for (int k = 0; k < point.Length; k++)
            {
                scales[k] = double.MaxNative(scales[k], Math.Abs(point[k]));
            }
        }

        double floor = double.Epsilon;
        foreach (double scale in scales[..chemistry.Size])
        {
            floor = Math.Max(floor, trace * scale);
        }

        for (int k = 0; k < scales.Length; k++)
        {
            scales[k] = Math.Max(scales[k], k < chemistry.Size ? floor : 1);
        }
    }

    /// <summary>The root mean square of a change at the points, with the change in the parameter added in quadrature.</summary>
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

    /// <summary>
    /// Across a face whose resistance to diffusion is r, the flux m y − y′ is m y₀ − u (y₁ − y₀) if it is constant. This is u.
    /// </summary>
    public static double Conductance(double massFlux, double resistance)
    {
        double peclet = massFlux * resistance;
        return Math.Abs(peclet) < 1e-3
            ? (1 - (peclet / 2) + (peclet * peclet / 12)) / resistance
            : massFlux / (Math.Exp(peclet) - 1);
    }

    /// <summary>
    /// The share of the way to a neighbour whose sources count for a point, given the Péclet number of the flow toward it.
    /// </summary>
    protected static double Reach(double peclet) =>
        Math.Abs(peclet) < 1e-3 ? 0.5 - (peclet / 12) : (1 / peclet) - (1 / (Math.Exp(peclet) - 1));
}
