using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ReducedKinetics.Chemistry;

namespace ReducedKinetics.Tests.Validation;

/// <summary>Opens a report in Chromium, with markup in the names that users choose.</summary>
public sealed partial class BrowserTests : IDisposable
{
    private const string SpeciesName = "</text></svg><i>H2</i>&amp;{0}";
    private const string TableName = "\"></title><script>console.error(1)</script><i>.h5";

    /// <summary>The report has no scripts, so a page around it measures it, at the width of a desktop and of a phone.</summary>
    private const string Inspector = """
        <iframe src="report.html" width="1200"></iframe><iframe src="report.html" width="360"></iframe><output></output>
        <script>
        const views = [...document.querySelectorAll("iframe")];
        onload = () => document.querySelector("output").textContent = JSON.stringify(views.map(frame => {
            const page = frame.contentDocument, charts = [...page.querySelectorAll("figure > svg")];
            const hasData = chart => [...chart.querySelectorAll(":scope > svg path")].some(path => path.getBBox().width > 100);
            return {
                charts: charts.length,
                drawn: charts.filter(chart => chart.getBoundingClientRect().width > 300 && hasData(chart)).length,
                overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
                intruders: page.querySelectorAll("i, script").length,
                title: page.title,
                heading: page.querySelector("h1").textContent,
                labels: [...page.querySelectorAll("svg text")].map(text => text.textContent),
            };
        }));
        </script>
        """;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [ToolFact("chromium", "--version")]
    public void PlotsAreDrawnMarkupStaysTextAndTheConsoleIsSilent()
    {
        Species Rename(Species one) => new(one.Name == "H2" ? SpeciesName : one.Name, one.Composition, one.Thermo, one.Transport);
        folder.Write("report.html", ReportTests.Quick(AlteredTables.WithSpecies(Rename)).ToHtml(TableName));
        (string dom, string[] console) =
            Open(folder.Write("inspector.html", Inspector + "<script>console.error('heard')</script>"));

        // The inspector's own message shows that the report's would have been heard.
        Assert.Contains("heard", Assert.Single(console), StringComparison.Ordinal);
        JsonArray views = JsonNode.Parse(WebUtility.HtmlDecode(Output().Match(dom).Groups[1].Value))!.AsArray();
        Assert.Equal(2, views.Count);
        Assert.All(views, view =>
        {
            Assert.Equal(
                (14, 14, 0, 0), ((int)view!["charts"]!, (int)view["drawn"]!, (int)view["overflow"]!, (int)view["intruders"]!));
            Assert.Equal($"{TableName}: validation report", (string)view["title"]!);
            Assert.Equal($"{SpeciesName} in air", (string)view["heading"]!);
            Assert.Contains(SpeciesName, view["labels"]!.AsArray().Select(label => (string)label!));
        });
    }

    [GeneratedRegex("<output>(.*)</output>")]
    private static partial Regex Output();

    private (string Dom, string[] Console) Open(string page)
    {
        // Chromium will not start its sandbox as root.
        string[] asRoot = Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [];
        var (code, dom, log) = OutsideTool.Run("chromium", [
            "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
            "--disable-component-update", "--disable-sync", $"--user-data-dir={folder.PathOf("profile")}", .. asRoot,
            "--allow-file-access-from-files", "--enable-logging=stderr", "--dump-dom", new Uri(page).AbsoluteUri]);
        Assert.True(code == 0, log);
        return (dom, [.. log.Split('\n').Where(line => line.Contains(":CONSOLE", StringComparison.Ordinal))]);
    }
}
