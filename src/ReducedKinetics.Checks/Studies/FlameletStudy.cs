using ReducedKinetics.Chemistry;
using ReducedKinetics.Runtime;

namespace ReducedKinetics.Checks;

/// <summary>Steady flamelets, and the dissipation that puts them out.</summary>
internal static class FlameletStudy
{
    /// <summary>The rich inlet, over the stoichiometric mixture fraction, and the richest that is worth a run.</summary>
    private const double RichInlet = 2.7, SelectionRichInlet = 3.1, AlmostFuel = 0.9;

    /// <summary>A host has settled after so many of its own mixing times.</summary>
    private const double Settling = 5, SelectionSettling = 3;

    /// <summary>Its step near extinction, in mixing times there. Slower flames take longer steps.</summary>
    private const double Step = 1.5e-3, SelectionStep = 4e-3;

    /// <summary>A flame that lasts so many mixing times burns.</summary>
    private const int Vigil = 30, SelectionVigil = 12;

    /// <summary>The search for extinction starts with this factor, gives up at that, and ends within the last.</summary>
    private const double FirstFactor = 1.04, FarthestFactor = 4, Resolution = 1.004, SelectionResolution = 1.012;

    /// <summary>Dissipations, as shares of that at extinction.</summary>
    private static readonly double[] Shares = [0.04, 0.2, 0.5, 0.85], SelectionShares = [0.07, 0.35, 0.75];

    public static void Steady(Trial trial)
    {
        if (Burner.Of(trial) is { } burner)
        {
            CompareSteady(trial, burner, "", leeway: 1);
        }
    }

    public static void Extinction(Trial trial)
    {
        if (Burner.Of(trial) is { } burner)
        {
            CompareExtinction(trial, burner, "", leeway: 1);
        }
    }

    public static void BetweenOtherInlets(Trial trial)
    {
        double richest = Wording.Round(trial.Either(RichInlet, SelectionRichInlet) * trial.Site.Fresh.MixtureFraction, 3);
        if (richest > AlmostFuel)
        {
            trial.Omitted.Add("A rich premixed inlet: the fuel stream is itself little richer than one.");
        }
        else if (Burner.Of(trial, richest) is { } burner)
        {
            trial.Setup = $"The rich inlet has a mixture fraction of {Wording.Number(richest)}.";
            CompareSteady(trial, burner, " from a rich inlet", Limits.OtherInlets);
            CompareExtinction(trial, burner, " from a rich inlet", Limits.OtherInlets);
        }
    }

    private static void CompareSteady(Trial trial, Burner burner, string inlet, double leeway)
    {
        foreach (double share in trial.Either(Shares, SelectionShares))
        {
            string when = $"at {Wording.Percent(share)} of {(burner.GoesOut ? "extinction" : "fading")}{inlet}";
            trial.Attempt($"The flamelet {when}", () =>
            {
                LayerProfile full = burner.Layer.Profile(burner.Steady(share));
                LayerProfile? table = trial.OnModel(model => Settled(trial, model, burner, share).Look());
                LayerProfile[]? tabulated = table is null ? null : [table];
                trial.Add(LayerErrors.Temperature(trial, when, [full], tabulated, leeway));

                // NO is slow chemistry, which a table follows only if it was made to.
                foreach ((int k, Check check) in LayerErrors.Species(trial, when, [full], tabulated, leeway))
                {
                    if (k != trial.Brief.NitricOxide || trial.Site.Case.Species is not null)
                    {
                        trial.Add(check);
                    }
                    else if (!trial.Brief.IsSelection)
                    {
                        trial.Add(check, isJudged: false);
                    }
                }

                trial.Keep(full, table, share);
            });
        }
    }

    private static void CompareExtinction(Trial trial, Burner burner, string inlet, double leeway)
    {
        if (!burner.GoesOut)
        {
            trial.Omitted.Add($"Extinction{inlet}: a stream is so hot that the flame fades out without a jump.");
            return;
        }

        double[]? found = trial.OnModel(model => new[] { LastBurning(trial, model, burner) * burner.Limit });
        trial.Add(trial.Figure(
            $"Dissipation at extinction{inlet}", "1/s", burner.Limit, found?[0], least: Limits.Extinction, leeway: leeway));
    }

    /// <summary>A host that started from the flamelet of full kinetics, and has had time to find its own.</summary>
    private static LayerHost Settled(Trial trial, IReducedModel model, Burner burner, double share)
    {
        var host = new LayerHost(model, burner.Layer, burner.Layer.Profile(burner.Steady(share)));
        double step = trial.Either(Step, SelectionStep) * burner.Time / Math.Cbrt(share);
        host.March(_ => share * burner.Limit, 0, trial.Either(Settling, SelectionSettling) * burner.Time / share, step);
        return host;
    }

    /// <summary>The table's dissipation at extinction over the true one, by widening and then halving a bracket.</summary>
    private static double LastBurning(Trial trial, IReducedModel model, Burner burner)
    {
        double start = trial.Either(Shares, SelectionShares)[^1];
        var host = new LayerHost(model, burner.Layer, burner.Layer.Profile(burner.Steady(start)));
        double[] burning = [.. host.State];
        bool Burns(double share)
        {
            burning.CopyTo(host.State, 0);
            double before = double.NaN, time = burner.Time / share;
            for (int round = 0; round < trial.Either(Vigil, SelectionVigil); round++)
            {
                host.March(_ => share * burner.Limit, 0, time, trial.Either(Step, SelectionStep) * time);
                if (!(host.Rise > burner.LastRise / 2))
                {
                    return false;
                }

                // A hundredth of a kelvin in a mixing time is far slower than the slowest passage toward extinction.
                if (Math.Abs(host.Rise - before) < 0.01)
                {
                    break;
                }

                before = host.Rise;
            }

            host.State.CopyTo(burning, 0);
            return true;
        }

        double low = 0, high = double.PositiveInfinity, probe = 1 / Math.Sqrt(FirstFactor);
        for (double factor = FirstFactor; high / low > trial.Either(Resolution, SelectionResolution); factor *= factor)
        {
            (low, high) = Burns(probe) ? (probe, high) : (low, probe);
            if (low > FarthestFactor || high < 1 / FarthestFactor)
            {
                throw new ComputationException(
                    $"The flame {(low > 1 ? "still burns" : "is out")} at {Wording.Number(probe, 2)} times the true extinction.");
            }

            probe = low == 0 ? high / factor : double.IsInfinity(high) ? low * factor : Math.Sqrt(low * high);
        }

        return Math.Sqrt(low * high);
    }
}
