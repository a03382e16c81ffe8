using ReducedKinetics.Grids;
using ReducedKinetics.Runtime;

namespace ReducedKinetics.Builder;

/// <summary>
/// Adds an axis for NO to a lattice. Its bounds follow progress alone, as a hull in one more dimension is dear.
/// </summary>
internal static class PollutantAxis
{
    /// <summary>The coordinate's last bound, over the most that was sampled. Rates that are too fast stay inside it.</summary>
    private const double Headroom = 1.45;

    private const int Bisections = 8;

    /// <param name="job">The slice.</param>
    /// <param name="guess">A first guess without the coordinate, which tells how much of it each node can hold.</param>
    /// <param name="outline">Of progress and the coordinate.</param>
    public static TableLayout Add(SliceJob job, SampledGuess guess, Outline outline)
    {
        (Slice slice, LatticeGrid grid, GradedSpacing spacing) = (job.Slice, guess.Grid, RegionSpacings.Pollutant);
        Axis[] slower = guess.Layout.Axes[TableLayout.SliceAxes..];
        double[] envelope = ReachableRegion.Axes(outline, [slower[0].Spacing!, spacing], job.Parallel)[1].Bounds;
        double[][] coordinates = [outline.Weights[1], .. grid.Coordinates];
        FlagSolver NewSolver() => new([.. coordinates, .. slice.System.ConservationLaws]);
        int perLevel = guess.Layout.NodeCount / slower[0].Count;
        double[]? Moved(FlagSolver solver, int node, double value) => grid.State(node).ToArray() is var state
            && (node < perLevel || solver.TrySolve([value, .. grid.Lattice.Point(node), .. slice.Conserved], state))
                ? state : null;

        // Where no state has a bound, it is drawn in toward the node's own value.
        var bounds = new double[2 * guess.Layout.NodeCount];
        Concurrently.For(bounds.Length, job.Parallel, NewSolver, (at, solver) =>
        {
            int node = at / 2;
            double wanted = bounds[at] =
                envelope[(node / perLevel * 2) + (at % 2)] * (at % 2 == 1 && node >= perLevel ? Headroom : 1);
            if (Moved(solver, node, wanted) is null)
            {
                double own = Slice.Weigh(coordinates[0], grid.State(node)), possible = own;
                for (int round = 0; round < Bisections; round++)
                {
                    double middle = (possible + wanted) / 2;
                    (possible, wanted) = Moved(solver, node, middle) is null ? (possible, middle) : (middle, wanted);
                }

                bounds[at] = double.Lerp(own, possible, 0.95);
            }
        });
        for (int at = 0; at < bounds.Length; at += 2)
        {
            bounds[at] = Math.Min(bounds[at], bounds[at + 1]);
        }

        spacing = job.IsAlone ? WithNodeAtRest(slice, guess, spacing, bounds, coordinates[0]) : spacing;
        return SliceLattice.Layout(slice,
        [
            .. slower.Select((axis, k) =>
                TableLayout.CoordinateAxis(slower.Length - k, axis.Spacing!, axis.Bounds, margin: axis.Margin)),
            TableLayout.CoordinateAxis(0, spacing, bounds, margin: ReachableRegion.Margin),
        ]);
    }

    /// <summary>As many cells, with a node on equilibrium, so that it stays put.</summary>
    private static GradedSpacing WithNodeAtRest(
        Slice slice, SampledGuess guess, GradedSpacing spacing, double[] bounds, double[] weights)
    {
        var place = LatticePlace.Of(guess.Layout, guess.Grid.Coordinates, slice.Equilibrium);
        int node = place.Corners[Dense.IndexOfMax(place.Weights)];
        double share = (Slice.Weigh(weights, slice.Equilibrium) - bounds[2 * node]) / (bounds[(2 * node) + 1] - bounds[2 * node]);
        return share is > 0 and < 1 ? spacing.WithNodeAt(share) : spacing;
    }
}
