using System.CommandLine;
using System.Text.Json.Nodes;
using ReducedKinetics.Checks;
using ReducedKinetics.Chemistry;
using ReducedKinetics.Formats;
using ReducedKinetics.Runtime;
using ReducedKinetics.Validation;

namespace ReducedKinetics.Cli.Commands;

/// <summary><c>rk validate</c>: compares a table with full kinetics, writes the report, and prints its verdict.</summary>
internal sealed class ValidateCommand
{
    private readonly Argument<string> file = new("table") { Description = "The table." };
    private readonly Option<string?> output = new("--output", "-o")
    {
        Description = "The report [default: the name of the table or its surrogate, with .html].",
        HelpName = "file",
    };

    private readonly Option<string?> tolerance = new("--tolerance")
    {
        Description = "The relative error allowed, as 0.02 or 2% [default: the case's].",
        HelpName = "share",
    };

    private readonly Option<int?> threads = new("--threads")
    {
        Description = "Threads to use [default: one for each core].",
        HelpName = "n",
    };
    private readonly Option<bool> json = new("--json") { Description = "Print one JSON object." };
    private readonly SurrogateOption surrogate = new();
    private readonly Command command;
    private readonly StirringArguments stirring;

    private ValidateCommand(Terminal terminal)
    {
        command = new Command("validate", "Compares a table with full kinetics, and writes a report.")
        {
            file, output, tolerance, surrogate, threads, json,
        };
        stirring = new StirringArguments(command);
        command.SetAction(parsed => (int)Run(parsed, terminal));
    }

    public static Command Create(Terminal terminal) => new ValidateCommand(terminal).command;

    private static void Print(ValidationReport report, string page, TextWriter output)
    {
        output.WriteLine($"{VerdictWords.Conclusion(report.Verdict)}. {VerdictWords.Grounds(report.Verdict)}");
        if (report.Verdict.Worst is not null)
        {
            output.WriteLine($"Judged for: {string.Join(", ", Purposes.Names(report.Purpose))}.");
            output.WriteLine();
            VerdictTable.Print(report.Verdict, output);
        }

        VerdictTable.PrintList(output, "Not judged, but worth knowing", [.. Cautions.List(report)]);
        VerdictTable.PrintList(output, "Not tested", report.NotTested);
        output.WriteLine();
        output.WriteLine($"Speed-up: {Wording.Times(report.Speed!.SpeedUp)} times. The report is {page}.");
    }

    private ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        var options = new ValidationOptions
        {
            Tolerance = Tolerance(parsed),
            Stirring = stirring.Read(parsed),
            Threads = parsed.GetValue(threads) is < 1
                ? throw new UsageException("--threads must be 1 or more.")
                : parsed.GetValue(threads) ?? Environment.ProcessorCount,
        };
        string path = parsed.GetRequiredValue(file);
        string? network = parsed.GetValue(surrogate);
        string page = parsed.GetValue(output) ?? (network is null ? Path.ChangeExtension(path, ".html") : network + ".html");
        string name = (network is null ? "" : $"{Path.GetFileName(network)} in place of ") + Path.GetFileName(path);
        using var table = TableInput.OpenWithGrid(path);
        using IReducedModel? model = surrogate.Open(parsed, table);
        OutputFile.Check(page, path, network);
        options = options with { StandIn = model };
        ValidationReport report =
            ProgressDisplay.Run(terminal, show => ValidationReport.Create(table, options with { Progress = show }));
        OutputFile.WriteText(page, writer => writer.Write(report.ToHtml(name)));
        if (parsed.GetValue(json))
        {
            JsonObject result = report.ToJson();
            (result["table"], result["surrogate"], result["report"]) = (path, network, page);
            terminal.WriteJson(result);
        }
        else
        {
            Print(report, page, terminal.Out);
        }

        if (report.Passed)
        {
            return ExitCode.Done;
        }

        terminal.Error.WriteLine($"{network ?? path}: {VerdictWords.Conclusion(report.Verdict)}. See {page}.");
        return ExitCode.ToleranceMissed;
    }

    private double? Tolerance(ParseResult parsed)
    {
        if (parsed.GetValue(tolerance)?.Trim() is not { } text)
        {
            return null;
        }

        double share = Units.Parse(text.TrimEnd('%'), QuantityKind.Number, tolerance.Name) / (text.EndsWith('%') ? 100 : 1);
        return share is > 0 and < 1
            ? share
            : throw new UsageException($"--tolerance is {text}. Give a share between 0 and 1, as 0.02 or 2%.");
    }
}
