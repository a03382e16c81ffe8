using System.Globalization;

namespace ReducedKinetics.Runtime;

/// <summary>Counters for one call or many.</summary>
/// <param name="Cells">The cells that were asked for.</param>
/// <param name="OffTable">Those that the table did not hold.</param>
/// <param name="Unanswered">Those of them that got no result.</param>
/// <param name="Farthest">The cell that lay farthest outside, if any did.</param>
public readonly record struct StepSummary(long Cells, long OffTable, long Unanswered, Excursion? Farthest)
{
    /// <summary>The counters of both.</summary>
    public StepSummary Add(in StepSummary other) => new(
        Cells + other.Cells,
        OffTable + other.OffTable,
        Unanswered + other.Unanswered,
        Farthest is null || other.Farthest?.Excess > Farthest.Value.Excess ? other.Farthest : Farthest);

    /// <summary>Keeps a cell if it is the farthest so far, and counts nothing.</summary>
    internal StepSummary Note(in Excursion excursion) => Add(new StepSummary(0, 0, 0, excursion));

    /// <summary>The counters of a run of cells that starts at a later place in its batch.</summary>
    internal StepSummary From(int first) =>
        Farthest is { } found ? this with { Farthest = found with { Cell = first + found.Cell } } : this;
}

/// <summary>How one cell left the table.</summary>
/// <param name="Cell">Its place in its batch.</param>
/// <param name="Status">The reason.</param>
/// <param name="Axis">The axis that it left; for a masked state, the first coordinate.</param>
/// <param name="Value">Its value on that axis.</param>
/// <param name="Low">Where the axis starts at that cell.</param>
/// <param name="High">Where the axis ends at that cell.</param>
public readonly record struct Excursion(int Cell, CellStatus Status, TableAxis Axis, double Value, double Low, double High)
{
    /// <summary>The distance past the nearer end, relative to the size of the ends.</summary>
    internal double Excess => Status switch
    {
        CellStatus.NotFinite => double.PositiveInfinity,
        CellStatus.Impossible or CellStatus.IntegrationFailed => double.MaxValue,
        CellStatus.AboveTolerance => 0,
        _ => Math.Max(Math.Max(Low - Value, Value - High), 0) / Math.Max(Math.Max(Math.Abs(Low), Math.Abs(High)), 1e-300),
    };

    /// <summary>The cause in words.</summary>
    public override string ToString()
    {
        string name = Axis.Name.Replace('_', ' '), unit = Axis.Unit == "1" ? "" : " " + Axis.Unit;
        return Status switch
        {
            CellStatus.NotFinite => Invariant($"the {name} is {Value}"),
            CellStatus.Impossible => Invariant($"the {name} is {Value:G6}{unit}, which no such gas has"),
            CellStatus.IntegrationFailed => Invariant($"the integrator could not finish a step of {Value:G6} s"),
            CellStatus.AboveTolerance => "the step is longer than the table's",
            CellStatus.Masked =>
                Invariant($"the state at {name} = {Value:G6}{unit} is impossible or too cold, or leaves the table"),
            _ when Low == High => Invariant($"the {name} is {Value:G6}{unit}, and the table holds only {Low:G6}{unit}"),
            _ => Invariant($"the {name} is {Value:G6}{unit}, and the table runs from {Low:G6} to {High:G6}{unit}"),
        };
    }

    private static string Invariant(FormattableString text) => text.ToString(CultureInfo.InvariantCulture);
}
