namespace ReducedKinetics.Reactors.Flames;

/// <summary>Two wide nozzles that face each other, each with plug flow.</summary>
/// <param name="Pressure">Pa.</param>
/// <param name="Lean">The gas from the nozzle at position zero, usually the oxidizer.</param>
/// <param name="Rich">The gas from the other.</param>
/// <param name="StrainRate">The sum of the two jets' speeds over the width, 1/s.</param>
public sealed record OpposedJets(double Pressure, FlameletInlet Lean, FlameletInlet Rich, double StrainRate)
{
    /// <summary>Between the nozzles, m.</summary>
    public double Width { get; init; } = 0.02;

    /// <summary>ρu² of the rich jet over that of the lean one. At 1 they meet about halfway.</summary>
    public double MomentumRatio { get; init; } = 1;
}
