namespace ReducedKinetics.Reactors.Flames;

/// <summary>The S-curve of a flamelet.</summary>
/// <param name="States">In order: from the lowest dissipation up to extinction, then down the unstable branch.</param>
/// <param name="TurningPoint">The index of the state with the highest dissipation, which is the last stable one.</param>
/// <param name="Extinction">
/// That state's dissipation, 1/s. It is infinite if the flame fades without a turning point, as it does against hot gas.
/// </param>
/// <param name="FailedSteps">The steps that did not converge, even when shortened. Each ends a branch or leaves a gap.</param>
public sealed record FlameletCurve(IReadOnlyList<FlameletState> States, int TurningPoint, double Extinction, int FailedSteps);
