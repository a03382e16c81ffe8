using ReducedKinetics.Runtime;

namespace ReducedKinetics.Checks;

/// <summary>A verdict in words, for the report and the terminal alike.</summary>
internal static class VerdictWords
{
    public static string Conclusion(Verdict verdict) =>
        verdict.Passed ? $"Within the tolerance of {Wording.Percent(verdict.Tolerance)}"
        : verdict.Failed.Any(check => check.Kind != CheckKind.Conservation)
            ? $"Misses the tolerance of {Wording.Percent(verdict.Tolerance)}"
        : verdict.Failed.Count > 0 ? "Breaks conservation or positivity"
        : "Not validated";

    public static string Grounds(Verdict verdict)
    {
        if (verdict.Worst is not { } worst)
        {
            return "Nothing that is judged could be compared with full kinetics.";
        }

        int judged = verdict.Judged.Count(), failed = verdict.Failed.Count;
        List<string> sentences =
        [
            failed == 0 ? $"All {judged} judged checks against full kinetics hold."
                : $"{failed} of {judged} judged checks against full kinetics {(failed == 1 ? "fails" : "fail")}.",
            verdict.Headline is { } headline
                ? $"The worst that the table was not made from is {Describe(verdict, headline)}."
                : "None of them is one that the table has never seen.",
        ];
        if (worst.Fails && worst != verdict.Headline)
        {
            sentences.Add($"The worst of all is {Describe(verdict, worst)}.");
        }

        sentences.AddRange(verdict.Untested.Select(kind => $"{CheckKinds.Title(kind)}: no check could run."));
        return string.Join(' ', sentences);
    }

    /// <summary>A check and its error, as a noun phrase.</summary>
    public static string Describe(Verdict verdict, Check check)
    {
        string name = Label(verdict, check);
        return $"the {char.ToLowerInvariant(name[0])}{name[1..]}, " + (double.IsFinite(check.Error)
            ? $"off by {Deviation(check)} where {Wording.Percent(check.Allowed)} is allowed"
            : check.Kind == CheckKind.Conservation ? "which is broken" : "for which the table gave no answer");
    }

    /// <summary>A check's name, with its point if its kind has several.</summary>
    public static string Label(Verdict verdict, Check check) =>
        check.Point is { } point && verdict.Checks.Any(other => other.Kind == check.Kind && other.Point != point)
            ? $"{check.Name} ({Wording.Point(point)})"
            : check.Name;

    /// <summary>A check's signed error, for a temperature also in K.</summary>
    public static string Deviation(Check check) => Wording.SignedError(check.Relative)
        + (check.Unit == Wording.Kelvin && double.IsFinite(check.Error)
            ? $" ({Wording.Quantity(Math.Abs(check.Table - check.Full), Wording.Kelvin)})"
            : "");

    public static string Role(CheckRole role) => role switch
    {
        CheckRole.Fitted => "fitted",
        CheckRole.Selection => "selection",
        CheckRole.HeldOut => "held-out",
        _ => "unrecorded",
    };
}
