namespace ReducedKinetics.Chemistry;

/// <summary>How a step or an integration ended.</summary>
public enum IntegrationStatus
{
    /// <summary>It met its tolerances.</summary>
    Success,

    /// <summary>The state or its derivative is not finite, here or in every step that was tried from here.</summary>
    NotFinite,

    /// <summary>No step that is large enough to change the time met the tolerances.</summary>
    StepTooSmall,

    /// <summary>It used up <see cref="StiffIntegrator.MaxSteps"/>.</summary>
    TooManySteps,
}
