using ReducedKinetics.Grids;
using ReducedKinetics.Runtime;

namespace ReducedKinetics.Builder;

/// <summary>The flag extension of a refined grid along one more coordinate, which hardly acts on the others.</summary>
internal static class PollutantExtension
{
    /// <summary>The coordinate's last bound, over the most that was sampled. Rates that are too fast stay inside it.</summary>
    private const double Headroom = 1.45;

    private const int Bisections = 8;

    /// <param name="job">The slice.</param>
    /// <param name="refined">The grid without the coordinate.</param>
    /// <param name="outline">Of progress and the coordinate.</param>
    public static SampledGuess Of(SliceJob job, SampledGuess refined, Outline outline)
    {
        (Slice slice, LatticeGrid grid, GradedSpacing spacing) = (job.Slice, refined.Grid, RegionSpacings.Pollutant);
        Axis[] slower = refined.Layout.Axes[TableLayout.SliceAxes..];
        double[] envelope = ReachableRegion.Axes(outline, [slower[0].Spacing!, spacing], job.Parallel)[1].Bounds;
        double[][] coordinates = [outline.Weights[1], .. grid.Coordinates];
        FlagSolver NewSolver() => new([.. coordinates, .. slice.System.ConservationLaws]);
        int perLevel = refined.Layout.NodeCount / slower[0].Count, count = spacing.Cells + 1;
        double[]? Moved(FlagSolver solver, int node, double value) => grid.State(node).ToArray() is var state
            && (node < perLevel || solver.TrySolve([value, .. grid.Lattice.Point(node), .. slice.Conserved], state))
                ? state : null;

        // Where no state has a bound, it is drawn in toward the node's own value.
        var bounds = new double[2 * refined.Layout.NodeCount];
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

        spacing = job.IsAlone ? WithNodeAtRest(slice, refined, spacing, bounds, coordinates[0]) : spacing;
        TableLayout layout = SliceLattice.Layout(slice,
        [
            .. slower.Select((axis, k) =>
                TableLayout.CoordinateAxis(slower.Length - k, axis.Spacing!, axis.Bounds, margin: axis.Margin)),
            TableLayout.CoordinateAxis(0, spacing, bounds, margin: ReachableRegion.Margin),
        ]);
        LatticeGrid extended = SliceLattice.ExactGrid(slice, coordinates, layout);
        Concurrently.For(layout.NodeCount, job.Parallel, NewSolver, (node, solver) =>
            extended.Set(node, Moved(solver, node / count, extended.Lattice.Point(node)[0]) ?? grid.State(node / count)));
        double[] Repeated(double[] values) => [.. values.SelectMany(value => Enumerable.Repeat(value, count))];
        return new(layout, extended, refined.Transport.Repeated(count), Repeated(refined.Renewal), Repeated(refined.Speed));
    }

    /// <summary>As many cells, with a node on equilibrium, so that it stays put.</summary>
    private static GradedSpacing WithNodeAtRest(
        Slice slice, SampledGuess refined, GradedSpacing spacing, double[] bounds, double[] weights)
    {
        var place = LatticePlace.Of(refined.Layout, refined.Grid.Coordinates, slice.Equilibrium);
        int node = place.Corners[Dense.IndexOfMax(place.Weights)];
        double share = (Slice.Weigh(weights, slice.Equilibrium) - bounds[2 * node]) / (bounds[(2 * node) + 1] - bounds[2 * node]);
        return share is > 0.1 and < 0.999 ? new GradedSpacing(1, 0, 0, spacing.Cells - 1, share, 1)
            : share is > 1e-3 and <= 0.1 ? new GradedSpacing(1, 1, share, spacing.Cells - 1, 1, 0)
            : spacing;
    }
}
