using ReducedKinetics.Checks;
using ReducedKinetics.Plots;
using ReducedKinetics.Reactors;
using ReducedKinetics.Runtime;

namespace ReducedKinetics.Validation;

/// <summary>Draws the runs that a trial kept.</summary>
internal static class TrialCharts
{
    private const double Million = 1e6;

    private static readonly Axis ResidenceTime = new("Residence time, s") { IsLogarithmic = true };
    private static readonly Axis Time = new("Time, s") { IsLogarithmic = true };

    public static ProfileCharts For(Site site) => new(site.Gas, site.IsAdiabatic ? null : site.Progress);

    /// <summary>The charts of one kind of check.</summary>
    public static IEnumerable<Chart> Draw(CheckKind kind, Trial trial) => kind switch
    {
        CheckKind.Ignition => trial.Kept<BatchHistory>().SelectMany(pair =>
            Profiles(trial, pair, ProfileCharts.TimeAxis(3 * pair.Parameter), run => (run.Times, run.Samples))),
        CheckKind.Restart => Restarts(trial),
        CheckKind.StirredReactor => trial.Kept<SCurve>().SelectMany(pair =>
            Profiles(trial, pair, (ResidenceTime, 1), curve => (curve.ResidenceTimes, curve.Samples))),
        CheckKind.PremixedFlame or CheckKind.LewisNumber => trial.Kept<FlameProfile>().SelectMany(pair =>
            Profiles(trial, pair, ProfileCharts.FlameAxis(pair.Full.Thickness), flame => (flame.Positions, flame.Samples))),
        CheckKind.NitricOxide => trial.Kept<SCurve>().Select(pair => StirredOxide(trial, pair))
            .Concat(trial.Kept<FlameProfile>().Select(pair => FlameOxide(trial, pair))),
        CheckKind.PartiallyStirred =>
            trial.Kept<StirringHistory>().SelectMany(pair => ParticleCharts.Draw(trial.Site, pair.Full, pair.Table)),
        CheckKind.Burnout => Burnout(trial),
        CheckKind.SteadyFlamelet or CheckKind.RichInlet => LayerCharts.Steady(trial),
        CheckKind.UnsteadyFlamelet => LayerCharts.Unsteady(trial),
        CheckKind.IgnitingLayer => LayerCharts.Igniting(trial),
        _ => [],
    };

    /// <summary>Adds some runs to a chart, each on full kinetics and on the table. The legend names the first.</summary>
    public static Chart Overlay<T>(Chart chart, IEnumerable<Pair<T>> pairs, Func<Pair<T>, T, IEnumerable<(double, double)>> curve)
        where T : class
    {
        foreach ((int i, Pair<T> pair) in pairs.Index())
        {
            IEnumerable<(double, double)> table = pair.Table is null ? [] : curve(pair, pair.Table);
            chart.Add(i == 0 ? ProfileCharts.FullLabel : null, curve(pair, pair.Full), ProfileCharts.FullPen)
                .Add(i == 0 ? ProfileCharts.TableLabel : null, table, ProfileCharts.TablePen);
        }

        return chart;
    }

    private static Chart[] Profiles<T>(
        Trial trial,
        Pair<T> pair,
        (Axis Axis, double Unit) across,
        Func<T, (IReadOnlyList<double>, IReadOnlyList<GasSample>)> parts)
        where T : class
    {
        Profile? Of(T? run) => run is not null && parts(run) is var (places, samples) ? new(places, samples, across.Unit) : null;
        (Profile full, Profile? table, ProfileCharts charts) = (Of(pair.Full)!, Of(pair.Table), For(trial.Site));
        return [charts.Levels(across.Axis, full, table), charts.Species(across.Axis, full, table)];
    }

    private static Chart[] Restarts(Trial trial)
    {
        Pair<BatchHistory>[] runs = [.. trial.Kept<BatchHistory>()];
        IEnumerable<(double, double)> Delays(Func<Pair<BatchHistory>, BatchHistory?> side) =>
            runs.Select(pair => (100 * pair.Parameter, side(pair)?.HalfBurnt ?? double.NaN));
        Axis burntGas = new("Burnt gas in the mixture, %") { IsLogarithmic = true };
        return runs.Length == 0 ? [] :
        [
            new Chart(burntGas, new Axis("Time to relight, s") { IsLogarithmic = true })
                .Add(ProfileCharts.FullLabel, Delays(pair => pair.Full), ProfileCharts.FullPen)
                .Add(ProfileCharts.TableLabel, Delays(pair => pair.Table), ProfileCharts.TableMarks),
            Overlay(new Chart(Time, For(trial.Site).LevelAxis), runs, (pair, run) =>
                run.Times.Zip(run.Samples, (time, gas) => (time, trial.Site.Level(gas)))
                    .Where(at => at.time > pair.Full.HalfBurnt / 30 && at.time <= 20 * pair.Full.HalfBurnt)),
        ];
    }

    private static IEnumerable<Chart> Burnout(Trial trial)
    {
        Pair<Decay>[] runs = [.. trial.Kept<Decay>()];
        yield return Overlay(
            new Chart(Time, For(trial.Site).LevelAxis), runs, (_, run) => run.Times.Zip(run.Samples.Select(trial.Site.Level)));
        foreach (int k in trial.Brief.Species.Where(k => runs.Any(pair => pair.Full.Samples[^1].Moles[k] > 0)))
        {
            var amount = new Axis($"{trial.Site.Case.Mechanism.Species[k].Name}, ppm") { IsLogarithmic = true };
            yield return Overlay(new Chart(Time, amount), runs, (_, run) =>
                run.Times.Zip(run.Samples, (time, gas) => (time, Math.Max(Million * gas.Moles[k] / gas.Moles.Sum(), 0.1))));
        }
    }

    private static Chart StirredOxide(Trial trial, Pair<SCurve> pair)
    {
        IEnumerable<(double, double Y)> Burning(SCurve curve) =>
            Oxide(trial, curve.ResidenceTimes, curve.Samples).Take(curve.BlowOut + 1 ?? int.MaxValue);
        Axis amount = new("NO, ppm") { IsLogarithmic = true, Minimum = Math.Max(Burning(pair.Full).Min(at => at.Y) / 2, 0.1) };
        var chart = new Chart(ResidenceTime, amount) { Title = "In the stirred reactor" };
        return Overlay(chart, [pair], (_, curve) => Burning(curve));
    }

    private static Chart FlameOxide(Trial trial, Pair<FlameProfile> pair)
    {
        double seconds = NitricOxide.TimeBehind(pair.Full);
        (double unit, string name) = Wording.TimeUnit(2 * seconds);
        var chart = new Chart(new Axis($"Time since half burnt, {name}"), new Axis("NO, ppm")) { Title = "Behind the flame" };
        return Overlay(chart, [pair], (_, flame) => Oxide(trial, NitricOxide.Ages(flame).Select(age => age / unit), flame.Samples)
            .Where(at => at.X > -0.2 * seconds / unit && at.X < 2 * seconds / unit));
    }

    private static IEnumerable<(double X, double Y)> Oxide(Trial trial, IEnumerable<double> times, IEnumerable<GasSample> gas) =>
        times.Zip(gas, (time, sample) => (time, Million * trial.NitricOxideIn(sample)));
}
