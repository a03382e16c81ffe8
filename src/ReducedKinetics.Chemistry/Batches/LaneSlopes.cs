namespace ReducedKinetics.Chemistry;

/// <summary>The derivatives of a rate coefficient that depends on more than the temperature.</summary>
internal struct LaneSlopes<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>∂k/∂ ln T at constant concentrations.</summary>
    public T ByLogTemperature;

    /// <summary>∂k/∂ ln ρ at constant temperature and composition.</summary>
    public T ByLogDensity;

    /// <summary>The part of ∂k/∂cⱼ that is the same for every species.</summary>
    public T ByTotal;

    /// <summary>∂k/∂[M].</summary>
    public T ByCollider;
}
