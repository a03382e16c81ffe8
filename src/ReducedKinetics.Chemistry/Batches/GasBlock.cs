namespace ReducedKinetics.Chemistry;

/// <summary>Some cells of gas for a <see cref="BatchIntegrator"/>. Each array has an entry, or a row, for each cell.</summary>
internal sealed class GasBlock(int capacity, int species)
{
    private readonly double[] before = new double[capacity * species], after = new double[capacity * species];

    public double[] Thermal { get; } = new double[capacity];

    public double[] Mechanical { get; } = new double[capacity];

    public double[] Seconds { get; } = new double[capacity];

    /// <summary>K: a guess, or the last result.</summary>
    public double[] Temperature { get; } = new double[capacity];

    /// <summary>The integrator's own: the step that it tries first.</summary>
    public double[] FirstSteps { get; } = new double[capacity];

    /// <summary>Whether the last work on the cell succeeded.</summary>
    public bool[] IsGood { get; } = new bool[capacity];

    /// <summary>The mass fractions before the step.</summary>
    public Span<double> Before(int cell) => before.AsSpan(cell * species, species);

    /// <summary>The mass fractions after it.</summary>
    public Span<double> After(int cell) => after.AsSpan(cell * species, species);
}
