using ReducedKinetics.Runtime;
using ReducedKinetics.Validation;

namespace ReducedKinetics.Checks;

/// <summary>One figure on full kinetics and on a table.</summary>
/// <param name="Kind">What was run.</param>
/// <param name="Name">What was compared, for people to read.</param>
/// <param name="Point">Where in the case, if at one place.</param>
/// <param name="Unit">The SI unit of the three values.</param>
/// <param name="Full">The value on full kinetics; NaN if the check could not run.</param>
/// <param name="Table">The value on the table; NaN if it gave none.</param>
/// <param name="Scale">
/// What the error is relative to: the value itself, a species' peak, or for a temperature the rise from fresh to burnt gas.
/// </param>
public sealed record Check(CheckKind Kind, string Name, TestPoint? Point, string Unit, double Full, double Table, double Scale)
{
    /// <summary>Whether the table was made from it, was chosen by it, or has never seen it.</summary>
    public required CheckRole Role { get; init; }

    /// <summary>Whether the case's purpose makes it count. The others are reported only.</summary>
    public required bool IsJudged { get; init; }

    /// <summary>The largest <see cref="Error"/> that holds.</summary>
    public required double Allowed { get; init; }

    /// <summary>Why it does not hold or could not run, in sentences. Null if it holds.</summary>
    public string? Reason { get; init; }

    /// <summary>Whether full kinetics gave something to compare with.</summary>
    public bool HasRun => !double.IsNaN(Full);

    /// <summary>The table's error as a share of <see cref="Scale"/>.</summary>
    public double Relative => (Table - Full) / Scale;

    /// <summary>The size of that error. It is infinite if either value is missing.</summary>
    public double Error => double.IsNaN(Relative) ? double.PositiveInfinity : Math.Abs(Relative);

    /// <summary>The error as a share of what is allowed.</summary>
    public double Share => Error / Allowed;

    /// <summary>Whether it ran, and is within what is allowed.</summary>
    public bool Holds => Error <= Allowed;

    /// <summary>Whether it is judged, ran, and does not hold.</summary>
    public bool Fails => IsJudged && HasRun && !Holds;
}
