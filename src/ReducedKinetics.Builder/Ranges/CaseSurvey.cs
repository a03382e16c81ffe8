using ReducedKinetics.Chemistry;
using ReducedKinetics.Reactors;

namespace ReducedKinetics.Builder;

/// <summary>
/// What full kinetics alone says about a case: where it burns, and roughly where its slices belong.
/// </summary>
/// <remarks>
/// A table interpolates rates, not times, so its error between slices is close to that of a straight line through their
/// reciprocal ignition delays and their equilibrium temperatures. That error grows with the square of the spacing, so nodes are
/// spread evenly in its square root.
/// </remarks>
internal sealed class CaseSurvey
{
    /// <summary>The longest ignition delay and residence time that a table over ranges is held to, s.</summary>
    public const double Slowest = 0.1;

    /// <summary>The longest ignition delay that a table follows if ignition is not among its purposes, s.</summary>
    private const double LatestUnasked = 10;

    private const int Pieces = 6;

    /// <summary>Aiming a little below the budget is cheaper than halving the intervals that just miss it.</summary>
    private const double Margin = 0.85;

    /// <summary>
    /// Radicals grow by about this many factors of e before ignition, and by about the last in the longest single lookup.
    /// </summary>
    private const double EFoldsToIgnition = 12, HostStep = 1e-6, LargestGrowth = 0.7;

    /// <summary>A limit of ignition or of burning cannot be resolved, and must not draw all the nodes to itself.</summary>
    private const double MostCellsPerPiece = 8;

    private readonly CaseRegion region;
    private readonly ParallelOptions parallel;

    /// <param name="region">The case.</param>
    /// <param name="slowest">The longest ignition delay and residence time that count, s.</param>
    /// <param name="parallel">Threads and cancellation.</param>
    /// <exception cref="UnsupportedCaseException">No corner of the case burns.</exception>
    public CaseSurvey(CaseRegion region, double slowest, ParallelOptions parallel)
    {
        (this.region, this.parallel) = (region, parallel);
        double latest = region.Case.ResolvePurpose().HasFlag(CasePurpose.Ignition) ? slowest : Math.Min(slowest, LatestUnasked);
        BatchHistory Timely(BatchHistory run) => run.HalfBurnt <= latest ? run : run with { HalfBurnt = null };
        Corners = Map(region.Corners, slice => (slice, Timely(slice.Ignite())));
        Rise = Math.Max(Corners.Max(corner => Math.Abs(corner.Slice.Rise)), 1);
        (int burning, Samples) = Corners.Index()
            .OrderBy(corner => region.Corners[corner.Index].MixtureFraction != region.MostStoichiometric)
            .ThenByDescending(corner => corner.Item.Slice.Conditions.Thermal)
            .Select(corner => (corner.Index, Samples: SliceSamples.OfReactors(corner.Item.Slice, slowest, latest)))
            .Where(corner => corner.Samples.Burns)
            .Cast<(int, SliceSamples)?>().FirstOrDefault() ?? throw SliceSamples.NothingBurns();
        Typical = region.Corners[burning];
    }

    public (Slice Slice, BatchHistory Ignition)[] Corners { get; }

    /// <summary>The corners whose fresh gas ignites in time.</summary>
    public IEnumerable<Slice> Igniting =>
        Corners.Where(corner => corner.Ignition.HalfBurnt is not null).Select(corner => corner.Slice);

    /// <summary>The corner that burns nearest to stoichiometric, where coordinates are chosen.</summary>
    public SlicePoint Typical { get; }

    /// <summary>That corner's reactors.</summary>
    public SliceSamples Samples { get; }

    /// <summary>The largest rise in temperature, which all errors in temperature count against.</summary>
    public double Rise { get; }

    /// <summary>The lines along an axis on which its intervals are judged: those through the corners of the other axes.</summary>
    public static SlicePoint[] Lines(CaseRegion region, int axis) =>
        [.. region.Corners.Select(corner => corner.With(axis, 0)).Distinct()];

    /// <summary>The first nodes of an axis.</summary>
    public double[] Nodes(int axis, ErrorBudget budget)
    {
        double[] breaks = region.Breaks[axis];
        return [breaks[0], .. breaks.Zip(breaks.Skip(1)).SelectMany(ends => Divide(axis, ends.First, ends.Second, budget))];
    }

    /// <summary>The nodes after <paramref name="low"/>, up to <paramref name="high"/>.</summary>
    private IEnumerable<double> Divide(int axis, double low, double high, ErrorBudget budget)
    {
        // Pieces of equal ratio, where the ends are far apart, so that the rich side of a mixing layer is surveyed where it
        // changes.
        double Edge(double piece) =>
            low > 0 && high > 4 * low ? low * Math.Pow(high / low, piece / Pieces) : double.Lerp(low, high, piece / Pieces);
        double[] edges = [low, .. Enumerable.Range(1, Pieces - 1).Select(piece => Edge(piece)), high];
        double[] values = [.. Enumerable.Range(0, (2 * Pieces) + 1).Select(i => (edges[i / 2] + edges[(i + 1) / 2]) / 2)];
        SlicePoint Burning(SlicePoint point) =>
            point with { MixtureFraction = Math.Clamp(point.MixtureFraction, 1e-6, 1 - 1e-6) };
        SlicePoint[] points = [.. Lines(region, axis)
            .SelectMany(line => values.Select(value => Burning(line.With(axis, value))))];
        (double Rate, double Kelvin)[][] lines = [.. Map(points, slice =>
        {
            BatchHistory run =
                BatchReactor.Run(new FullChemistry(slice.Mechanism, 1e-5), slice.Fresh, slice.Conditions.Kind, Slowest);
            double rate = run.HalfBurnt > 0 && slice.Rise is not (> 0 and < 1)
                ? 1 / (run.IgnitionDelay ?? run.HalfBurnt.Value)
                : double.NaN;
            return (rate, slice.Fresh.Temperature + slice.Rise);
        }).Chunk(values.Length)];
        double[] cells = [.. Enumerable.Range(0, Pieces).Select(piece => Math.Min(MostCellsPerPiece, Math.Sqrt(lines.Max(line =>
        {
            var (a, middle, b) = (line[2 * piece], line[(2 * piece) + 1], line[(2 * piece) + 2]);
            double kelvin = Math.Abs(((a.Kelvin + b.Kelvin) / 2) - middle.Kelvin) / Rise;
            double spread = (b.Rate - a.Rate) / 2 / middle.Rate;

            // Over a step h radicals grow by exp(λh), and the mean of that over λ (1 ± spread) is too large by (spread λh)²/2.
            double growth = Math.Min(EFoldsToIgnition * middle.Rate * HostStep, LargestGrowth);
            double rate = ((a.Rate + b.Rate) / 2 / middle.Rate) - 1 + (spread * spread * growth / 2);
            return double.MaxNumber(Math.Abs(rate) / (Margin * budget.Rates), kelvin / budget.Temperatures);
        }))) + 1e-3)];
        int count = (int)Math.Ceiling(cells.Sum());
        for (int node = 1; node < count; node++)
        {
            (double left, int piece) = (cells.Sum() * node / count, 0);
            for (; left > cells[piece]; piece++)
            {
                left -= cells[piece];
            }

            yield return double.Lerp(edges[piece], edges[piece + 1], left / cells[piece]);
        }

        yield return high;
    }

    private T[] Map<T>(SlicePoint[] points, Func<Slice, T> measure)
    {
        var results = new T[points.Length];
        Concurrently.For(points.Length, parallel, i => results[i] = measure(region.SliceAt(points[i])));
        return results;
    }
}
