namespace ReducedKinetics.Reactors.Flames;

/// <summary>A flame on a mesh that can be refined.</summary>
/// <param name="Places">Of the points, rising.</param>
/// <param name="Unknowns">As <see cref="FlameEquations"/> lays them out. A solver changes them in place.</param>
internal sealed record FlameMesh(double[] Places, double[] Unknowns)
{
    /// <summary>How far a point may lie from the line between its neighbours, as a share of the component's scale.</summary>
    private const double Bend = 0.01;

    public int Count => Places.Length;

    public double Parameter => Math.Exp(Unknowns[^1]);

    /// <summary>The number of unknowns at a point.</summary>
    public int Size => Unknowns.Length / Count;

    public static FlameMesh Of(IReadOnlyList<double> places, Func<double, double[]> pointAt, double parameter) =>
        new([.. places], [.. places.SelectMany(pointAt), Math.Log(parameter)]);

    public static double[] Between(double[] from, double[] to, double share) =>
        [.. from.Zip(to, (a, b) => a + (share * (b - a)))];

    public double[] Point(int i) => Unknowns[(i * Size)..((i + 1) * Size)];

    /// <summary>The unknowns at any place, which are constant beyond the ends.</summary>
    public double[] At(double place)
    {
        int found = Array.BinarySearch(Places, place), after = ~found;
        return found >= 0 ? Point(found)
            : after == 0 || after == Count ? Point(Math.Min(after, Count - 1))
            : Between(Point(after - 1), Point(after), (place - Places[after - 1]) / (Places[after] - Places[after - 1]));
    }

    /// <summary>With a point added on each side of those where a profile bends too much. Null if none does.</summary>
    public FlameMesh? Adapted(FlameEquations equations)
    {
        var scales = new double[Size];
        equations.Scales(Unknowns, scales);
        bool[] bends = [.. Places.Select((_, i) => i > 0 && i < Count - 1 && Bends(i, scales))];
        return bends.Contains(true) ? Split(i => bends[i] || bends[i + 1]) : null;
    }

    public FlameMesh Halved() => Split(_ => true);

    private bool Bends(int i, double[] scales) =>
        Between(Point(i - 1), Point(i + 1), (Places[i] - Places[i - 1]) / (Places[i + 1] - Places[i - 1]))
            .Where((straight, k) => Math.Abs(Unknowns[(i * Size) + k] - straight) > Bend * scales[k]).Any();

    private FlameMesh Split(Func<int, bool> splitsAfter)
    {
        IEnumerable<double> middles =
            Enumerable.Range(0, Count - 1).Where(splitsAfter).Select(i => (Places[i] + Places[i + 1]) / 2);
        return Of([.. Places.Concat(middles).Order()], At, Parameter);
    }
}
