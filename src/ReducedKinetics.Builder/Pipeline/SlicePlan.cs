using ReducedKinetics.Runtime;

namespace ReducedKinetics.Builder;

/// <summary>What the stages of one slice work on.</summary>
/// <param name="Samples">The slice and its states on full kinetics.</param>
/// <param name="Parallel">Threads and cancellation. The table does not depend on the number of threads.</param>
/// <param name="IsAlone">Whether the lattice is this slice's own, and may have a node moved onto equilibrium.</param>
/// <param name="Neighbour">A finished slice beside it, for a plan that starts from one.</param>
internal sealed record SliceJob(SliceSamples Samples, ParallelOptions Parallel, bool IsAlone, TableContents? Neighbour = null)
{
    public Slice Slice => Samples.Slice;
}

/// <summary>The coordinates and the lattice that all the slices of a table share, and how each is filled.</summary>
internal abstract record SlicePlan
{
    /// <summary>Of the coordinates' axes, slowest first.</summary>
    public abstract IReadOnlyList<GradedSpacing> AxisSpacings { get; }

    /// <summary>Whether a slice is quicker to build from a finished one beside it.</summary>
    public abstract bool StartsFromNeighbours { get; }

    public int NodeCount => AxisSpacings.Aggregate(1, (count, spacing) => count * (spacing.Cells + 1));

    /// <summary>The maps that a ladder usually has, with their slopes.</summary>
    protected abstract int UsualMaps { get; }

    /// <summary>The bytes of a slice, with a ladder of the usual length.</summary>
    public long Bytes(int species) => NodeCount * (21 + ((AxisSpacings.Count + 1) * ((8L * species) + (4 * UsualMaps))));

    /// <summary>Lays a lattice over the states that the slice is to hold.</summary>
    public abstract TableLayout Region(SliceJob job);

    /// <summary>Puts a first guess at the lattice's nodes.</summary>
    public abstract FirstGrid Fill(SliceJob job, TableLayout layout);
}
