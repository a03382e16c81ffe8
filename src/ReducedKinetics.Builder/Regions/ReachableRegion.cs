using ReducedKinetics.Chemistry;
using ReducedKinetics.Runtime;

namespace ReducedKinetics.Builder;

/// <summary>Fits a lattice to an outline, so that no node is spent on states that the case cannot reach.</summary>
/// <remarks>
/// Progress is the slowest axis. The bounds of each further one are those of the outline's convex hull at the nodes of the axes
/// before it, so a cell is still found with no search, and mixtures of states on the table stay on it.
/// </remarks>
internal static class ReachableRegion
{
    /// <summary>
    /// Between nodes the bounds are not quite convex, so a step or a mixture may pass them a little. Up to this share of their
    /// range, it counts as on them.
    /// </summary>
    public const double Margin = 0.03;

    /// <summary>
    /// The same for progress, whose last level may be where the fuel runs out, which a blended step overshoots.
    /// </summary>
    private const double ProgressMargin = 2e-3;

    /// <summary>The hull ends in a point, so the bounds stop short of it by this share of their range, at most.</summary>
    private const double Inset = 0.02;

    /// <summary>
    /// The layout of a slice. One that stands alone has a node on equilibrium, so that burnt gas stays put exactly.
    /// </summary>
    public static TableLayout Layout(
        SliceSamples samples, Outline outline, IReadOnlyList<GradedSpacing> spacings, bool isAlone, ParallelOptions parallel)
    {
        IEnumerable<double[]> followed = samples.Guides.SelectMany(path => path.States)
            .Concat(spacings[0].Positions().Select(share => Slice.Between(samples.Slice.Start, samples.Burnt, share)));
        Axis[] axes = Holding(Axes(outline, spacings, parallel), [.. followed.Select(outline.Point)], Margin / 2);
        axes = Holding(axes, [.. samples.Resting.Select(outline.Point)], 0);
        return SliceLattice.Layout(samples.Slice, isAlone ? WithNodeAt(axes, outline.Point(samples.Burnt)) : axes);
    }

    /// <summary>The axes, slowest first, for spacings in the same order.</summary>
    public static Axis[] Axes(Outline outline, IReadOnlyList<GradedSpacing> spacings, ParallelOptions parallel)
    {
        int q = spacings.Count;
        double[][] positions = [.. spacings.Select(spacing => spacing.Positions())];
        var bounds = new List<double>[positions[0].Length][];
        Parallel.For(0, bounds.Length, parallel, level =>
        {
            double progress = double.Lerp(outline.Origin[0], outline.Highest, positions[0][level]);
            ConvexHull? hull = level == 0 ? null : new ConvexHull(outline.Points, outline.Origin, progress);
            bounds[level] = [.. spacings.Select(_ => new List<double>())];
            void Descend(double[] given)
            {
                int k = given.Length + 1;
                if (k < q)
                {
                    Interval range = hull is null ? new(outline.Origin[k], outline.Origin[k]) : Bounds(outline, hull, given);
                    bounds[level][k].AddRange([range.Low, range.High]);
                    Array.ForEach(positions[k], share => Descend([.. given, range.Low + (share * (range.High - range.Low))]));
                }
            }

            Descend([]);
        });
        return [.. spacings.Select((spacing, k) => k == 0
            ? TableLayout.CoordinateAxis(q - 1, spacing, [outline.Origin[0], outline.Highest], margin: ProgressMargin)
            : TableLayout.CoordinateAxis(q - 1 - k, spacing, [.. bounds.SelectMany(level => level[k])], margin: Margin))];
    }

    /// <summary>
    /// The axes, widened round any of some points that they miss by more than a share of their range. Bounds are straight between
    /// nodes, and so cut off a sharp corner of the hull.
    /// </summary>
    public static Axis[] Holding(Axis[] axes, double[][] points, double slack)
    {
        (int Node, double Weight)[][] cells = [.. points.Select(_ => new[] { (0, 1.0) })];
        return [.. axes.Select((axis, k) =>
        {
            double[] bounds = [.. axis.Bounds];
            double End(int point, int side) => cells[point].Sum(corner => corner.Weight * bounds[(2 * corner.Node) + side]);
            foreach ((int at, double value) in points.Select(point => point[k]).Index().Where(_ => k > 0))
            {
                double room = slack * (End(at, 1) - End(at, 0));
                bool isOutside = value < End(at, 0) - room || value > End(at, 1) + room;

                // The fresh gas's level stays a point.
                int freshNodes = bounds.Length / 2 / axes[0].Count;
                foreach ((int node, _) in cells[at].Where(corner => isOutside && corner.Node >= freshNodes))
                {
                    (bounds[2 * node], bounds[(2 * node) + 1]) =
                        (Math.Min(bounds[2 * node], value), Math.Max(bounds[(2 * node) + 1], value));
                }
            }

            cells = [.. cells.Select((cell, at) => Split(cell, axis, (points[at][k] - End(at, 0)) / (End(at, 1) - End(at, 0))))];
            return TableLayout.CoordinateAxis(axes.Length - 1 - k, axis.Spacing!, bounds, margin: axis.Margin);
        })];
    }

    /// <summary>The axes, each stretched by less than a cell or drawn in by half of one, so that a point is a node.</summary>
    private static Axis[] WithNodeAt(Axis[] axes, double[] point)
    {
        int node = 0;
        return [.. axes.Select((axis, k) =>
        {
            double[] bounds = [.. axis.Bounds];
            double Share() => (point[k] - bounds[2 * node]) / (bounds[(2 * node) + 1] - bounds[2 * node]);
            GradedSpacing spacing = axis.Spacing!;
            double[] positions = spacing.Positions();
            int nearest = Enumerable.Range(0, positions.Length).MinBy(i => Math.Abs(positions[i] - Share()));
            if (nearest == positions.Length - 1 && k == 0)
            {
                bounds[1] = Math.Min(bounds[1], point[0]);
            }
            else if (nearest == 0 || nearest == positions.Length - 1)
            {
                bounds[(2 * node) + Math.Sign(nearest)] = point[k];
            }
            else
            {
                spacing = spacing.WithNodeAt(Share());
            }

            node = (node * axis.Count) + nearest;
            return TableLayout.CoordinateAxis(axes.Length - 1 - k, spacing, bounds, margin: axis.Margin);
        })];
    }

    /// <summary>Where a point lies between the bounds of each axis, from 0 to 1.</summary>
    public static double[] Shares(Outline outline, double[] point)
    {
        var hull = new ConvexHull(outline.Points, outline.Origin, point[0]);
        return [.. point.Select((value, k) =>
        {
            Interval range = k == 0 ? new(outline.Origin[0], outline.Highest) : Bounds(outline, hull, point[1..k]);
            return (value - range.Low) / (range.High - range.Low);
        })];
    }

    /// <summary>The corners of a cell, with one more axis on which the point lies at a share of the range.</summary>
    private static (int Node, double Weight)[] Split((int Node, double Weight)[] cell, Axis axis, double share)
    {
        share = double.IsNaN(share) ? 0 : Math.Clamp(share, 0, 1);
        int first = Math.Min(Array.FindLastIndex(axis.Positions, position => position <= share), axis.Count - 2);
        double along = (share - axis.Positions[first]) * axis.InverseWidths[first];
        return [.. cell.SelectMany(corner => new[]
        {
            ((corner.Node * axis.Count) + first, corner.Weight * (1 - along)),
            ((corner.Node * axis.Count) + first + 1, corner.Weight * along),
        })];
    }

    private static Interval Bounds(Outline outline, ConvexHull hull, double[] given)
    {
        (double low, double high) = hull.Range(given);
        double width = Math.Max(high - low, 0);
        double Short(double end) => Math.Min(Inset * width, (0.05 * outline.Size(given.Length + 1, end)) + (1e-9 * width));
        return new Interval(low + Short(low), low + width - Short(high));
    }
}
