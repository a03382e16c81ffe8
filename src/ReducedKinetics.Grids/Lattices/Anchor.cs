namespace ReducedKinetics.Grids;

/// <summary>
/// Draws each node back to a first guess while the grid is refined. Motions faster than its rate become invariant. Slower ones
/// keep what the guess knows of them, such as a true trajectory.
/// </summary>
/// <param name="guess">The grid as it is now. Its states are copied.</param>
/// <param name="rateAt">The rate at a node, in the inverse of the vector field's unit of time. Infinity fixes the node.</param>
internal sealed class Anchor(LatticeGrid guess, Func<int, double> rateAt)
{
    private readonly double[] states = guess.CopyStates();
    private readonly double[] rates = [.. Enumerable.Range(0, guess.Lattice.NodeCount)
        .Select(node => guess.Has(node) ? rateAt(node) : 0)];
    private readonly int size = guess.System.Size;

    /// <summary>
    /// A further rate, as a multiple of that at which the flow crosses the node's cells. With it the guess also stands in for the
    /// neighbour that a node lacks where the flow enters, so those nodes are refined too.
    /// </summary>
    public double PerCell { get; init; }

    /// <summary>What holds the guess away from the invariant grid of the vector field alone, if anything does.</summary>
    public TransportTerm? Transport { get; init; }

    internal double Rate(int node) => rates[node];

    internal ReadOnlySpan<double> State(int node) => states.AsSpan(node * size, size);
}
