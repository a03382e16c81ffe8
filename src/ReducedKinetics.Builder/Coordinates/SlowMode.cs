using ReducedKinetics.Grids;

namespace ReducedKinetics.Builder;

/// <summary>
/// The coordinate of the slow approach to rest: a sum of species that the fast reactions of burnt gas leave alone.
/// </summary>
/// <remarks>
/// It is the paper's slow left eigenvector, taken where the approach is under way and not at equilibrium. Without it the slow
/// rate would be a small difference of fast ones, which no lattice interpolates. It is found by inverse iteration, v = u (1 − h
/// J)⁻ᵏ, from the direction u of the gas's motion, with h a share of the time that the motion takes.
/// </remarks>
internal static class SlowMode
{
    /// <summary>What is left of the way from fresh to burnt gas where the vector is taken.</summary>
    private const double Remaining = 0.04;

    private const double StepShare = 0.2;
    private const int Iterations = 4;

    /// <summary>The weights, less what the other rows already tell. Null if that is all.</summary>
    /// <param name="slice">The slice.</param>
    /// <param name="states">Its samples.</param>
    /// <param name="known">Its conservation laws, and the coordinates so far.</param>
    public static double[]? Weights(Slice slice, SliceSamples states, double[][] known)
    {
        ReactingSystem system = slice.System.Fork();
        double[] state = Approaching(slice, states, system), field = new double[system.Size];
        system.VectorField(state, field);
        double step = StepShare * Slice.Distance(state, slice.Equilibrium) / Math.Sqrt(Dense.Dot(field, field));
        double[] weights = new Gauge(known, [.. slice.Start.Zip(slice.Equilibrium, Math.Max)])
            .Fixed(new AdjointStep(system).Apply(field, state, step, Iterations));
        return Gauge.Rounded(weights, [.. state.Zip(slice.Equilibrium, (here, rest) => here - rest)]);
    }

    /// <summary>A state of burnt gas that has been left alone, from a start a little farther from rest.</summary>
    private static double[] Approaching(Slice slice, SliceSamples states, ReactingSystem system)
    {
        double length = Slice.Distance(slice.Start, slice.Equilibrium);
        double[] Nearest(IEnumerable<double[]> path, double[] end, double share) =>
            path.MinBy(state => Math.Abs(Math.Log((Slice.Distance(state, end) + 1e-100) / (share * length))))!;
        double[] start =
            Nearest(states.Guides.SelectMany(path => path.States).Append(slice.Equilibrium), slice.Equilibrium, 4 * Remaining);
        return Nearest(Trajectory.Fine(slice, system.Reacting, start, states.Horizon).States, slice.Equilibrium, Remaining);
    }
}
