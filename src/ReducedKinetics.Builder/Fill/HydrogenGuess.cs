using ReducedKinetics.Grids;
using ReducedKinetics.Reactors;
using ReducedKinetics.Runtime;

namespace ReducedKinetics.Builder;

/// <summary>The paper's first guesses, on the lattice of the two hydrogen coordinates.</summary>
internal static class HydrogenGuess
{
    /// <param name="job">The slice.</param>
    /// <param name="layout">Its lattice.</param>
    /// <param name="guess">One that its samples allow.</param>
    /// <param name="anchor">The rate of the anchor to an ignition trajectory, in reciprocal delays.</param>
    public static FirstGrid Of(SliceJob job, TableLayout layout, FirstGuess guess, double anchor)
    {
        Slice slice = job.Slice;
        double[][] weights = new HydrogenCoordinates(slice).Weights;
        FedSystem? fed = guess == FirstGuess.Flame ? new FedSystem(slice.System, slice.Unburnt, weights) : null;
        LatticeGrid grid = SliceLattice.EmptyGrid(slice, weights, layout, fed);
        var first = new FirstGrid(layout, grid, "quasi-equilibrium grid", null);
        if (guess == FirstGuess.QuasiEquilibrium)
        {
            LatticeFill.QuasiEquilibrium(grid, slice.Equilibrium, job.Parallel);
        }
        else if (guess == FirstGuess.Flame)
        {
            LatticeFill.FlagExtension(grid, [.. job.Samples.Flame!.States, slice.Equilibrium], job.Parallel);
            first = first with { Origin = "flag extension of the flame" };
        }
        else
        {
            BatchHistory ignition = slice.Ignite();
            LatticeFill.FlagExtension(
                grid, [.. ignition.Samples.Select(gas => slice.Positive(gas.Moles)), slice.Equilibrium], job.Parallel);
            first = first with { Origin = "flag extension of the ignition trajectory" };
            if (anchor > 0 && job.Samples.BlowOutTemperature is { } kelvin)
            {
                first = first with
                {
                    Origin = FormattableString.Invariant($"{first.Origin}, anchored below {kelvin:0} K"),
                    Anchor = Refinement.BelowBlowOut(grid, slice, kelvin, anchor / ignition.HalfBurnt!.Value),
                };
            }
        }

        if (job.Neighbour is { } neighbour)
        {
            StartFrom(neighbour, grid, job);
        }

        return first;
    }

    private static void StartFrom(TableContents neighbour, LatticeGrid grid, SliceJob job) => LatticeFill.FromNeighbour(
        grid,
        (node, state) =>
        {
            int n = neighbour.SpeciesCount;
            job.Slice.Active.Gather(neighbour.SpecificMoles.Slice((long)node * n, n), state);
            return Array.TrueForAll(state, amount => amount > 0);
        },
        job.Parallel);
}
