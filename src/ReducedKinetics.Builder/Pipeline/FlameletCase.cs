using ReducedKinetics.Checks;
using ReducedKinetics.Runtime;

namespace ReducedKinetics.Builder;

/// <summary>A non-premixed case, sampled by flamelets that cross all its mixture fractions at once.</summary>
internal sealed class FlameletCase : CaseSamples
{
    private const int UsualSlices = 49;

    /// <summary>
    /// Neighbouring slices differ by this times the root of the tolerance, in ln p and in K. Rates go with at most the square of
    /// the pressure, and double in about 200 K, so a straight line between them errs by half the tolerance.
    /// </summary>
    private const double PressureStep = 1.5, TemperatureStep = 550;

    /// <summary>All the flamelets of one line, and the checks of all the trial tables, in units of its first S-curve.</summary>
    private const double CurvesPerLine = 11, CurvesPerSearch = 6;

    /// <summary>The processor time of compiling the builder and of the last checks, s.</summary>
    private const double Overhead = 7;

    private readonly CaseRegion region;
    private readonly BuildOptions options;
    private readonly ParallelOptions parallel;
    private readonly double[] mesh;
    private readonly SlicePoint typical;
    private readonly Dictionary<SlicePoint, FlameletSamples> lines = [];
    private FlameletSamples? glimpse;

    public FlameletCase(CaseRegion region, BuildOptions options, ParallelOptions parallel)
    {
        (this.region, this.options, this.parallel) = (region, options, parallel);
        (Chemistry.Interval pascals, Chemistry.Interval kelvin) = (region.Case.Pressure, region.Case.Temperature);
        double root = Math.Sqrt(region.Case.Tolerance), ratio = pascals.High / pascals.Low;
        double[] Shares(double cells) =>
            [.. Enumerable.Range(0, (int)Math.Ceiling(cells) + 1).Select(i => i == 0 ? 0 : i / Math.Ceiling(cells))];
        mesh = FlameletSampler.MeshFor(region.MostStoichiometric, 1 + ((UsualSlices - 1) * (options.Fineness ?? 1)));
        Nodes =
        [
            [.. Shares(Math.Log(ratio) / (PressureStep * root))
                .Select(s => s == 1 ? pascals.High : pascals.Low * Math.Pow(ratio, s))],
            mesh,
            Shares((kelvin.High - kelvin.Low) / (TemperatureStep * root)),
        ];
        typical = new SlicePoint(Nodes[0][Nodes[0].Length / 2], region.MostStoichiometric, Nodes[2][Nodes[2].Length / 2]);
        SmallestPlan = new SampledPlan(
            [], RegionSpacings.ForFlamelets(region.Case.Coordinates?.Count ?? region.Case.Dimension ?? 2, options.Fineness ?? 1));
    }

    public override double[][] Nodes { get; }

    public override SlicePlan SmallestPlan { get; }

    public override double? Rise => null;

    public override int Failures => lines.Values.Sum(line => line.Failures);

    public override string Origin => $"{lines.Values.Sum(line => line.Flamelets)} flamelets";

    private int LineCount => Nodes[0].Length * Nodes[2].Length;

    public override Choice Choose(BuildMeter meter)
    {
        meter.Begin("Sampling flamelets", 0.2 / LineCount);
        FlameletSamples line = LineAt(typical);
        var slices = new SliceSamples?[mesh.Length];
        Concurrently.For(mesh.Length - 2, parallel, i => slices[i + 1] = SamplesOf(line, i + 1));
        SliceSamples middle = slices[Array.IndexOf(mesh, typical.MixtureFraction)]!;
        var search = new FlameletSearch(region.Case, middle, options.Fineness);
        double Work(SlicePlan plan) => middle.Slice.Effort.Work((double)plan.NodeCount * mesh.Length);
        double expected = Math.Min(search.Expected().Trials.Sum(Work), FlameletSearch.Budget);

        meter.Begin("Choosing coordinates", 0.62 / Math.Sqrt(LineCount));
        var checks = CheckSet.Selection(WithoutNitricOxide(region.Case), [region.TestPointAt(typical)]);
        var contest = new Contest(
            plan => Attempt((SampledPlan)plan, slices, checks),
            Work,
            (plan, spent) => meter.Report($"Choosing coordinates: {Naming.Of(plan, region.Mechanism)}", spent / expected));
        return new Choice(search.Run(contest), contest.Attempts);
    }

    public override double[] For(SlicePoint point) =>
        point.IsPureStream ? [] : LineAt(point).Crossings[Array.IndexOf(mesh, point.MixtureFraction)].Encode();

    public override (SlicePlan Plan, double Seconds) Forecast()
    {
        FlameletSamples Glimpse() => glimpse =
            new FlameletSampler(region, typical, mesh).Run(parallel, isGlimpse: true) ?? throw Unlit(typical);
        double curve = ProcessorClock.Warm(() => Glimpse());
        SliceSamples middle = SamplesOf(glimpse!, Array.IndexOf(mesh, typical.MixtureFraction));
        (SampledPlan plan, SampledPlan[] trials) = new FlameletSearch(region.Case, middle, options.Fineness).Expected();
        double trial =
            ProcessorClock.Warm(() => SlicePipeline.Run(trials[0], new SliceJob(middle, parallel, false), Finish.Trial));
        int count = (int)Math.Clamp(
            FlameletSearch.Budget / middle.Slice.Effort.Work(trials[0].NodeCount * mesh.Length), 1, trials.Length);
        return (plan, (curve * ((CurvesPerLine * LineCount) + CurvesPerSearch)) + (count * mesh.Length * trial) + Overhead);
    }

    public override (SlicePoint Point, double[] Samples) TypicalSlice() =>
        (typical, (glimpse ?? LineAt(typical)).Crossings[Array.IndexOf(mesh, typical.MixtureFraction)].Encode());

    private SliceSamples SamplesOf(FlameletSamples line, int node) =>
        SliceSamples.OfFlamelets(region.SliceAt(typical with { MixtureFraction = mesh[node] }), line.Crossings[node]);

    private FlameletSamples LineAt(SlicePoint point)
    {
        SlicePoint line = point with { MixtureFraction = typical.MixtureFraction };
        return lines.TryGetValue(line, out FlameletSamples? known)
            ? known
            : lines[line] = new FlameletSampler(region, line, mesh).Run(parallel) ?? throw Unlit(line);
    }

    private UnsupportedCaseException Unlit(SlicePoint line) => new(
        $"No flame burns between these streams at {region.Describe(line)}, however slowly they mix. "
        + "Make them hotter or less dilute.");

    private Entry Attempt(SampledPlan plan, SliceSamples?[] slices, CheckSet checks)
    {
        var images = new ArraySegment<byte>[mesh.Length];
        var alone = new ParallelOptions { MaxDegreeOfParallelism = 1, CancellationToken = parallel.CancellationToken };
        Concurrently.For(mesh.Length, parallel, i =>
        {
            using var slice = new KineticsTable(slices[i] is { } samples && !plan.IsAtRest(samples)
                ? SlicePipeline.Run(plan, new SliceJob(samples, alone, IsAlone: false), Finish.Trial).Table
                : RestingSlice.Build(
                    region, typical with { MixtureFraction = mesh[i] }, region.UnburntAt(mesh[i]), plan, plan.Rows));
            images[i] = SliceJoiner.Image(slice.Save, plan.Bytes(region.Mechanism.Species.Length));
        });
        SliceSummary[] summaries = [.. images.Select(SliceSummary.Of)];
        var joiner = new SliceJoiner(
            region, [[typical.Mechanical], mesh, [typical.ThermalShare]], summaries, Ladder.Covering(
                [.. summaries.Select(s => s.Ladder)]));
        using KineticsTable table = joiner.Load(images, new TableAccuracy("trial", []), region.Case);
        return new Entry(
            plan, checks.Run(table, parallel.MaxDegreeOfParallelism, null, parallel.CancellationToken), Naming.Of(
                plan, region.Mechanism));
    }
}
