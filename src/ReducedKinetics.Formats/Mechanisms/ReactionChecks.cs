using ReducedKinetics.Chemistry;

namespace ReducedKinetics.Formats;

/// <summary>Whether one reaction makes sense.</summary>
internal static class ReactionChecks
{
    // Lumped mechanisms round their fractional coefficients. Both are relative to the atoms on one side.
    private const double SilentImbalance = 1e-6, ToleratedImbalance = 2e-3;

    private static readonly double[] ProbeTemperatures = [300, 500, 1000, 2000, 3000];

    public static void CheckBalance(ReactionEntry entry, IReadOnlyList<Species?> species, DiagnosticList diagnostics)
    {
        Reaction reaction = entry.Reaction;
        Dictionary<string, (double Left, double Right, double Size)> atoms = [];
        bool isWhole = true;
        foreach (var (side, isLeft) in new[] { (reaction.Reactants, true), (reaction.Products, false) })
        {
            foreach (SpeciesTerm term in side)
            {
                if (species[term.Species] is not { } molecule)
                {
                    return;
                }

                foreach ((Element element, double count) in molecule.Composition)
                {
                    var (left, right, size) = atoms.GetValueOrDefault(element.Symbol);
                    double n = term.Value * count;
                    atoms[element.Symbol] = (isLeft ? left + n : left, isLeft ? right : right + n, size + (Math.Abs(n) / 2));
                    isWhole &= double.IsInteger(term.Value) && double.IsInteger(count);
                }
            }
        }

        double worst = 0;
        List<string> faults = [];
        foreach (var (symbol, (left, right, size)) in atoms)
        {
            if (Math.Abs(left - right) / size is not <= SilentImbalance and var imbalance)
            {
                worst = Math.Max(worst, imbalance);
                faults.Add($"{symbol} is {Numbers.Brief(left, 8)} on the left and {Numbers.Brief(right, 8)} on the right");
            }
        }

        if (faults.Count > 0)
        {
            var severity = !isWhole && worst <= ToleratedImbalance ? Severity.Warning : Severity.Error;
            diagnostics.Add(entry.At.Describe(severity, $"{entry.Subject} does not balance: {string.Join("; ", faults)}."));
        }
    }

    public static void CheckRates(ReactionEntry entry, DiagnosticList diagnostics)
    {
        Reaction reaction = entry.Reaction;
        if ((Fault(reaction.Rate) ?? Fault(reaction.ReverseRate) ?? Fault(entry.Remainder?.Rate)) is { } fault)
        {
            diagnostics.Error(entry.At, $"{entry.Subject} {fault}.");
        }
        else if (Doubt(entry) is { } doubt)
        {
            diagnostics.Warn(entry.At, $"{entry.Subject} {doubt}.");
        }
    }

    private static string? Fault(RateLaw? rate) => rate switch
    {
        ArrheniusRate k when !double.IsFinite(k.Factor) || !double.IsFinite(k.ActivationTemperature) =>
            "has a rate parameter that is out of range in SI units",
        FalloffRate k when k.Low.Factor * k.High.Factor < 0 => "has low- and high-pressure limits of opposite signs",
        FalloffRate k => Fault(k.Low) ?? Fault(k.High),
        PlogRate k when k.Rates.IsEmpty || !k.Rates.All(level => level.Pressure > 0 && double.IsFinite(level.Pressure)) =>
            "needs rates at positive pressures",
        PlogRate k => k.Rates.Select(level => Fault(level.Rate)).FirstOrDefault(fault => fault is not null),
        ChebyshevRate k when !Ascends(k.Temperature) || !Ascends(k.Pressure) =>
            "needs Chebyshev ranges of temperature and pressure that are positive and ascend",
        ChebyshevRate { Coefficients: var rows }
            when rows.IsEmpty || rows.Any(row => row.IsEmpty || row.Length != rows[0].Length || !double.IsFinite(row[0])) =>
            "needs finite Chebyshev coefficients, in rows of one length",
        BlowersMaselRate k when k.BondTemperature <= Math.Max(0, k.Intrinsic.ActivationTemperature) =>
            "needs a bond energy w that is positive and above Ea0",
        BlowersMaselRate k => Fault(k.Intrinsic),
        LinearBurkeRate k =>
            Fault(k.Reference) ?? k.Colliders.Select(collider => Fault(collider.Rate)).FirstOrDefault(fault => fault is not null),
        _ => null,
    };

    private static string? Doubt(ReactionEntry entry) => entry.Reaction switch
    {
        { ThirdBody: { } m } when m.DefaultEfficiency < 0 || m.Efficiencies.Any(term => term.Value < 0) =>
            "has a negative efficiency",
        { Rate: ArrheniusRate { Factor: < 0 } or BlowersMaselRate { Intrinsic.Factor: < 0 } } when !entry.IsDuplicate =>
            "has a negative rate, and no duplicate to offset it",
        { Rate: PlogRate k } when !entry.IsDuplicate => NegativeLevel(k),
        _ => null,
    };

    private static string? NegativeLevel(PlogRate plog)
    {
        if (plog.Rates.All(level => level.Rate.Factor >= 0))
        {
            return null;
        }

        return (from level in plog.Rates.GroupBy(level => level.Pressure, level => level.Rate)
                from t in ProbeTemperatures
                where level.Sum(k => k.Factor * Math.Pow(t, k.Exponent) * Math.Exp(-k.ActivationTemperature / t)) < 0
                select $"has rates at {Numbers.Brief(level.Key)} Pa whose sum is negative at {Numbers.Brief(t)} K")
                    .FirstOrDefault();
    }

    private static bool Ascends(Interval range) => range.Low > 0 && range.High > range.Low && double.IsFinite(range.High);
}
