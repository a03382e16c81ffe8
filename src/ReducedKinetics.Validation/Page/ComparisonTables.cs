using ReducedKinetics.Checks;
using ReducedKinetics.Runtime;

namespace ReducedKinetics.Validation;

/// <summary>The page's tables of errors, each error with a bar on which the tolerance is marked.</summary>
internal sealed class ComparisonTables(ValidationReport report, Html html)
{
    /// <summary>Where the tolerance stands on a bar, in percent of its length. The style sheet puts its mark there.</summary>
    private const double Mark = 60;

    /// <summary>A row for each kind of check, with its worst judged error or, if none is judged, its worst.</summary>
    public void AddScorecard()
    {
        html.Add($"<table class=\"errors scorecard\"><thead><tr><th>Check</th><th class=\"wide\">Its worst figure</th>");
        html.Add($"<th class=\"role\">Role</th><th class=\"number\">Error</th><th class=\"bar\">Allowed</th>");
        html.Add($"</tr></thead><tbody>");
        foreach (Check worst in report.Compared.GroupBy(check => check.Kind)
            .Select(kind => kind.MaxBy(check => (check.IsJudged, check.Share))!).OrderBy(check => !check.IsJudged))
        {
            html.Add($"""
                <tr class="{Class(worst)}"><th><a href="#{CheckKinds.Key(worst.Kind)}">{CheckKinds.Title(worst.Kind)}</a></th>
                <td class="wide">{worst.Name}</td><td class="role">{VerdictWords.Role(worst.Role)}</td>
                """);
            AddError(worst);
        }

        html.Add($"</tbody></table>");
    }

    public void Add(IReadOnlyList<Check> checks)
    {
        html.Add($"""
            <table class="errors"><thead><tr><th>Figure</th>
            <th class="number">Full kinetics</th><th class="number">Table</th>
            """);
        html.Add($"<th class=\"number\">Error</th><th class=\"bar wide\">Allowed</th></tr></thead><tbody>");
        foreach (var atPoint in checks.GroupBy(one => one.Point!)
            .OrderBy(at => (at.Key.Exhaust, at.Key.EquivalenceRatio, at.Key.Temperature)))
        {
            if (checks.Any(one => one.Point != atPoint.Key))
            {
                html.Add($"<tr class=\"point\"><th colspan=\"5\">{Wording.Point(atPoint.Key)}</th></tr>");
            }

            string? said = null;
            foreach (Check one in atPoint)
            {
                html.Add($"""
                    <tr class="{Class(one)}"><th>{one.Name}</th>
                    <td class="number">{Wording.Tabular(one.Full, one.Unit)}</td>
                    """);
                html.Add($"<td class=\"number\">{Wording.Tabular(one.Table, one.Unit)}</td>");
                AddError(one, "wide");
                if ((one.Fails || double.IsNaN(one.Table)) && one.Reason != said)
                {
                    html.Add($"<tr class=\"reason\"><td colspan=\"5\">{one.Reason}</td></tr>");
                }

                said = one.Reason;
            }
        }

        html.Add($"</tbody></table>");
    }

    /// <summary>The tables that the builder tried, if it recorded them.</summary>
    public void AddAttempts()
    {
        if (report.Facts.Accuracy.Attempts.Count == 0)
        {
            return;
        }

        html.Add($"""
            <table class="errors attempts"><thead><tr><th>What the builder tried</th><th>Grid</th>
            <th class="number">Worst error</th></tr></thead><tbody>
            """);
        foreach (TableAttempt attempt in report.Facts.Accuracy.Attempts)
        {
            html.Add($"""
                <tr class="{(attempt.IsKept ? "kept" : "aside")}">
                <th>{Wording.Coordinates(attempt.Dimension)}{(attempt.IsKept ? ", kept" : "")}</th>
                <td>{attempt.Construction}</td><td class="number error">{Wording.Error(attempt.Worst)}</td></tr>
                """);
        }

        html.Add($"</tbody></table>");
    }

    private static string Class(Check check) => !check.IsJudged ? "aside" : check.Fails ? "miss" : "hold";

    private void AddError(Check check, string barClass = "")
    {
        html.Add($"""
            <td class="number error">{(check.Fails ? "✗ " : "")}{VerdictWords.Deviation(check)}</td>
            <td class="bar {barClass}">
            """);
        if (check.IsJudged)
        {
            double length = Math.Round(Math.Clamp(Mark * check.Share, 1, 100), 1);
            html.Add($"<span class=\"limit\">{Wording.Percent(check.Allowed)}</span>");
            html.Add($"<span class=\"track\"><span style=\"width:{length}%\"></span></span></td></tr>");
        }
        else
        {
            html.Add($"not judged</td></tr>");
        }
    }
}
