namespace ReducedKinetics.Checks;

/// <summary>
/// The relative errors that some figures are allowed even where a case's tolerance is smaller. docs/validation.md gives the
/// grounds. NO has its own, in <see cref="Reactors.NitricOxide"/>.
/// </summary>
internal static class Limits
{
    /// <summary>A species that reaches this mole fraction in a flame is a major one there.</summary>
    public const double MajorMoleFraction = 0.01;

    /// <summary>Below this mole fraction a species is not compared in a flame.</summary>
    public const double Trace = 1e-6;

    /// <summary>In burnt gas a smaller mole fraction counts against this one, the scale of limits on emissions.</summary>
    public const double Emission = 1e-5;

    /// <summary>In a steady flame, against the species' peak.</summary>
    public const double MajorSpecies = 0.1, MinorSpecies = 0.15;

    /// <summary>A species that is decaying exponentially, against its own value.</summary>
    public const double DecayingSpecies = 0.3;

    /// <summary>A species at rest, against its own value.</summary>
    public const double RestingSpecies = 0.1;

    /// <summary>The rate of dissipation at extinction.</summary>
    public const double Extinction = 0.05;

    /// <summary>The delay of a mixing layer, in which radicals diffuse away as they grow.</summary>
    public const double LayerDelay = 0.1;

    /// <summary>The multiple of each limit that holds between other inlets than the case's.</summary>
    public const double OtherInlets = 2;

    public static double InFlame(double peakMoleFraction) => peakMoleFraction >= MajorMoleFraction ? MajorSpecies : MinorSpecies;
}
