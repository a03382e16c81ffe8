namespace ReducedKinetics.Builder;

/// <summary>The grid that the method of invariant grids starts from.</summary>
public enum FirstGuess
{
    /// <summary>Each node maximises the entropy.</summary>
    QuasiEquilibrium = 0,

    /// <summary>
    /// The flag extension of the true ignition trajectory: each node is as near to it as it can be, in relative entropy.
    /// </summary>
    Ignition = 1,

    /// <summary>
    /// The same with the profile of the laminar flame, for a mixture too cold to ignite. It is refined with fresh gas mixing in.
    /// </summary>
    Flame = 2,
}

/// <summary>What the builder is doing.</summary>
/// <param name="Stage">In words.</param>
/// <param name="Fraction">How much of the whole build is done, from 0 to 1. It never falls.</param>
public sealed record BuildProgress(string Stage, double Fraction);

/// <summary>How to build. What is left out, the builder decides by the errors that it measures.</summary>
public sealed record BuildOptions
{
    /// <summary>The largest <see cref="Fineness"/>. Time, memory and size grow with its square.</summary>
    public const int FinestLattice = 4;

    /// <summary>The threads to use. The table does not depend on it.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The first guess. Over ranges, a slice that does not allow it takes its own best.</summary>
    public FirstGuess? FirstGuess { get; init; }

    /// <summary>The parts that each cell of the standard lattice is cut into, along each axis.</summary>
    public int? Fineness { get; init; }

    /// <summary>
    /// The most slices of a table over ranges. The builder stops adding them there, and reports the error that remains.
    /// </summary>
    public int MostSlices { get; init; } = 2000;

    /// <summary>
    /// Where a table over ranges keeps its slices while it is built, so that it need not fit in memory and can resume after being
    /// killed. <see cref="TableBuilder.Build"/> has no use for it.
    /// </summary>
    public string? CheckpointFolder { get; init; }

    /// <summary>Other processes that build the slices of a table over ranges. The table does not depend on it.</summary>
    internal IBuildWorkers? Workers { get; init; }

    /// <summary>Receives what the user should know, such as that a checkpoint was not used.</summary>
    public Action<string>? Notice { get; init; }

    /// <summary>Receives reports, one at a time.</summary>
    public Action<BuildProgress>? Progress { get; init; }

    internal ParallelOptions Parallel(CancellationToken cancellation) =>
        new() { MaxDegreeOfParallelism = Threads, CancellationToken = cancellation };
}
