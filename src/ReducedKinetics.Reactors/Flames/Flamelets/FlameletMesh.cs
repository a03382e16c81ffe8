namespace ReducedKinetics.Reactors.Flames;

/// <summary>Meshes in mixture fraction, and the shapes of the dissipation rate on them.</summary>
public static class FlameletMesh
{
    /// <summary>Nodes from one mixture fraction to another, which crowd about a third as sinh does about zero.</summary>
    /// <param name="lean">The first node.</param>
    /// <param name="rich">The last node.</param>
    /// <param name="centre">Usually the stoichiometric mixture fraction.</param>
    /// <param name="count">The number of nodes, with both ends.</param>
    /// <param name="width">Of the crowded part, as a share of the distance from the centre to the nearer end.</param>
    public static double[] Clustered(double lean, double rich, double centre, int count, double width = 0.35)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 3);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width);
        RequireInside(lean, rich, centre);
        double scale = width * Math.Min(centre - lean, rich - centre);
        double from = Math.Asinh((lean - centre) / scale), to = Math.Asinh((rich - centre) / scale);
        IEnumerable<double> inner =
            Enumerable.Range(1, count - 2).Select(i => centre + (scale * Math.Sinh(double.Lerp(from, to, i / (count - 1.0)))));
        return [lean, .. inner, rich];
    }

    /// <summary>
    /// The shape in a counterflow, exp(−2 [erfc⁻¹ 2x]²) with x from 0 to 1 across the mesh, scaled to 1 at a mixture fraction.
    /// </summary>
    public static double[] Counterflow(IReadOnlyList<double> mesh, double reference) =>
        Shape(mesh, reference, x => x is > 0 and < 1 ? Math.Exp(-2 * Math.Pow(InverseErfc(2 * Math.Min(x, 1 - x)), 2)) : 0);

    /// <summary>The shape x (1 − x), with x from 0 to 1 across the mesh, scaled to 1 at a mixture fraction.</summary>
    public static double[] Parabola(IReadOnlyList<double> mesh, double reference) => Shape(mesh, reference, x => x * (1 - x));

    private static double[] Shape(IReadOnlyList<double> mesh, double reference, Func<double, double> profile)
    {
        RequireInside(mesh[0], mesh[^1], reference);
        double At(double place) => profile((place - mesh[0]) / (mesh[^1] - mesh[0]));
        double unit = At(reference);
        return [.. mesh.Select(place => At(place) / unit)];
    }

    private static void RequireInside(double lean, double rich, double place)
    {
        if (!(lean < place && place < rich))
        {
            throw new ArgumentOutOfRangeException(nameof(place), place, "The mixture fraction must lie between the two ends.");
        }
    }

    /// <summary>For values up to 1, by Newton's method on ln erfc, which is concave.</summary>
    private static double InverseErfc(double value)
    {
        double x = Math.Sqrt(-Math.Log(value)), step;
        do
        {
            double scaled = ScaledErfc(x);
            step = (Math.Log(scaled / value) - (x * x)) * scaled * Math.Sqrt(Math.PI) / 2;
            x += step;
        }
        while (Math.Abs(step) > 1e-9);

        return x;
    }

    /// <summary>exp(x²) erfc x, from the power series of erf or, where that cancels, from Laplace's continued fraction.</summary>
    private static double ScaledErfc(double x)
    {
        const int Terms = 60;
        double sum = x;
        for (int n = Terms; n > 0; n--)
        {
            sum = x + (x < 2 ? sum * 2 * x * x / ((2 * n) + 1) : n / (2 * sum));
        }

        return x < 2 ? Math.Exp(x * x) - (2 * sum / Math.Sqrt(Math.PI)) : 1 / (sum * Math.Sqrt(Math.PI));
    }
}
