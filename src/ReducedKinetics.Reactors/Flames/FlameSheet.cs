using ReducedKinetics.Chemistry;

namespace ReducedKinetics.Reactors.Flames;

/// <summary>
/// A first guess at the flame between two inlets: straight lines from each to equilibrium in the mixture that it heats the most.
/// A mixture is named by its share of the rich inlet.
/// </summary>
internal sealed class FlameSheet
{
    /// <summary>Gas burns while it keeps this share of the sheet's rise in temperature.</summary>
    private const double BurningShare = 0.1;

    /// <summary>Inlets that equilibrium heats by less, K, do not burn at all.</summary>
    private const double LeastRise = 1;

    private readonly IdealGas gas;
    private readonly FlameletInlet lean, rich;
    private readonly double[] change = [];
    private readonly double fullRise = double.NegativeInfinity;

    /// <summary>Puts the sheet at one of some shares, which lie between 0 and 1.</summary>
    /// <exception cref="ArgumentException">An inlet is no gas of these species.</exception>
    public FlameSheet(IdealGas gas, double pressure, FlameletInlet lean, FlameletInlet rich, IEnumerable<double> shares)
    {
        (this.gas, Pressure, this.lean, this.rich) = (gas, pressure, Checked(lean), Checked(rich));
        var equilibrium = new Equilibrium(gas.Mechanism);
        foreach (double share in shares)
        {
            double[] mixed = Mixed(share), burnt = new double[gas.Size];
            double rise = equilibrium.Solve(Conditions(share), mixed, burnt) - MixingTemperature(share);
            if (rise > fullRise)
            {
                (Share, change, fullRise) = (share, [.. burnt.Zip(mixed, (after, before) => after - before)], rise);
            }
        }

        FlameletInlet Checked(FlameletInlet inlet) =>
            inlet.SpecificMoles.Length == gas.Size && gas.TemperatureAtEnthalpy(inlet.SpecificMoles, inlet.Enthalpy) > 0
                ? inlet with { SpecificMoles = [.. inlet.SpecificMoles] }
                : throw new ArgumentException("An inlet needs an amount of every species, and an enthalpy that they can have.");
    }

    /// <summary>Where the sheet is.</summary>
    public double Share { get; }

    /// <summary>Pa.</summary>
    public double Pressure { get; }

    public double MixtureFraction(double share) => double.Lerp(lean.MixtureFraction, rich.MixtureFraction, share);

    public ReactorConditions Conditions(double share) =>
        new(ReactorKind.ConstantPressure, double.Lerp(lean.Enthalpy, rich.Enthalpy, share), Pressure);

    /// <summary>The specific moles of the unburnt gas.</summary>
    public double[] Mixed(double share) => [.. lean.SpecificMoles.Zip(rich.SpecificMoles, (a, b) => double.Lerp(a, b, share))];

    public double MixingTemperature(double share) => Conditions(share).Temperature(gas, Mixed(share));

    public double MixingDensity(double share) => gas.Density(Mixed(share), MixingTemperature(share), Pressure);

    /// <summary>The specific moles on the two lines.</summary>
    public double[] Burning(double share)
    {
        double height = Math.Min(share / Share, (1 - share) / (1 - Share));
        return [.. Mixed(share).Select((amount, k) => Math.Max(amount + (height * change[k]), 0))];
    }

    /// <summary>Whether gas that is so much hotter than when unburnt, K, counts as burning.</summary>
    public bool Burns(double rise) => rise > BurningShare * Math.Max(fullRise, LeastRise);

    /// <summary>Holds a chemistry at a mixture's conditions, and returns its state for some specific moles there.</summary>
    public double[] Reduce(IChemistry chemistry, double share, double[] moles)
    {
        chemistry.Hold(Conditions(share), MixtureFraction(share));
        return chemistry.Reduce(moles);
    }
}
