using ReducedKinetics.Runtime;

namespace ReducedKinetics.Builder;

/// <summary>A place to check the table, and the ends on each outer axis of the cell around it: one value or two.</summary>
internal sealed record Probe(SlicePoint Point, double[][] Ends)
{
    public IEnumerable<SlicePoint> Corners => SlicePoint.Product(Ends);

    public static Probe Inside(double[][] ends) =>
        new(new SlicePoint(ends[0].Average(), ends[1].Average(), ends[2].Average()), ends);
}

/// <summary>
/// The slices of a build so far. What is built, and from which neighbour, depends only on what was asked for before.
/// </summary>
internal sealed class SliceSet(
    WorkQueue queue, CheckpointStore store, bool startsFromNeighbours, Func<SlicePoint, double[]> samplesAt)
{
    /// <summary>Of the slices that have no neighbour yet, one in this many starts cold. The others then have one.</summary>
    private const int ColdStartEvery = 8;

    private readonly Dictionary<SlicePoint, (string Key, SliceSummary Summary, int Failures)> built = [];

    public SliceSummary this[SlicePoint point] => built[point].Summary;

    /// <summary>The samples of a slice that did not converge.</summary>
    public int FailuresAt(SlicePoint point) => built[point].Failures;

    public ArraySegment<byte> Image(SlicePoint point) => store.Get(built[point].Key).Blobs[0];

    /// <summary>The ladder of a table of all the slices so far.</summary>
    public Ladder Ladder => Ladder.Covering([.. built.Values.Select(slice => slice.Summary.Ladder)]);

    /// <summary>
    /// Builds the slices that are missing, each from an adjacent one on the lattice of <paramref name="nodes"/> if it can.
    /// </summary>
    public void Build(IEnumerable<SlicePoint> points, IReadOnlyList<double[]> nodes)
    {
        List<SlicePoint> missing = [.. points.Distinct().Where(point => !built.ContainsKey(point))];
        while (missing.Count > 0)
        {
            SlicePoint? Start(SlicePoint point) =>
                (point.IsPureStream ? built.Keys : startsFromNeighbours ? Adjacent(point, nodes) : []).Cast<SlicePoint?>()
                    .FirstOrDefault(other => !other!.Value.IsPureStream && built.ContainsKey(other.Value));
            ILookup<bool, SlicePoint> byStart = missing.ToLookup(point => Start(point) is not null);
            IEnumerable<SlicePoint> coldStarts = byStart[false].Where(point => !point.IsPureStream);
            SlicePoint[] wave =
                [.. byStart[true], .. coldStarts.Where((_, i) => i % ColdStartEvery == 0 || !startsFromNeighbours)];
            WorkItem[] items = [.. wave.Select(point => new WorkItem(
                BuildWorker.SliceKind,
                [point[0], point[1], point[2], .. samplesAt(point)],
                Start(point) is { } start ? [built[start].Key] : []))];
            Tuple<SliceSummary, int>[] answers =
                queue.Run(
                    "Building slices", items, answer => Tuple.Create(SliceSummary.Of(answer.Blobs[0]), (int)answer.Numbers[0]));
            for (int i = 0; i < wave.Length; i++)
            {
                built[wave[i]] = (items[i].Key, answers[i].Item1, answers[i].Item2);
            }

            missing.RemoveAll(built.ContainsKey);
        }
    }

    /// <summary>Compares the table with full kinetics at each probe.</summary>
    public TableAccuracy[] Check(string stage, IReadOnlyList<Probe> probes) => queue.Run(
        stage,
        [.. probes.Select(probe => new WorkItem(
            BuildWorker.ProbeKind,
            BuildWorker.ProbeNumbers(probe.Point, probe.Ends, Ladder),
            [.. probe.Corners.Select(corner => built[corner].Key)]))],
        BuildWorker.ProbeResult);

    private static IEnumerable<SlicePoint> Adjacent(SlicePoint point, IReadOnlyList<double[]> nodes) =>
        from axis in Enumerable.Range(0, TableLayout.SliceAxes)
        let place = Array.IndexOf(nodes[axis], point[axis])
        from next in new[] { place + 1, place - 1 }
        where next >= 0 && next < nodes[axis].Length
        select point.With(axis, nodes[axis][next]);
}
