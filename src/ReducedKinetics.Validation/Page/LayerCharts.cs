using ReducedKinetics.Checks;
using ReducedKinetics.Plots;
using ReducedKinetics.Reactors;

namespace ReducedKinetics.Validation;

/// <summary>Draws the mixing layers that a trial kept.</summary>
internal static class LayerCharts
{
    /// <summary>The axis ends at this many times the stoichiometric mixture fraction, beyond which little reacts.</summary>
    private const double Reach = 5;

    /// <summary>The temperature, its error and the checked species, in the least and the most strained flamelet.</summary>
    public static IEnumerable<Chart> Steady(Trial trial)
    {
        if (trial.Kept<LayerProfile>().ToArray() is not [var first, ..] all)
        {
            yield break;
        }

        Pair<LayerProfile>[] ends = [.. new[] { first, all[^1] }.Distinct()];
        double richest = Math.Min(first.Full.Mesh[^1], Reach * trial.Site.Fresh.MixtureFraction);
        var across = new Axis("Mixture fraction") { Minimum = 0, Maximum = richest };
        string title = $"At {string.Join(" and ", ends.Select(pair => Wording.Percent(pair.Parameter)))} of the largest strain";
        Chart Draw(string label, Func<GasSample, double> value) => TrialCharts.Overlay(
            new Chart(across, new Axis(label)) { Title = title }, ends, (_, run) => run.Mesh.Zip(run.Samples.Select(value)));
        yield return Draw("Temperature, K", gas => gas.Temperature);

        var errors = new Chart(across, new Axis("Error, K")) { Title = "Table less full kinetics" };
        foreach ((int i, Pair<LayerProfile> pair) in all.Index())
        {
            var kelvin = pair.Full.Samples.Zip(pair.Table?.Samples ?? [], (a, b) => b.Temperature - a.Temperature);
            errors.Add(Wording.Percent(pair.Parameter), pair.Full.Mesh.Zip(kelvin), new Pen(Hue: (Hue)i));
        }

        yield return errors;
        foreach (int k in trial.Brief.Species.Where(k => SpeciesPeaks.MoleFraction(first.Full.Samples, k) >= Limits.Trace))
        {
            string name = trial.Site.Case.Mechanism.Species[k].Name;
            yield return Draw($"Mass fraction of {name}", gas => gas.Moles[k] * trial.Site.Gas.MolarMasses[k]);
        }
    }

    public static IEnumerable<Chart> Unsteady(Trial trial) => trial.Kept<LayerHistory>().Select(pair =>
    {
        (Axis time, double unit) = ProfileCharts.TimeAxis(pair.Full.Times[^1]);
        var chart = new Chart(time, new Axis("Peak temperature, K")) { Title = $"The flame {pair.Label}" };
        return TrialCharts.Overlay(chart, [pair], (_, run) =>
            run.Times.Zip(run.Profiles, (seconds, profile) => (seconds / unit, profile.Samples.Max(gas => gas.Temperature))));
    });

    public static IEnumerable<Chart> Igniting(Trial trial) => trial.Kept<Heating>().Select(pair =>
    {
        (Axis time, double unit) = ProfileCharts.TimeAxis(1.3 * pair.Parameter);
        var rise = new Axis("Largest rise, K") { IsLogarithmic = true, Minimum = 0.1, Maximum = 1000 };
        return TrialCharts.Overlay(new Chart(time, rise) { Title = $"The layer {pair.Label}" }, [pair], (_, run) =>
            run.Times.Zip(run.Rises, (seconds, kelvin) => (seconds / unit, Math.Max(kelvin, 0.01))));
    });
}
