namespace ReducedKinetics.Reactors.Flames;

/// <summary>The gas at one end of a flamelet: a stream, an unburnt mixture or burnt gas.</summary>
/// <param name="MixtureFraction">The share of its mass that came from the fuel stream.</param>
/// <param name="SpecificMoles">kmol/kg.</param>
/// <param name="Enthalpy">J/kg.</param>
public sealed record FlameletInlet(double MixtureFraction, double[] SpecificMoles, double Enthalpy);
