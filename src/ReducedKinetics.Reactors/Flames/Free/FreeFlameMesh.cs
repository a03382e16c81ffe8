namespace ReducedKinetics.Reactors.Flames;

/// <summary>
/// The first mesh of a free flame, in s = ∫ dx cp/λ. There heat diffuses with a constant coefficient, and m s is the Péclet
/// number. The point at zero is the anchor.
/// </summary>
internal static class FreeFlameMesh
{
    /// <summary>The progress that is held at the anchor, which keeps the flame in its place.</summary>
    public const double AnchorProgress = 0.3;

    // In Péclet numbers. The preheat zone falls off as exp(m s), and the tail of recombination is long.
    private const double Inlet = -12, ZoneEnd = 2, Outlet = 500, ZoneSpacing = 0.125, Growth = 1.3;

    /// <summary>The mesh for a mass flux, given the unknowns at each place.</summary>
    /// <param name="massFlux">kg/m²/s.</param>
    /// <param name="reach">How many times farther upstream than heat the quickest species diffuses.</param>
    /// <param name="pointAt">Takes s.</param>
    public static FlameMesh Graded(double massFlux, double reach, Func<double, double[]> pointAt)
    {
        List<double> peclets = [0];
        for (double spacing = ZoneSpacing; peclets[0] > reach * Inlet; spacing *= Growth)
        {
            peclets.Insert(0, peclets[0] - spacing);
        }

        for (double spacing = ZoneSpacing; peclets[^1] < Outlet; spacing *= peclets[^1] < ZoneEnd ? 1 : Growth)
        {
            peclets.Add(peclets[^1] + spacing);
        }

        return FlameMesh.Of([.. peclets.Select(peclet => peclet / massFlux)], pointAt, massFlux);
    }

    public static int Anchor(FlameMesh mesh) => Array.IndexOf(mesh.Places, 0);

    /// <summary>Whether the mass flux has moved so far that the mesh no longer fits the flame.</summary>
    public static bool IsOutgrown(FlameMesh mesh, double reach) =>
        mesh.Places[0] * mesh.Parameter / (reach * Inlet) is < 0.5 or > 2.5;
}
