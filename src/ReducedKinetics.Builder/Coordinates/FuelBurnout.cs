namespace ReducedKinetics.Builder;

/// <summary>The progress variable of a mixture in which a reactant runs out well before the gas is at rest.</summary>
/// <remarks>
/// The burnt gas then lies on a face of the possible states, and just inside that face the rates are thousands of times faster.
/// No lattice can interpolate across that, so this variable makes the face the lattice's last level. It counts the atoms of one
/// of the reactant's elements: whole in the species that outlast it, and half in those that vanish with it.
/// </remarks>
internal static class FuelBurnout
{
    /// <summary>
    /// A reactant has run out at this share of its fresh amount. What vanishes with it is below the next of its peak.
    /// </summary>
    private const double RunOut = 1e-4, Vanished = 0.03;

    /// <summary>
    /// It counts if this share of the way to burnt gas remains then, or if at rest less than the next is left of it.
    /// </summary>
    private const double Tail = 0.03, Gone = 1e-8;

    /// <summary>With more than this share of the way left, it has only broken up, as a large fuel does before it burns.</summary>
    private const double FirstStage = 0.5;

    /// <summary>The weights, or null if no reactant runs out so early.</summary>
    public static double[]? Weights(Slice slice, SliceSamples states)
    {
        double[][] path = [.. states.Guides.SelectMany(guide => guide.States)];
        double[][] After(int reactant) => [.. path.Where(state => state[reactant] < RunOut * slice.Unburnt[reactant])];
        double Left(int reactant) =>
            After(reactant).Select(state => Slice.Distance(state, slice.Equilibrium)).DefaultIfEmpty(0).Max();
        int[] species = [.. Enumerable.Range(0, slice.Active.Count)];

        int[] gone = [.. species.Where(i => slice.Equilibrium[i] < Gone * slice.Unburnt[i] && After(i).Length > 0)];
        int[] early = [.. species.Where(i => Left(i) > Tail * Slice.Distance(slice.Start, slice.Equilibrium))];
        if (gone.Length + early.Length == 0)
        {
            return null;
        }

        // Of a blend, a minor part may run out long before the rest.
        int main = (gone.Length > 0 ? gone : early).MinBy(Left);
        if (Left(main) > FirstStage * Slice.Distance(slice.Start, slice.Equilibrium))
        {
            return null;
        }

        double[][] burnt = After(main);
        double[] shares = [.. species.Select(i =>
            !slice.Active.Reacts[i] ? 0
            : burnt.Max(state => state[i]) > Vanished * path.Max(state => state[i]) ? 1
            : slice.Unburnt[i] > 0 ? 0
            : 0.5)];

        // The element that the fresh gas has least of outside the reactant lets the sum start from zero.
        double[] Counting(string element, double inReactant) =>
            [.. species.Select(i => shares[i] * slice.Mechanism.Species[slice.Active.Indices[i]].Atoms(element) / inReactant)];
        return slice.Mechanism.Species[slice.Active.Indices[main]].Composition
            .Select(part => Counting(part.Element.Symbol, part.Count))
            .OrderBy(weights => Slice.Weigh(weights, slice.Unburnt)).ThenBy(weights => weights.Count(weight => weight > 0))
            .First();
    }
}
