namespace ReducedKinetics.Reactors.Flames;

/// <summary>How much of a flamelet's S-curve to trace, and how finely.</summary>
public sealed record SCurveOptions
{
    /// <summary>The change in peak temperature from one state to the next, K. Any other node may change thrice as much.</summary>
    public double TemperatureStep { get; init; } = 20;

    /// <summary>The change in ln χ from one state to the next, where the temperature allows it.</summary>
    public double LogDissipationStep { get; init; } = 0.5;

    /// <summary>Both branches end at this share of the dissipation at extinction.</summary>
    public double LowestShare { get; init; } = 1e-4;

    /// <summary>The unstable branch ends at this peak temperature, K. Infinity ends it just after the turning point.</summary>
    public double LowestPeakTemperature { get; init; } = 900;
}
