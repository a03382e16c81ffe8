using ReducedKinetics.Grids;

namespace ReducedKinetics.Builder;

/// <summary>
/// A slice's chemistry while fresh gas is mixed in: J + ω (c of the fresh gas − c), with ω = (dξ₁/dt) / (ξ₁ + ξ₂).
/// </summary>
/// <remarks>
/// A mixture that is too cold to ignite burns only where it is mixed into hot gas, in a flame or a stirred reactor, and there the
/// flow nearly undoes the progress of the chemistry. Its grid is made invariant for that motion, not for a parcel left to itself.
/// ξ₂ keeps ω finite where there are radicals and no progress.
/// </remarks>
internal sealed class FedSystem : IDissipativeSystem
{
    private readonly ReactingSystem closed;
    private readonly double[] feed, progress, extent, field, slope;
    private readonly double[][] coordinates;
    private readonly double origin;

    /// <param name="closed">The chemistry.</param>
    /// <param name="feed">The fresh gas.</param>
    /// <param name="coordinates">The rows of M, progress first.</param>
    public FedSystem(ReactingSystem closed, double[] feed, double[][] coordinates)
    {
        (this.closed, this.feed, this.coordinates, progress) = (closed, feed, coordinates, coordinates[0]);
        extent = [.. feed.Select((_, i) => coordinates.Sum(row => row[i]))];
        (field, slope, origin) = (new double[Size], new double[Size], Slice.Weigh(extent, feed));
    }

    public int Size => closed.Size;

    public IReadOnlyList<double[]> ConservationLaws => closed.ConservationLaws;

    public IDissipativeSystem Fork() => new FedSystem(closed.Fork(), feed, coordinates);

    public double Value(ReadOnlySpan<double> state) => closed.Value(state);

    public void Gradient(ReadOnlySpan<double> state, Span<double> gradient) => closed.Gradient(state, gradient);

    public void Hessian(ReadOnlySpan<double> state, Span<double> hessian) => closed.Hessian(state, hessian);

    public void VectorField(ReadOnlySpan<double> state, Span<double> field)
    {
        closed.VectorField(state, field);
        double rate = Gain(state, field) * Slice.Weigh(progress, field);
        for (int i = 0; i < Size; i++)
        {
            field[i] += rate * (feed[i] - state[i]);
        }
    }

    /// <summary>Exact for changes that keep ξ, which are the only ones that a node makes.</summary>
    public void Jacobian(ReadOnlySpan<double> state, Span<double> jacobian)
    {
        closed.VectorField(state, field);
        closed.Jacobian(state, jacobian);
        double gain = Gain(state, field), rate = gain * Slice.Weigh(progress, field);
        Array.Clear(slope);
        for (int at = 0; at < jacobian.Length; at++)
        {
            slope[at % Size] += gain * progress[at / Size] * jacobian[at];
        }

        for (int at = 0; at < jacobian.Length; at++)
        {
            (int i, int j) = Math.DivRem(at, Size);
            jacobian[at] += ((feed[i] - state[i]) * slope[j]) - (i == j ? rate : 0);
        }
    }

    /// <summary>ω over dξ₁/dt. Nothing is fed where the gas dissociates, or is no more burnt than the feed.</summary>
    private double Gain(ReadOnlySpan<double> state, ReadOnlySpan<double> chemistry) =>
        Slice.Weigh(progress, chemistry) > 0 && Slice.Weigh(extent, state) - origin is > 0 and var burnt ? 1 / burnt : 0;
}
