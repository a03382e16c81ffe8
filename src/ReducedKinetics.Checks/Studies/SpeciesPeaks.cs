using ReducedKinetics.Reactors;

namespace ReducedKinetics.Checks;

/// <summary>Compares the peaks of the species that a case checks, and shows those of the other main intermediates.</summary>
internal static class SpeciesPeaks
{
    private const int Shown = 4;

    /// <summary>NO is left out: it has no peak, and has checks of its own.</summary>
    public static void Compare(Trial trial, IReadOnlyList<GasSample> full, IReadOnlyList<GasSample>? table, bool judgesNamed)
    {
        Site site = trial.Site;
        IEnumerable<int> intermediates = Enumerable.Range(0, site.Gas.Size)
            .Where(k => site.Fresh.Moles[k] == 0 && full.Max(gas => gas.Moles[k]) > 1.2 * full[^1].Moles[k])
            .OrderByDescending(k => full.Max(gas => gas.Moles[k])).Take(trial.Either(Shown, 0));
        foreach (int k in trial.Brief.Species.Union(intermediates).Where(k => k != trial.Brief.NitricOxide))
        {
            double Peak(IReadOnlyList<GasSample> samples) => samples.Max(gas => gas.Moles[k]) * site.Gas.MolarMasses[k];
            if (MoleFraction(full, k) is >= Limits.Trace and var share)
            {
                string name = $"Peak mass fraction of {site.Case.Mechanism.Species[k].Name}";
                trial.Add(
                    trial.Figure(name, "1", Peak(full), table is null ? null : Peak(table), least: Limits.InFlame(share)),
                    judgesNamed && trial.Brief.Species.Contains(k));
            }
        }
    }

    /// <summary>The largest mole fraction of a species.</summary>
    public static double MoleFraction(IEnumerable<GasSample> samples, int k) =>
        samples.Max(gas => gas.Moles[k] / gas.Moles.Sum());
}
