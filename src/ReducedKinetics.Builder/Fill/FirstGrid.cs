using ReducedKinetics.Grids;
using ReducedKinetics.Runtime;

namespace ReducedKinetics.Builder;

/// <summary>A first guess, and how the method of invariant grids is to refine it.</summary>
/// <param name="Layout">The table's axes.</param>
/// <param name="Grid">The states, which refinement changes in place.</param>
/// <param name="Origin">Where they come from, in words.</param>
/// <param name="Anchor">What draws the nodes back to them, and the transport that acts there. Null for neither.</param>
/// <param name="IsSampled">Whether it is from samples. Then it is near its solution, and on the region that they reach.</param>
internal sealed record FirstGrid(TableLayout Layout, LatticeGrid Grid, string Origin, Anchor? Anchor, bool IsSampled = false);
