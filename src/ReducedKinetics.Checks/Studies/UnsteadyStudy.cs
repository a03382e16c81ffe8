using ReducedKinetics.Reactors.Flames;

namespace ReducedKinetics.Checks;

/// <summary>A burning flamelet under changing strain, which takes it off every steady flamelet.</summary>
internal static class UnsteadyStudy
{
    /// <summary>The share of the dissipation at extinction that the flame starts from.</summary>
    private const double Start = 0.2, SelectionStart = 0.35;

    /// <summary>The host's step, in mixing times at extinction.</summary>
    private const double Step = 5e-4, SelectionStep = 1.5e-3;

    private const int Looks = 40, SelectionLooks = 20;

    private static readonly History[] Histories =
    [
        new("in slow waves", Mean: 0.46, Swing: 0.42, Period: 1.4, Duration: 3.6),
        new("in fast waves", Mean: 0.66, Swing: 0.63, Period: 0.31, Duration: 1.4),
        new("in a quench", Mean: 2.2, Swing: 0, Period: 1, Duration: 2),
    ];

    private static readonly History[] SelectionHistories =
    [
        new("in waves", Mean: 0.55, Swing: 0.52, Period: 0.65, Duration: 1.7),
        new("in a quench", Mean: 1.8, Swing: 0, Period: 1, Duration: 2.3),
    ];

    public static void Run(Trial trial)
    {
        if (Burner.Of(trial) is not { } burner)
        {
            return;
        }

        foreach (History history in trial.Either(Histories, SelectionHistories))
        {
            trial.Attempt($"The flamelet {history.Name}", () => Compare(trial, burner, history));
        }
    }

    private static void Compare(Trial trial, Burner burner, History history)
    {
        MixingLayer layer = burner.Layer;
        FlameletState start = burner.Steady(trial.Either(Start, SelectionStart));
        int looks = trial.Either(Looks, SelectionLooks);
        double[] times = [.. Enumerable.Range(1, looks).Select(i => history.Duration * burner.Time * i / looks)];
        double Dissipation(double time) =>
            burner.Limit * (history.Mean + (history.Swing * Math.Sin(2 * Math.PI * time / (history.Period * burner.Time))));
        LayerHistory full = trial.Site.Known(history, chemistry =>
        {
            List<LayerProfile> seen = [];
            var options = new UnsteadyOptions { Times = times };
            layer.On(chemistry).Advance(start, Dissipation, times[^1], state => seen.Add(layer.Profile(state)), options);
            return new LayerHistory(times, seen);
        });
        LayerHistory? table = trial.OnModel(model =>
        {
            var host = new LayerHost(model, layer, layer.Profile(start));
            return new LayerHistory(times, [.. times.Select((time, i) =>
            {
                host.March(Dissipation, i == 0 ? 0 : times[i - 1], time, trial.Either(Step, SelectionStep) * burner.Time);
                return host.Look();
            })]);
        });

        trial.Add(LayerErrors.Temperature(trial, history.Name, full.Profiles, table?.Profiles));
        if (!trial.Brief.IsSelection)
        {
            foreach ((_, Check check) in LayerErrors.Species(trial, history.Name, full.Profiles, table?.Profiles))
            {
                trial.Add(check, isJudged: false);
            }
        }

        trial.Keep(full, table, label: history.Name);
    }

    /// <summary>χ = Mean + Swing sin(2π t/Period), in units of the dissipation and the mixing time at extinction.</summary>
    private sealed record History(string Name, double Mean, double Swing, double Period, double Duration);
}
