namespace ReducedKinetics.Reactors.Flames;

/// <summary>How species diffuse in a flame in physical space.</summary>
public enum DiffusionModel
{
    /// <summary>Every species diffuses as heat does, with ρD = λ/cp.</summary>
    UnityLewis,

    /// <summary>
    /// Each has its mixture-averaged coefficient, with a correction velocity and no thermal diffusion. It needs full kinetics.
    /// </summary>
    MixtureAveraged,
}
