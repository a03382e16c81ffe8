namespace ReducedKinetics.Runtime;

/// <summary>What a comparison had to do with the making of a table. A table file stores these by name.</summary>
public enum CheckRole
{
    /// <summary>The table does not say.</summary>
    Unrecorded,

    /// <summary>The table was made from the states that it runs through, so it flatters the table.</summary>
    Fitted,

    /// <summary>It chose between tables.</summary>
    Selection,

    /// <summary>The table has never seen it.</summary>
    HeldOut,
}
