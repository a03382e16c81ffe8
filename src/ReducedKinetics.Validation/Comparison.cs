using ReducedKinetics.Checks;

namespace ReducedKinetics.Validation;

/// <summary>One figure on full kinetics and on the table. <see cref="Check"/> says more about it.</summary>
/// <param name="Test">The kind of check that it comes from, as the JSON spells it: ignition, psr, flame and so on.</param>
/// <param name="Name">What was compared.</param>
/// <param name="Point">The fresh mixture.</param>
/// <param name="Unit">The SI unit of the three values.</param>
/// <param name="Full">The value on full kinetics.</param>
/// <param name="Table">The value on the table; NaN if it gave none.</param>
/// <param name="Scale">
/// What the error is relative to: the value itself, or for a temperature the rise from fresh to burnt gas.
/// </param>
/// <param name="IsJudged">Whether the tolerance applies to it. The others are shown for information.</param>
public sealed record Comparison(
    string Test, string Name, TestPoint Point, string Unit, double Full, double Table, double Scale, bool IsJudged)
{
    /// <summary>The relative error that it is allowed even where the tolerance is smaller.</summary>
    public double LeastTolerance { get; init; }

    /// <summary>The table's error as a share of <see cref="Scale"/>.</summary>
    public double Relative => (Table - Full) / Scale;

    /// <summary>The size of that error. It is infinite if the table gave no value.</summary>
    public double Error => double.IsNaN(Relative) ? double.PositiveInfinity : Math.Abs(Relative);

    internal static Comparison Of(Check check, double tolerance) => new(
        CheckKinds.Key(check.Kind), check.Name, check.Point!, check.Unit, check.Full, check.Table, check.Scale, check.IsJudged)
    {
        LeastTolerance = check.Allowed > tolerance ? check.Allowed : 0,
    };
}
