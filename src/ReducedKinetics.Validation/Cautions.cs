using ReducedKinetics.Checks;

namespace ReducedKinetics.Validation;

/// <summary>What a reader who signs should know, although the verdict does not rest on it.</summary>
internal static class Cautions
{
    public static IEnumerable<string> List(ValidationReport report)
    {
        foreach (var kind in report.Compared.Where(check => !check.IsJudged && !check.Holds).GroupBy(check => check.Kind))
        {
            yield return $"{CheckKinds.Title(kind.Key)}: {VerdictWords.Describe(report.Verdict, kind.MaxBy(one => one.Share)!)}.";
        }

        if (report.Facts.Accuracy.HasFittedRates)
        {
            yield return "The builder fitted the table's rates to its ignition, stirred reactors and flame. Such rates may bring "
                + "gas to rest away from equilibrium. Building the table again gives it its states' own rates.";
        }

        if (report.Lookups.Farthest is { } excursion)
        {
            yield return $"{Wording.Count(report.Lookups.OffTable)} states were outside the table, and were clamped. "
                + $"At the farthest, {excursion}.";
        }
    }
}
