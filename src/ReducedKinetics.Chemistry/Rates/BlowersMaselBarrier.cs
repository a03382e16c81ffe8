namespace ReducedKinetics.Chemistry;

/// <summary>
/// A Blowers-Masel rate. With V = 2w (w + E₀)/(w − E₀), its barrier is E = (w + ΔH/2) (V − 2w + ΔH)²/(V² − 4w² + ΔH²).
/// It is zero below ΔH = −4E₀, and ΔH above 4E₀. All energies here are over R, in K.
/// </summary>
internal sealed class BlowersMaselBarrier(Reaction reaction)
{
    private readonly BlowersMaselRate rate = (BlowersMaselRate)reaction.Rate;
    private readonly SpeciesTerm[] net =
        [.. reaction.Products, .. reaction.Reactants.Select(term => term with { Value = -term.Value })];

    /// <summary>Takes h/RT and cp/R of each species.</summary>
    public PressureDependentRate Evaluate(in GasState gas, ReadOnlySpan<double> enthalpies, ReadOnlySpan<double> heatCapacities)
    {
        double t = gas.Temperature, heat = 0, heatSlope = 0;
        foreach ((int species, double count) in net)
        {
            heat += count * enthalpies[species] * t;
            heatSlope += count * heatCapacities[species];
        }

        (double barrier, double byHeat) = Barrier(heat);
        (double factor, double exponent, _) = rate.Intrinsic;
        return new PressureDependentRate(
            factor * Math.Exp(exponent * gas.LogTemperature - barrier / t), (exponent + barrier / t - byHeat * heatSlope) / t, 0);
    }

    private (double Value, double Slope) Barrier(double heat)
    {
        double intrinsic = rate.Intrinsic.ActivationTemperature, w = rate.BondTemperature;
        if (heat <= -4 * intrinsic)
        {
            return (0, 0);
        }

        if (heat > 4 * intrinsic)
        {
            return (heat, 1);
        }

        // V − 2w, in a form that does not cancel where w is large.
        double excess = 4 * w * intrinsic / (w - intrinsic);
        double mean = w + heat / 2, gap = excess + heat, bottom = excess * (excess + 4 * w) + heat * heat;
        double value = mean * gap * gap / bottom;
        return (value, (gap * (gap / 2 + 2 * mean) - 2 * heat * value) / bottom);
    }
}
