using ReducedKinetics.Checks;

namespace ReducedKinetics.Cli.Commands;

/// <summary>Prints a verdict's checks, alike for <c>rk build</c>, <c>rk inspect</c> and <c>rk validate</c>.</summary>
internal static class VerdictTable
{
    private const int MostReasons = 8;

    /// <summary>The judged checks, and why they fail. Over several points, only the worst of each kind and unit.</summary>
    public static void Print(Verdict verdict, TextWriter output)
    {
        Check[] judged = [.. verdict.Judged];
        bool hasRanges = judged.GroupBy(check => check.Kind).Any(kind => kind.DistinctBy(check => check.Point).Count() > 1);
        IEnumerable<Check> shown = hasRanges
            ? judged.GroupBy(check => (check.Kind, check.Unit)).Select(same => same.MaxBy(check => check.Share)!)
            : judged;
        if (judged.Length > 0)
        {
            string heading = hasRanges ? "The worst of each kind, against full kinetics" : "Against full kinetics";
            TextTable.Print(output, [[heading, "full", "table", "error", "allowed", "role", ""], .. shown.Select(Row)]);
        }

        IReadOnlyList<Check> failed = verdict.Failed;
        List<string> reasons = [.. failed.Take(MostReasons).Select(check => Explain(verdict, check))];
        int more = failed.Count - reasons.Count;
        PrintList(output, "Failed", more > 0 ? [.. reasons, $"And {more} more."] : reasons);
    }

    public static string Explain(Verdict verdict, Check check) =>
        $"{CheckKinds.Key(check.Kind)}: {VerdictWords.Label(verdict, check)}. {check.Reason}";

    public static void PrintList(TextWriter output, string heading, IReadOnlyList<string> lines)
    {
        if (lines.Count > 0)
        {
            output.WriteLine();
            output.WriteLine(heading);
            lines.ToList().ForEach(line => output.WriteLine($"  {line}"));
        }
    }

    private static string[] Row(Check check) =>
    [
        $"{CheckKinds.Key(check.Kind)}: {check.Name}", Wording.Tabular(check.Full, check.Unit),
        Wording.Tabular(check.Table, check.Unit), VerdictWords.Deviation(check), Wording.Percent(check.Allowed),
        VerdictWords.Role(check.Role), check.Fails ? "FAILED" : "",
    ];
}
