using ReducedKinetics.Grids;

namespace ReducedKinetics.Builder;

/// <summary>The method of invariant grids, for chemistry alone or under the samples' transport.</summary>
/// <remarks>
/// A node solves f(z) + d(z) + k (z₀ − z) + Σ w (z upwind − z) = 0, where the rates w hold its coordinates in place. On a guide
/// d = −f, so the guide's own state is the solution and the table has its rates. Beside it, what is faster than k relaxes.
/// </remarks>
internal static class Refinement
{
    /// <summary>Information from the inflow has to cross the whole lattice. An anchored node needs only its neighbours.</summary>
    private const int MostSweeps = 16, AnchoredSweeps = 1;

    /// <summary>
    /// The pull of the first guess in each cell that the flow crosses. Slow motions that no coordinate follows then stay near the
    /// samples, and do not take the history of some corner of the lattice.
    /// </summary>
    private const double Pull = 0.8;

    /// <summary>
    /// The parts of k, as multiples of the rate at which the guides' flows renew the gas and of that at which their chemistry
    /// crosses cells. A quarter or four times these changes a flamelet by a few kelvin.
    /// </summary>
    private const double PerRenewal = 3, PerCrossing = 2;

    /// <summary>The span of temperature over which an anchor below blow-out sets in, K.</summary>
    private const double AnchorFade = 200;

    public static LatticeRefinement Run(FirstGrid first, ParallelOptions parallel) =>
        UpwindRefinement.Run(
            first.Grid,
            first.IsSampled ? AnchoredSweeps : MostSweeps,
            first.Anchor,
            parallel,
            isNearlyInvariant: first.IsSampled);

    /// <summary>For a guess from samples. Whatever is slower than their horizon, in s, keeps what they have.</summary>
    public static Anchor ToSamples(SampledGuess guess, double horizon) =>
        new(guess.Grid, node => (1 / horizon) + (PerRenewal * guess.Renewal[node]) + (PerCrossing * guess.Speed[node]))
        {
            PerCell = Pull,
            Transport = guess.Transport,
        };

    /// <summary>
    /// Gas that is colder than any stirred reactor burns is in its induction. Hotter gas is left to become invariant.
    /// </summary>
    public static Anchor BelowBlowOut(LatticeGrid grid, Slice slice, double blowOutTemperature, double rate) => new(grid, node =>
        rate * Math.Clamp((blowOutTemperature - slice.System.Temperature(grid.State(node))) / AnchorFade, 0, 1));
}
