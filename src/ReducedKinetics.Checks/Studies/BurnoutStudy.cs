using ReducedKinetics.Reactors;

namespace ReducedKinetics.Checks;

/// <summary>The gas of a closed reactor at some times.</summary>
internal sealed record Decay(IReadOnlyList<double> Times, IReadOnlyList<GasSample> Samples);

/// <summary>Burning gas that is left alone, as behind a flame: does it come to equilibrium, and at the right pace?</summary>
internal static class BurnoutStudy
{
    /// <summary>Times after the start, s: those of a combustor, and those by which the gas is at rest.</summary>
    private static readonly double[] EarlyTimes = [1.5e-3, 5e-3], SelectionEarly = [2.5e-3];
    private static readonly double[] LateTimes = [1], SelectionLate = [0.6];

    /// <summary>Of the stirred reactors that the gas comes from, s. All are longer if the first is near blow-out.</summary>
    private static readonly double[] ResidenceTimes = [7e-4, 2.5e-3, 3e-2], SelectionResidenceTimes = [1.3e-3, 9e-3];

    /// <summary>The shares of fresh gas that are mixed into burnt gas.</summary>
    private static readonly double[] FreshShares = [0.06, 0.18], SelectionFreshShares = [0.12];

    /// <summary>Such a mixture has to be half burnt within this time, s, unless it has no more fresh gas than that.</summary>
    private const double Relighting = 5e-4, LeastFresh = 0.02;

    /// <summary>A held-out run is also looked at here, for its chart: from 10 µs to 1 s.</summary>
    private static readonly double[] Drawn = [.. Enumerable.Range(-20, 21).Select(quarter => Math.Pow(10, quarter / 4.0))];

    public static void Early(Trial trial) => Run(trial, trial.Either(EarlyTimes, SelectionEarly), Limits.DecayingSpecies);

    public static void Late(Trial trial) => Run(trial, trial.Either(LateTimes, SelectionLate), Limits.RestingSpecies);

    private static void Run(Trial trial, double[] times, double speciesLimit)
    {
        Site site = trial.Site;
        if (StirredStudy.Shortest(site) is not { } shortest)
        {
            trial.Omitted.Add("Burnout: the mixture does not burn.");
            return;
        }

        double[] all = trial.Either<double[]>(
            [.. Drawn.Union(EarlyTimes).Union(LateTimes).Order()], [.. SelectionEarly, .. SelectionLate]);
        List<(int? Species, double Time, Check Check)> found = [];
        void Follow(string source, Func<double[]> start) => trial.Attempt($"Burnout of {source}", () =>
        {
            double[] moles = start();
            Decay full = site.Known((nameof(BurnoutStudy), source), chemistry => March(site, chemistry, moles, all));
            Decay? table = trial.OnTable(chemistry => Steps(site, chemistry, moles, all));
            trial.Keep(full, table, label: source);
            foreach (double time in times)
            {
                int at = Array.IndexOf(all, time);
                string when = $"after {Wording.Quantity(time, "s")}, from {source}";
                (GasSample truth, GasSample? gas) = (full.Samples[at], table?.Samples[at]);
                found.Add((null, time, trial.Level(what => $"{char.ToUpperInvariant(what[0])}{what[1..]} {when}", truth, gas)));
                found.AddRange(trial.Brief.Species.Where(k => truth.Moles[k] > 0)
                    .Select(k => ((int?)k, time, Species(trial, k, when, truth, gas, speciesLimit))));
            }
        });

        double[] residenceTimes = trial.Either(ResidenceTimes, SelectionResidenceTimes);
        double stretch = Math.Max(1, trial.Either(2, 3) * shortest / residenceTimes[0]);
        foreach (double seconds in residenceTimes.Select(time => Wording.Round(stretch * time, 2))
            .Where(time => time <= site.Curve.ResidenceTimes[0]))
        {
            Follow($"a stirred reactor at {Wording.Quantity(seconds, "s")}", () => StirredStudy.Steady(site, seconds).Moles);
        }

        foreach (double share in trial.Either(FreshShares, SelectionFreshShares).Select(share => Burning(site, share)).Distinct())
        {
            Follow($"burnt gas with {Wording.Percent(share)} fresh", () => site.Mixed(1 - share).Moles);
        }

        // NO takes seconds to reach equilibrium, which is longer than any flow holds the gas.
        foreach (var same in found.GroupBy(one => (one.Time, one.Species), one => one.Check))
        {
            trial.AddWorst(same, isJudged: same.Key.Species is null || same.Key.Species != trial.Brief.NitricOxide);
        }
    }

    /// <summary>
    /// A share of fresh gas, halved until the mixture relights at once. A slower one would be a check of its delay.
    /// </summary>
    private static double Burning(Site site, double freshShare) => site.Known((nameof(Burning), freshShare), full =>
    {
        double share = freshShare;
        while (share > LeastFresh && BatchReactor.Run(full, site.Mixed(1 - share), site.Kind, Relighting).HalfBurnt is null)
        {
            share /= 2;
        }

        return share;
    });

    private static Check Species(Trial trial, int k, string when, GasSample full, GasSample? table, double limit)
    {
        double Share(GasSample gas) => gas.Moles[k] / gas.Moles.Sum();
        return trial.Figure(
            $"Mole fraction of {trial.Site.Case.Mechanism.Species[k].Name} {when}",
            Wording.MoleFraction,
            Share(full),
            table is null ? null : Share(table),
            Math.Max(Share(full), Limits.Emission),
            limit);
    }

    private static Decay March(Site site, IChemistry chemistry, double[] moles, double[] times)
    {
        chemistry.Hold(site.Fresh.Conditions(site.Gas, site.Kind), site.Fresh.MixtureFraction);
        double[] state = chemistry.Reduce(moles);
        return new Decay(times, [.. times.Select((time, i) =>
        {
            chemistry.Advance(state, time - (i == 0 ? 0 : times[i - 1]));
            return GasSample.Of(chemistry, state);
        })]);
    }

    /// <summary>Each time is reached in one step from the start, as by a host with long steps.</summary>
    private static Decay Steps(Site site, IChemistry chemistry, double[] moles, double[] times) =>
        new(times, [.. times.Select(time => March(site, chemistry, moles, [time]).Samples[0])]);
}
