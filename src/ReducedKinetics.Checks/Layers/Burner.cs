using ReducedKinetics.Chemistry;
using ReducedKinetics.Reactors;
using ReducedKinetics.Reactors.Flames;

namespace ReducedKinetics.Checks;

/// <summary>The burning flamelets of a mixing layer on full kinetics, and the scales that they give it.</summary>
internal sealed class Burner
{
    /// <summary>A flame that fades without a turning point counts as out once its rise has fallen to this share.</summary>
    private const double Faded = 0.6;

    /// <summary>Only the stable branch is needed, and only as guesses.</summary>
    private static readonly SCurveOptions Coarse = new()
    {
        TemperatureStep = 40,
        LogDissipationStep = 0.8,
        LowestShare = 0.02,
        LowestPeakTemperature = double.PositiveInfinity,
    };

    private readonly Site site;
    private readonly FlameletState[] stable;

    private Burner(Site site, MixingLayer layer, FlameletCurve curve)
    {
        (this.site, Layer, stable) = (site, layer, [.. curve.States.Take(curve.TurningPoint + 1)]);
        GoesOut = double.IsFinite(curve.Extinction);
        double weakest = Faded * layer.Rise(stable[0].Temperatures);
        FlameletState last = GoesOut ? stable[^1] : stable.Last(state => layer.Rise(state.Temperatures) >= weakest);
        (Limit, LastRise) = (last.Dissipation, layer.Rise(last.Temperatures));
    }

    public MixingLayer Layer { get; }

    /// <summary>Whether the flame goes out suddenly. Against hot gas it only fades.</summary>
    public bool GoesOut { get; }

    /// <summary>The dissipation at which it goes out or has faded, 1/s.</summary>
    public double Limit { get; }

    /// <summary>Its rise in temperature there, K.</summary>
    public double LastRise { get; }

    /// <summary>The mixing time there, s: the scale of its chemistry.</summary>
    public double Time => Layer.MixingTime(Limit);

    /// <summary>Null if the layer holds no flame, which the trial then records.</summary>
    public static Burner? Of(Trial trial, double richest = 1)
    {
        var layer = new MixingLayer(trial, richest);
        try
        {
            return trial.Site.Known(layer.Key, full => new Burner(trial.Site, layer, layer.On(full).SCurve(Coarse)));
        }
        catch (NoFlameException absent)
        {
            trial.Omitted.Add($"{CheckKinds.Title(trial.Study.Kind)}: {absent.Reason}.");
            return null;
        }
    }

    /// <summary>The steady flamelet at a share of <see cref="Limit"/>.</summary>
    /// <exception cref="ComputationException">None was found.</exception>
    public FlameletState Steady(double share) => site.Known((Layer.Key, share), full =>
    {
        Flamelet flamelet = Layer.On(full);
        FlameletState? guess = stable.LastOrDefault(state => state.Dissipation <= share * Limit);
        return flamelet.Steady(share * Limit, guess) is { } found && Layer.Rise(found.Temperatures) > LastRise
            ? found
            : throw new ComputationException($"No steady flamelet was found at {Wording.Quantity(share * Limit, "1/s")}.");
    });
}
