using ReducedKinetics.Grids;
using ReducedKinetics.Runtime;

namespace ReducedKinetics.Builder;

/// <summary>Gives the nodes round gas that is at rest the states of that gas, and no transport.</summary>
/// <remarks>
/// A flame's cold edge lies close to them in the lattice. If they had a millionth of its radicals, a cell that is left alone
/// would ignite within seconds.
/// </remarks>
internal static class RestingNodes
{
    /// <summary>A node that is nearer to such a state than this share of each axis's range takes it as it is.</summary>
    private const double Coincident = 1e-6;

    /// <summary>
    /// The stops between two mixtures, and the half octaves of those toward the fresh gas, where cells are small.
    /// </summary>
    private const int StopsPerPiece = 8, HalfOctaves = 80;

    public static void Set(SampledGuess guess, SliceSamples samples)
    {
        Slice slice = samples.Slice;
        IReadOnlyList<double[]> coordinates = guess.Grid.Coordinates;
        var solver = new FlagSolver([.. coordinates, .. slice.System.ConservationLaws]);
        var levelSolver = new FlagSolver([coordinates[^1], .. slice.System.ConservationLaws]);
        int perLevel = guess.Layout.NodeCount / guess.Layout.Axes[TableLayout.SliceAxes].Count;
        foreach ((int node, double[] settled) in NearestQuietStates(guess, samples).Where(one => one.Node >= perLevel))
        {
            double[] values = [.. guess.Grid.Lattice.Point(node), .. slice.Conserved], state = [.. settled];
            if (levelSolver.TrySolve(values.AsSpan(coordinates.Count - 1), state) && IsAt(guess, node, state))
            {
                guess.Rest(node, state, isFinal: true);
            }
            else if (solver.TrySolve(values, state = [.. settled]))
            {
                guess.Rest(node, state, isFinal: false);
            }
        }

        foreach (int node in LatticePlace.Of(guess.Layout, coordinates, slice.Equilibrium).Corners
            .Where(node => IsAt(guess, node, slice.Equilibrium)))
        {
            guess.Rest(node, slice.Equilibrium, isFinal: true);
        }
    }

    /// <summary>
    /// The corners of the cells that quiet gas lies in, and their neighbours: a corner would drift into the next cell, and its
    /// flow map would ignite the whole of its own.
    /// </summary>
    private static IEnumerable<(int Node, double[] Settled)> NearestQuietStates(SampledGuess guess, SliceSamples samples)
    {
        Lattice lattice = guess.Grid.Lattice;
        IEnumerable<int> Widened(IEnumerable<int> nodes, int axis) => nodes
            .SelectMany(node => new[] { node, lattice.Neighbour(node, axis, -1), lattice.Neighbour(node, axis, 1) })
            .Where(node => node >= 0).Distinct();
        QuietGas row = samples.Quiet;
        return
            from at in Enumerable.Range(0, row.Mixed.Length)
            let next = Math.Min(at + 1, row.Mixed.Length - 1)
            from share in Enumerable.Range(0, StopsPerPiece).Select(stop => (double)stop / StopsPerPiece)
                .Concat(Enumerable.Range(6, at == 0 ? HalfOctaves : 0).Select(half => Math.Pow(2, -half / 2.0)))
            let settled = Slice.Between(row.Settled[at], row.Settled[next], Math.Max(share, 1e-15))
            from state in new[] { Slice.Between(row.Mixed[at], row.Mixed[next], share), settled }
            let place = LatticePlace.Of(guess.Layout, guess.Grid.Coordinates, state)
            from node in Enumerable.Range(0, lattice.Dimension).Aggregate((IEnumerable<int>)place.Corners, Widened)
            group (Settled: settled, Distance: Slice.Distance(place.Numbers, LatticePlace.NumbersOf(guess.Layout, node)))
                by node into near
            select (near.Key, near.MinBy(one => one.Distance).Settled);
    }

    private static bool IsAt(SampledGuess guess, int node, double[] state) => guess.Grid.Coordinates.Index().All(row =>
    {
        Axis axis = guess.Layout.Axes[guess.Layout.AxisOf(row.Index)];
        int slower = Enumerable.Range(0, row.Index + 1)
            .Aggregate(node, (rest, k) => rest / guess.Layout.Axes[guess.Layout.AxisOf(k)].Count);
        double range = axis.Bounds[(2 * slower) + 1] - axis.Bounds[2 * slower];
        return Math.Abs(Dense.Dot(row.Item, state) - guess.Grid.Lattice.Point(node)[row.Index]) <= Coincident * range;
    });
}
