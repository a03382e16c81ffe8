namespace ReducedKinetics.Reactors;

/// <summary>There is no flame: the gas ignites by itself, it does not burn, or its mechanism has no transport data.</summary>
public sealed class NoFlameException : Exception
{
    /// <summary>For a mixture that has no flame speed.</summary>
    /// <param name="reason">The cause, as a clause.</param>
    /// <param name="advice">What to do about it, as a sentence.</param>
    public NoFlameException(string reason, string advice)
        : this("flame speed", reason, advice)
    {
    }

    private NoFlameException(string missing, string reason, string advice)
        : base($"There is no {missing}: {reason}. {advice}") => Reason = reason;

    /// <summary>The cause, as a clause.</summary>
    public string Reason { get; }

    /// <summary>For two streams that hold no flame between them.</summary>
    internal static NoFlameException Between(string reason, string advice) => new("flame between the streams", reason, advice);
}
