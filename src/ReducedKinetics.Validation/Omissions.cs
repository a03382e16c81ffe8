using ReducedKinetics.Checks;
using ReducedKinetics.Chemistry;
using ReducedKinetics.Reactors;
using ReducedKinetics.Runtime;

namespace ReducedKinetics.Validation;

/// <summary>What a report did not test.</summary>
internal static class Omissions
{
    public static IReadOnlyList<string> List(KineticsTable table, ValidationReport report)
    {
        IReadOnlyList<TestPoint> points = report.Points;
        List<string> omitted =
            [.. report.Verdict.NotRun.Select(check => $"{VerdictWords.Label(report.Verdict, check)}. {check.Reason}")];
        foreach (var same in report.Trials.SelectMany(trial => trial.Omitted.Select(text => (Text: text, Trial: trial)))
            .GroupBy(one => one.Text, one => one.Trial))
        {
            TestPoint[] places = [.. same.Select(trial => trial.Site.Point).Distinct()];
            bool isEverywhere = places.Length == report.Trials.Count(trial => trial.Study == same.First().Study);
            omitted.Add(isEverywhere ? same.Key : $"{same.Key} That holds at {string.Join("; ", places.Select(Wording.Point))}.");
        }

        if (table.Case is not null && NitricOxide.IndexIn(table.Mechanism) is not null
            && report.Compared.All(check => check.Kind != CheckKind.NitricOxide))
        {
            omitted.Add("NO: full kinetics give less than 1 ppm of it.");
        }

        if (table.Case is not { } built)
        {
            omitted.Add("Any reactor: the table holds no case, so it names no mixture to burn.");
        }
        else
        {
            omitted.Add(points.Count == 1
                ? "Any other mixture, enthalpy or pressure: the table holds one, so it cannot follow heat loss or stratification."
                : $"The ranges, other than at {points.Count} points between the nodes. The partially stirred reactor ran once.");
            if (built.IsNonPremixed)
            {
                omitted.Add(
                    "A flame in physical space: the flamelets are in mixture fraction. Premixed reactors ran only at equivalence "
                    + $"ratios from {Wording.Range(TestPoints.Flammable)}.");
            }

            if (built.WallTemperature is not null)
            {
                omitted.Add($"Heat loss beyond that of {Wording.Percent(points[^1].Exhaust)} cooled exhaust, and quenching.");
            }

            if (built.Reactor == ReactorKind.ConstantPressure)
            {
                omitted.Add(report.Compared.Any(check => check.Kind == CheckKind.LewisNumber)
                    ? "Stretch, thermal diffusion, walls, and a host solver's own discretisation."
                    : "Differential diffusion, stretch, walls, and a host solver's own discretisation.");
            }
        }

        if (!table.Has(Quantity.InvarianceDefect))
        {
            omitted.Add("The defect of invariance: the table does not hold it.");
        }

        omitted.Add("The mechanism itself: the truth here is its full kinetics, not experiment.");
        return omitted;
    }
}
