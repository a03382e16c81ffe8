namespace ReducedKinetics.Numerics;

/// <summary>One system in each lane: dy/dt = f(y), but 0 = f(y) for the two unknowns of the border.</summary>
internal unsafe interface ILaneSystem<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Where the entries of the Jacobian lie.</summary>
    LaneLuPlan Plan { get; }

    void Evaluate(T* state, T* values);

    /// <summary>Also writes the exact Jacobian into a cleared matrix.</summary>
    void Linearize(T* state, T* values, T* jacobian);
}
