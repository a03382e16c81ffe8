namespace ReducedKinetics.Reactors.Flames;

/// <summary>Opposed jets without viscosity or heat, which give a counterflow its units and its first guess.</summary>
/// <param name="Jets">The nozzles.</param>
/// <param name="LeanDensity">kg/m³.</param>
/// <param name="RichDensity">kg/m³.</param>
internal sealed record JetFlow(OpposedJets Jets, double LeanDensity, double RichDensity)
{
    /// <summary>ρu at the lean nozzle, kg/m²/s.</summary>
    public double LeanFlux =>
        LeanDensity * Jets.StrainRate * Jets.Width / (1 + Math.Sqrt(Jets.MomentumRatio * LeanDensity / RichDensity));

    /// <summary>|ρu| at the rich nozzle over that at the lean one.</summary>
    public double FluxRatio => Math.Sqrt(Jets.MomentumRatio * RichDensity / LeanDensity);

    /// <summary>Where the jets meet, m.</summary>
    public double Stagnation => Jets.Width / (1 + Math.Sqrt(Jets.MomentumRatio));

    /// <summary>v/r there, on the lean side, 1/s.</summary>
    public double Spread => LeanFlux / (LeanDensity * Stagnation);

    public JetFlow At(double strainRate) => this with { Jets = Jets with { StrainRate = strainRate } };

    /// <summary>v/r and ρu at a position, in units of <see cref="Spread"/> and <see cref="LeanFlux"/>.</summary>
    public (double Spread, double Flux) Inviscid(double position)
    {
        double lean = position / Stagnation, rich = (Jets.Width - position) / (Jets.Width - Stagnation);
        return lean < 1
            ? (lean, 1 - (lean * lean))
            : (rich * Math.Sqrt(LeanDensity / RichDensity), FluxRatio * ((rich * rich) - 1));
    }
}
