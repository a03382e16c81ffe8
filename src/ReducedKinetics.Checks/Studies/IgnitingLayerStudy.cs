using ReducedKinetics.Reactors;
using ReducedKinetics.Reactors.Flames;

namespace ReducedKinetics.Checks;

/// <summary>How far a mixing layer has heated itself at some times.</summary>
/// <param name="Times">s.</param>
/// <param name="Rises">The most that any mixture is hotter than it was, K.</param>
internal sealed record Heating(List<double> Times, List<double> Rises)
{
    public void Add(double time, double rise)
    {
        Times.Add(time);
        Rises.Add(rise);
    }

    /// <summary>When it first reached a rise, or null if it did not.</summary>
    public double? Reaches(double rise) => Rises.FindIndex(one => one >= rise) is > 0 and var i
        ? double.Lerp(Times[i - 1], Times[i], (rise - Rises[i - 1]) / (Rises[i] - Rises[i - 1]))
        : null;
}

/// <summary>Fuel and oxidizer that ignite as they mix.</summary>
internal static class IgnitingLayerStudy
{
    /// <summary>Streams of which no mixture ignites within this time, s, are left out.</summary>
    private const double Slowest = 1;

    /// <summary>A layer that takes more than this many of its quickest mixture's delays is close to never igniting.</summary>
    private const double Patience = 4;

    /// <summary>Then the dissipation is divided by this, a few times at most. The next is lower by the last factor.</summary>
    private const double Easing = 1.6, Easings = 8, Apart = 4;

    /// <summary>The table is looked at so many times in a delay, and takes so many steps between.</summary>
    private const int Looks = 200, Steps = 16, SelectionSteps = 6;

    /// <summary>The quickest mixture's delay over the mixing time.</summary>
    private static readonly double[] Strains = [0.04, 0.45], SelectionStrains = [0.15];

    private static readonly double[] EquivalenceRatios = [0.05, 0.1, 0.2, 0.4, 0.8, 1.6, 4];

    public static void Run(Trial trial)
    {
        Site site = trial.Site;
        double quickest = site.Known(nameof(IgnitingLayerStudy), full => EquivalenceRatios
            .Select(ratio => (site.Point with { EquivalenceRatio = ratio }).Mixture(site.Case))
            .Min(fresh => BatchReactor.Run(full, fresh, site.Kind, Slowest).HalfBurnt ?? double.PositiveInfinity));
        if (quickest > Slowest)
        {
            trial.Omitted.Add("An igniting mixing layer: no mixture of the streams ignites within 1 s.");
            return;
        }

        var layer = new MixingLayer(trial, ignites: true);
        double lit = Math.Min(BatchReactor.IgnitionRise, site.Rise / 2);
        double ceiling = double.PositiveInfinity;
        foreach (double strain in trial.Either(Strains, SelectionStrains).OrderDescending())
        {
            double dissipation = Math.Min(strain * layer.MixingTime(1) / quickest, ceiling);
            trial.Attempt("The delay of a mixing layer", () =>
            {
                for (int eased = 0; eased <= Easings; eased++, dissipation /= Easing)
                {
                    double rounded = Wording.Round(dissipation, 2);
                    Heating full = site.Known(rounded, chemistry => Heat(layer.On(chemistry), layer, rounded, quickest, lit));
                    if (full.Reaches(lit) is { } delay)
                    {
                        Compare(trial, layer, rounded, full, delay, lit);
                        return;
                    }
                }

                trial.Omitted.Add("An igniting mixing layer: even slow mixing keeps the streams from igniting.");
            });
            ceiling = dissipation / Apart;
        }
    }

    private static Heating Heat(Flamelet flamelet, MixingLayer layer, double dissipation, double quickest, double lit)
    {
        var heating = new Heating([0], [0]);
        var options = new UnsteadyOptions { LongestStepShare = 0.1 };
        for (FlameletState state = flamelet.Unburnt(); heating.Rises[^1] < lit && state.Time < Patience * quickest;)
        {
            state = flamelet.Advance(
                state, _ => dissipation, quickest / 8, now => heating.Add(now.Time, layer.Rise(now.Temperatures)), options);
        }

        return heating;
    }

    private static void Compare(Trial trial, MixingLayer layer, double dissipation, Heating full, double delay, double lit)
    {
        Heating? table = trial.OnModel(model =>
        {
            var host = new LayerHost(model, layer, layer.Unburnt);
            var heating = new Heating([0], [0]);
            for (int look = 1; look <= Patience * Looks && heating.Rises[^1] < lit; look++)
            {
                host.March(_ => dissipation, 0, delay / Looks, delay / Looks / trial.Either(Steps, SelectionSteps));
                heating.Add(look * delay / Looks, host.Rise);
            }

            return heating;
        });
        string where = $"at a dissipation of {Wording.Quantity(dissipation, "1/s")}";
        trial.Add(trial.Figure($"Delay of the layer {where}", "s", delay, table?.Reaches(lit), least: Limits.LayerDelay));
        trial.Keep(full, table, delay, where);
    }
}
