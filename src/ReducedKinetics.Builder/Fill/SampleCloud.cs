using ReducedKinetics.Grids;
using ReducedKinetics.Runtime;

namespace ReducedKinetics.Builder;

/// <summary>A state on full kinetics, placed in a lattice.</summary>
/// <param name="State">Its specific moles.</param>
/// <param name="Point">Its coordinates.</param>
/// <param name="Numbers">Its place on each axis, in cells.</param>
/// <param name="Weight">How much it counts beside others that are as near to a node.</param>
/// <param name="Transport">What would hold it in place: minus its chemical rates. Null for gas that is left to itself.</param>
/// <param name="Renewal">The rate at which its flow replaces the gas, 1/s.</param>
internal sealed record Sample(
    double[] State, double[] Point, double[] Numbers, double Weight, double[]? Transport, double Renewal);

/// <summary>Samples at even distances along their paths, so that a path counts alike in every cell that it crosses.</summary>
internal sealed class SampleCloud
{
    /// <summary>The distance between the samples of a guide and of a mixture, in cells.</summary>
    private const double GuideSpacing = 0.3, MixtureSpacing = 0.6;

    private const int MostParts = 40;

    /// <summary>The levels of progress on each side of a node whose samples it uses, if they have any.</summary>
    private const int Band = 2;

    private readonly ILookup<int, Sample> byLevel;
    private readonly int levels;

    private SampleCloud(Sample[][] paths, TableLayout layout) => (byLevel, levels) = (
        paths.SelectMany(path => path).ToLookup(sample => (int)Math.Round(sample.Numbers[^1])),
        layout.Axes[TableLayout.SliceAxes].Count);

    public static SampleCloud OfGuides(
        IReadOnlyList<GuidePath> guides, TableLayout layout, double[][] coordinates, ParallelOptions parallel)
    {
        var placed = new Sample[guides.Count][];
        Parallel.For(0, placed.Length, parallel, i =>
        {
            GuidePath path = guides[i];
            placed[i] = [.. Walk(path.States, GuideSpacing, layout, coordinates).Select(stop => new Sample(
                stop.State,
                PointOf(coordinates, stop.State),
                stop.Numbers,
                stop.Length * double.Lerp(path.Trust[stop.From], path.Trust[stop.To], stop.Share),
                Slice.Between(path.Transport[stop.From], path.Transport[stop.To], stop.Share),
                double.Lerp(path.Renewal[stop.From], path.Renewal[stop.To], stop.Share)))];
        });
        return new SampleCloud(placed, layout);
    }

    public static SampleCloud OfMixtures(
        IReadOnlyList<(double[][] States, double Weight)> paths, TableLayout layout, double[][] coordinates,
            ParallelOptions parallel)
    {
        var placed = new Sample[paths.Count][];
        Parallel.For(0, placed.Length, parallel, i => placed[i] = [.. Walk(paths[i].States, MixtureSpacing, layout, coordinates)
            .Select(stop => new Sample(stop.State, PointOf(coordinates, stop.State), stop.Numbers, paths[i].Weight, null, 0))]);
        return new SampleCloud(placed, layout);
    }

    /// <summary>The samples at the levels of progress nearest to one.</summary>
    public Sample[] Near(int level, bool isWide) =>
    [
        .. Enumerable.Range(isWide ? Band : 0, levels)
            .Select(reach => Enumerable.Range(level - reach, (2 * reach) + 1).SelectMany(other => byLevel[other]))
            .FirstOrDefault(samples => samples.Any()) ?? [],
    ];

    /// <summary>Whether a sample lies within some cells of a node, along every axis.</summary>
    public bool Reaches(double[] numbers, double cells) => Enumerable.Range((int)numbers[^1] - Band, (2 * Band) + 1)
        .SelectMany(level => byLevel[level])
            .Any(sample => sample.Numbers.Zip(numbers).All(pair => Math.Abs(pair.First - pair.Second) < cells));

    private static double[] PointOf(double[][] coordinates, double[] state) =>
        [.. coordinates.Select(row => Dense.Dot(row, state))];

    /// <summary>States on the straight lines between a path's own, and the length in cells that each stands for.</summary>
    private static IEnumerable<Stop> Walk(double[][] path, double spacing, TableLayout layout, double[][] coordinates)
    {
        double[] Numbers(double[] state) => LatticePlace.Of(layout, coordinates, state).Numbers;
        double[] last = Numbers(path[0]);
        yield return new Stop(0, 0, 0, path[0], last, spacing);
        for (int at = 1; at < path.Length; at++)
        {
            double[] end = Numbers(path[at]);
            int parts = (int)Math.Min(Slice.Distance(last, end) / spacing, MostParts);
            for (int part = 1; part <= Math.Max(parts, at == path.Length - 1 ? 1 : 0); part++)
            {
                double share = part < parts ? (double)part / parts : 1;
                double[] state = Slice.Between(path[at - 1], path[at], share), numbers = share < 1 ? Numbers(state) : end;
                double length = Math.Clamp(Slice.Distance(last, numbers), spacing / 2, 3 * spacing);
                yield return new Stop(at - 1, at, share, state, last = numbers, length);
            }
        }
    }

    private sealed record Stop(int From, int To, double Share, double[] State, double[] Numbers, double Length);
}
