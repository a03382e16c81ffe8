using ReducedKinetics.Chemistry;
using ReducedKinetics.Reactors;
using ReducedKinetics.Runtime;

namespace ReducedKinetics.Checks;

/// <summary>The freely propagating flame, and the NO behind it.</summary>
internal static class FlameStudy
{
    public static void Run(Trial trial)
    {
        Site site = trial.Site;
        if (site.Kind != ReactorKind.ConstantPressure)
        {
            trial.Omitted.Add("A flame: it needs a table at constant enthalpy and pressure.");
            return;
        }

        FlameProfile Solve(IChemistry chemistry) => PremixedFlame.Solve(chemistry, site.Fresh);
        FlameProfile full;
        try
        {
            full = site.Known(nameof(FlameStudy), Solve);
        }
        catch (NoFlameException absent)
        {
            trial.Omitted.Add($"A flame: {absent.Reason}.");
            return;
        }

        FlameProfile? table = trial.OnTable(Solve);
        trial.Add(trial.Figure("Flame speed", "m/s", full.Speed, table?.Speed));
        trial.Add(trial.Figure("Thermal thickness", "m", full.Thickness, table?.Thickness), isJudged: false);
        SpeciesPeaks.Compare(trial, full.Samples, table?.Samples, judgesNamed: true);
        trial.Audit(table?.Samples);
        trial.Keep(full, table);
        if (trial.Brief.NitricOxide is not null)
        {
            double seconds = NitricOxide.TimeBehind(full);
            trial.AddNitricOxide(
                $"Mole fraction of NO {Wording.Quantity(Wording.Round(seconds, 3), "s")} behind the flame",
                NitricOxide.BehindFlame(site.Case.Mechanism, full, seconds),
                table is null ? null : NitricOxide.BehindFlame(site.Case.Mechanism, table, seconds),
                CheckKind.NitricOxide);
        }
    }
}
