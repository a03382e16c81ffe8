using ReducedKinetics.Reactors;

namespace ReducedKinetics.Checks;

/// <summary>Compares profiles across a mixing layer, each at the node and time where its error is largest.</summary>
internal static class LayerErrors
{
    /// <summary>The check of the temperature. It is not yet recorded.</summary>
    /// <param name="trial">Whose last run gave the table's profiles.</param>
    /// <param name="when">What the names end in.</param>
    /// <param name="full">On full kinetics.</param>
    /// <param name="table">On the table, or null.</param>
    /// <param name="leeway">A multiple of the limit.</param>
    public static Check Temperature(
        Trial trial, string when, IEnumerable<LayerProfile> full, IEnumerable<LayerProfile>? table, double leeway = 1)
    {
        (double truth, double? tabulated) = Worst(full, table, gas => gas.Temperature);
        return trial.Level(_ => $"Temperature {when}", truth, tabulated, leeway);
    }

    /// <summary>The same for each checked species that is more than a trace, against its peak.</summary>
    public static IEnumerable<(int Species, Check Check)> Species(
        Trial trial, string when, IReadOnlyList<LayerProfile> full, IReadOnlyList<LayerProfile>? table, double leeway = 1)
    {
        GasSample[] all = [.. full.SelectMany(profile => profile.Samples)];
        foreach (int k in trial.Brief.Species)
        {
            double MassFraction(GasSample gas) => gas.Moles[k] * trial.Site.Gas.MolarMasses[k];
            if (SpeciesPeaks.MoleFraction(all, k) is >= Limits.Trace and var share)
            {
                (double truth, double? tabulated) = Worst(full, table, MassFraction);
                string name = $"Mass fraction of {trial.Site.Case.Mechanism.Species[k].Name} {when}";
                yield return (k, trial.Figure(name, "1", truth, tabulated, all.Max(MassFraction), Limits.InFlame(share), leeway));
            }
        }
    }

    private static (double Full, double? Table) Worst(
        IEnumerable<LayerProfile> full, IEnumerable<LayerProfile>? table, Func<GasSample, double> value)
    {
        IEnumerable<double> Values(IEnumerable<LayerProfile> run) => run.SelectMany(profile => profile.Samples).Select(value);
        return table is null
            ? (Values(full).Max(), null)
            : Values(full).Zip(Values(table))
                .MaxBy(pair => double.IsNaN(pair.Second) ? double.PositiveInfinity : Math.Abs(pair.Second - pair.First));
    }
}
