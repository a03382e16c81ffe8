namespace ReducedKinetics.Runtime;

/// <summary>What the builder did, and how far it found the result to be from full kinetics.</summary>
/// <param name="Construction">How the grid was made, in words.</param>
/// <param name="Errors">Each comparison that it made.</param>
public sealed record TableAccuracy(string Construction, IReadOnlyList<MeasuredError> Errors)
{
    /// <summary>The largest <see cref="MeasuredError.Size"/> of the judged comparisons that ran.</summary>
    public double Worst =>
        Errors.Where(error => error.IsJudged && !double.IsNaN(error.Full)).Select(error => error.Size).DefaultIfEmpty(0).Max();

    /// <summary>Whether the comparisons have their kinds, roles and limits. Those of a table from version 0.1 do not.</summary>
    public bool HasRoles => Errors.Any(error => error.Role != CheckRole.Unrecorded);

    /// <summary>
    /// Whether the rates were fitted to the case's own ignition, stirred reactors and flame, which then flatter the table.
    /// </summary>
    public bool HasFittedRates => Construction.Contains("fitted rates", StringComparison.Ordinal);

    /// <summary>The tables that the builder tried, in their order. Empty if it recorded none.</summary>
    public IReadOnlyList<TableAttempt> Attempts { get; init; } = [];
}

/// <summary>A table that the builder made on its way to the tolerance.</summary>
/// <param name="Dimension">Its number of coordinates.</param>
/// <param name="Construction">How its grid was made, in words.</param>
/// <param name="Worst">Its largest error against full kinetics; infinite if a comparison failed.</param>
/// <param name="IsKept">Whether it is the table that was written.</param>
public sealed record TableAttempt(int Dimension, string Construction, double Worst, bool IsKept);

/// <summary>One comparison of a table with full kinetics.</summary>
/// <param name="Name">What was compared.</param>
/// <param name="Unit">The SI unit of the three values.</param>
/// <param name="Full">The value on full kinetics; NaN if the comparison could not run.</param>
/// <param name="Table">The value on the table; NaN if it gave none.</param>
/// <param name="FirstGuess">The value on the grid before it was refined; NaN if that gave none or was not run.</param>
/// <param name="Scale">
/// What errors are relative to: the value itself, or for a temperature the rise from fresh to burnt gas.
/// </param>
public sealed record MeasuredError(string Name, string Unit, double Full, double Table, double FirstGuess, double Scale)
{
    /// <summary>The table's error as a share of <see cref="Scale"/>.</summary>
    public double Relative => (Table - Full) / Scale;

    /// <summary>The multiple of a table's tolerance that this error may reach. It exceeds 1 for species.</summary>
    public double Leeway { get; init; } = 1;

    /// <summary>What was run.</summary>
    public CheckKind Kind { get; init; }

    /// <summary>Whether the table was made from it, was chosen by it, or has never seen it.</summary>
    public CheckRole Role { get; init; }

    /// <summary>Whether the case's purpose makes it count.</summary>
    public bool IsJudged { get; init; } = true;

    /// <summary>The largest size of <see cref="Relative"/> that holds, if the table records it.</summary>
    public double? Allowed { get; init; }

    /// <summary>Why it does not hold or could not run, if the table records that.</summary>
    public string? Reason { get; init; }

    /// <summary>The fresh mixture, in K and Pa, if the table records it. A mixing layer's equivalence ratio is NaN.</summary>
    public (double EquivalenceRatio, double Temperature, double Pressure, double Exhaust)? Point { get; init; }

    /// <summary>The magnitude of <see cref="Relative"/> over <see cref="Leeway"/>. Infinite if the comparison failed.</summary>
    public double Size => double.IsNaN(Relative) ? double.PositiveInfinity : Math.Abs(Relative) / Leeway;
}
