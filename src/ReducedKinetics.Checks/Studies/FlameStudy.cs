using ReducedKinetics.Chemistry;
using ReducedKinetics.Reactors;
using ReducedKinetics.Reactors.Flames;
using ReducedKinetics.Runtime;

namespace ReducedKinetics.Checks;

/// <summary>The freely propagating flame, and the NO behind it.</summary>
internal static class FlameStudy
{
    public static void Run(Trial trial)
    {
        Site site = trial.Site;
        if (Truth(trial, DiffusionModel.UnityLewis) is not { } full)
        {
            return;
        }

        FlameProfile? table = trial.OnTable(chemistry => PremixedFlame.Solve(chemistry, site.Fresh));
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

    /// <summary>What a host gives up by letting all species diffuse alike, as it must to transport coordinates.</summary>
    public static void AgainstMixtureAveraged(Trial trial)
    {
        if (Truth(trial, DiffusionModel.UnityLewis) is not { } unity
            || Truth(trial, DiffusionModel.MixtureAveraged) is not { } full)
        {
            return;
        }

        FlameProfile? table = trial.OnTable(chemistry => PremixedFlame.Solve(chemistry, trial.Site.Fresh));
        trial.Add(trial.Figure("Flame speed against mixture-averaged diffusion", "m/s", full.Speed, table?.Speed));
        trial.Add(trial.Figure("Thermal thickness against mixture-averaged diffusion", "m", full.Thickness, table?.Thickness));
        trial.Setup = $"On full kinetics alone, unity Lewis numbers change the speed at {Wording.Point(trial.Site.Point)} by "
            + $"{Wording.SignedError((unity.Speed / full.Speed) - 1)}.";
        trial.Keep(full, table);
    }

    /// <summary>The flame on full kinetics. Null if there is none, which the trial then records.</summary>
    private static FlameProfile? Truth(Trial trial, DiffusionModel model)
    {
        Site site = trial.Site;
        if (site.Kind != ReactorKind.ConstantPressure)
        {
            trial.Omitted.Add("A flame: it needs a table at constant enthalpy and pressure.");
            return null;
        }

        try
        {
            return site.Known(model, full => PremixedFlame.Solve(full, site.Fresh, model));
        }
        catch (NoFlameException absent)
        {
            trial.Omitted.Add($"A flame: {absent.Reason}.");
            return null;
        }
    }
}
