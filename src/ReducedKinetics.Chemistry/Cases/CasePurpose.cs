namespace ReducedKinetics.Chemistry;

/// <summary>What a table is for. That picks the states it is made from, and the checks that it has to pass.</summary>
[Flags]
public enum CasePurpose
{
    /// <summary>Not stated: <see cref="CombustionCase.ResolvePurpose"/> works it out.</summary>
    None = 0,

    /// <summary>Premixed or non-premixed flames, and the gas before and behind them.</summary>
    Flames = 1,

    /// <summary>Gas that ignites by itself, fresh or mixed with burnt gas.</summary>
    Ignition = 2,

    /// <summary>Perfectly and partially stirred reactors.</summary>
    Stirred = 4,
}
