using ReducedKinetics.Reactors;
using ReducedKinetics.Runtime;

namespace ReducedKinetics.Checks;

/// <summary>The perfectly stirred reactor, and the NO in it.</summary>
internal static class StirredStudy
{
    /// <summary>On a curve without a turning point, the progress below which the reactor counts as out.</summary>
    private const double Burning = 0.25;

    /// <summary>A curve that turns below this progress has all but faded out by then, and whether it turns is a nicety.</summary>
    private const double SmallestJump = 0.1;

    /// <summary>Residence times, as multiples of the shortest that burns.</summary>
    private static readonly double[] Multiples = [1.5, 5, 40, 400, 4000], SelectionMultiples = [1.8, 12, 120, 1500];

    /// <summary>The shortest residence time that burns on full kinetics, s, or null if none does.</summary>
    public static double? Shortest(Site site) => site.Curve.Samples.Count == 0 ? null : BlowOutTime(site)
        ?? site.Curve.ResidenceTimes.Where((_, i) => site.Progress.Of(site.Curve.Samples[i].Moles) > Burning).Min();

    /// <summary>The steady state on full kinetics.</summary>
    public static GasSample Steady(Site site, double seconds) =>
        site.Known((nameof(StirredStudy), seconds), full => StirredReactor.SteadyState(full, site.Fresh, seconds, site.Kind));

    public static void Run(Trial trial)
    {
        Site site = trial.Site;
        if (Shortest(site) is not { } shortest)
        {
            trial.Omitted.Add("The perfectly stirred reactor: the mixture does not burn in one, even at a residence time of "
                + "1000 s.");
            return;
        }

        SCurve? table = trial.OnTable(chemistry => SCurve.Trace(chemistry, site.Fresh, site.Kind));
        if (BlowOutTime(site) is { } blowOut)
        {
            trial.Add(trial.Figure("Residence time at blow-out", "s", blowOut, table?.BlowOutTime));
        }
        else
        {
            trial.Omitted.Add("Blow-out: the inflow is so hot that the stirred reactor fades out without a jump.");
        }

        trial.Audit(table?.Samples);
        trial.Keep(site.Curve, table);
        foreach (double seconds in trial.Either(Multiples, SelectionMultiples)
            .Select(multiple => Wording.Round(multiple * shortest, 2)).Where(time => time <= site.Curve.ResidenceTimes[0]))
        {
            string where = $"at {Wording.Quantity(seconds, "s")} residence time";
            trial.Attempt($"Steady state {where}", () =>
            {
                GasSample full = Steady(site, seconds);
                GasSample? gas =
                    trial.OnTable(chemistry => StirredReactor.SteadyState(chemistry, site.Fresh, seconds, site.Kind));
                trial.Add(trial.Level(what => $"Steady {what} {where}", full, gas));
                trial.AddNitricOxide(
                    $"Steady NO {where}", trial.NitricOxideIn(full), trial.NitricOxideIn(gas), CheckKind.NitricOxide);
            });
        }
    }

    private static double? BlowOutTime(Site site) =>
        site.Curve.BlowOut is { } turn && site.Progress.Of(site.Curve.Samples[turn].Moles) > SmallestJump
            ? site.Curve.BlowOutTime
            : null;
}
