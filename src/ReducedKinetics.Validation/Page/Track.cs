using ReducedKinetics.Checks;
using ReducedKinetics.Plots;
using ReducedKinetics.Reactors;
using ReducedKinetics.Runtime;

namespace ReducedKinetics.Validation;

/// <summary>States that a reactor went through on the table, to draw on its maps.</summary>
internal sealed record Track(string? Label, IReadOnlyList<GasSample> Samples, Pen Pen)
{
    /// <summary>Those of a trial that stay at its one fresh mixture.</summary>
    public static IEnumerable<Track> Of(Trial trial)
    {
        static IEnumerable<Track> Each(string label, IEnumerable<IReadOnlyList<GasSample>?> runs, Pen pen) =>
            runs.Select((samples, i) => new Track(i == 0 ? label : null, samples ?? [], pen));
        var batches = trial.Kept<BatchHistory>().Select(pair => pair.Table?.Samples);
        return trial.Study.Kind switch
        {
            CheckKind.Ignition => Each("ignition", batches, new Pen(Hue: Hue.Red, Weight: 1.2)),
            CheckKind.Restart => Each("restarts", batches, new Pen(Hue: Hue.Grey, Weight: 0.5)),
            CheckKind.StirredReactor =>
                Each("S-curve", trial.Kept<SCurve>().Select(pair => pair.Table?.Samples), new Pen(Line.Dashed, Hue: Hue.Black)),
            CheckKind.PremixedFlame => Each(
                "flame", trial.Kept<FlameProfile>().Select(pair => pair.Table?.Samples), new Pen(Hue: Hue.Orange, Weight: 1.2)),
            CheckKind.PartiallyStirred => Each(
                "particles",
                trial.Kept<StirringHistory>().Where(pair => pair.Parameter == 1).Select(pair => pair.Table?.Particles),
                new Pen(Line.None, Marker.Dot, Hue.Purple, 0.6)),
            _ => [],
        };
    }
}
