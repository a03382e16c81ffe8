namespace ReducedKinetics.Reactors.Flames;

/// <summary>A steady counterflow flame along its axis.</summary>
/// <param name="Positions">Of the mesh's points, m, from the lean nozzle.</param>
/// <param name="Samples">The gas at those points.</param>
/// <param name="MixtureFractions">Of a tracer that diffuses as heat does.</param>
/// <param name="Velocities">Along the axis, m/s.</param>
/// <param name="PressureCurvature">Λ = (1/r) ∂p/∂r, Pa/m², which is negative.</param>
public sealed record CounterflowProfile(
    IReadOnlyList<double> Positions,
    IReadOnlyList<GasSample> Samples,
    IReadOnlyList<double> MixtureFractions,
    IReadOnlyList<double> Velocities,
    double PressureCurvature)
{
    /// <summary>The index of the hottest point.</summary>
    public int Hottest => Samples.Index().MaxBy(entry => entry.Item.Temperature).Index;

    /// <summary>K.</summary>
    public double PeakTemperature => Samples[Hottest].Temperature;
}
