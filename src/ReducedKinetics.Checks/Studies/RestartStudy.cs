using ReducedKinetics.Reactors;

namespace ReducedKinetics.Checks;

/// <summary>The closed reactor, from mixtures of fresh and burnt gas.</summary>
internal static class RestartStudy
{
    /// <summary>A mixture slower than this, in s, and than the fresh gas, is as good as unlit in any flow.</summary>
    private const double Slowest = 0.1;

    /// <summary>How long the table has to leave such a mixture unlit, s.</summary>
    private const double Vigil = 0.01;

    private const double StepsPerDelay = 200;

    private static readonly double[] BurntShares = [0.001, 0.01, 0.03, 0.1, 0.2, 0.35, 0.5, 0.7];
    private static readonly double[] SelectionShares = [0.003, 0.06, 0.15, 0.28, 0.42, 0.6];

    public static void Run(Trial trial)
    {
        Site site = trial.Site;
        double horizon = Math.Max(Slowest, 2 * site.Ignition.HalfBurnt ?? 0);
        List<Check> means = [];
        foreach (double share in trial.Either(BurntShares, SelectionShares))
        {
            FreshMixture mixed = site.Mixed(share);
            BatchHistory Batch(IChemistry chemistry, double seconds) =>
                BatchReactor.Run(chemistry, mixed, site.Kind, Math.Min(seconds, BatchReactor.LongestRun));
            BatchHistory full = site.Known((nameof(RestartStudy), share), chemistry => Batch(chemistry, 20 * horizon));
            string burnt = $"{Wording.Percent(share)} burnt gas";
            if (full.HalfBurnt is not { } delay || delay > horizon)
            {
                GasSample End(IChemistry chemistry) => Batch(chemistry, Vigil).Samples[^1];
                GasSample unlit = site.Known((nameof(RestartStudy), share), End);
                means.Add(trial.Level(what => $"Unlit {what} 10 ms after mixing in {burnt}", unlit, trial.OnTable(End)));
                continue;
            }

            BatchHistory? table =
                trial.OnTable(chemistry => Batch(chemistry, trial.Either(20, 2) * delay), delay / StepsPerDelay);
            double window = Math.Min(2 * delay, BatchReactor.LongestRun);
            means.Add(trial.Level(
                what => $"Mean {what} as {burnt} relights",
                Mean(site, full, window),
                table is null ? null : Mean(site, table, window)));
            if (!trial.Brief.IsSelection)
            {
                trial.Add(trial.Figure($"Time to relight with {burnt}", "s", delay, table?.HalfBurnt), isJudged: false);
            }

            trial.Audit(table?.Samples, areStepped: true);
            trial.Keep(full, table, share);
        }

        trial.AddWorst(means);
        if (!trial.Kept<BatchHistory>().Any())
        {
            trial.Omitted.Add("The time to relight: no mixture of fresh and burnt gas relights within 0.1 s.");
        }
    }

    /// <summary>Over time, from the start. A run that came to rest sooner stays as it ended.</summary>
    private static double Mean(Site site, BatchHistory run, double window)
    {
        double integral = site.Level(run.Samples[^1]) * Math.Max(window - run.Times[^1], 0);
        for (int i = 1; i < run.Times.Count && run.Times[i - 1] < window; i++)
        {
            double width = Math.Min(run.Times[i], window) - run.Times[i - 1];
            double share = width / 2 / (run.Times[i] - run.Times[i - 1]);
            integral += width * double.Lerp(site.Level(run.Samples[i - 1]), site.Level(run.Samples[i]), share);
        }

        return integral / window;
    }
}
