using System.CommandLine;
using System.Diagnostics;
using ReducedKinetics.Surrogate;

namespace ReducedKinetics.Cli.Commands;

/// <summary><c>rk surrogate</c>: trains a network on a table, writes it as ONNX, and prints its errors.</summary>
internal sealed class SurrogateCommand
{
    private static readonly TrainingOptions Usual = new();

    private readonly Argument<string> file = new("table") { Description = "The table." };
    private readonly Option<string?> output = new("--output", "-o")
    {
        Description = "The model [default: the table's name, with .onnx].",
        HelpName = "file",
    };

    private readonly Option<int> seed = Number("--seed", "Of the states drawn and the first weights.", Usual.Seed);
    private readonly Option<int> width = Number("--width", "Units in a hidden layer, a multiple of 16.", Usual.Width);
    private readonly Option<int> depth = Number("--depth", "Hidden layers.", Usual.Depth);
    private readonly Option<int> threads = Number("--threads", "Threads to use.", Usual.Threads);
    private readonly Option<int?> iterations = new("--iterations")
    {
        Description = "Batches to train each network on [default: 20000 for each axis of the table after the first].",
        HelpName = "n",
    };

    private readonly Option<string?> longestStep = new("--longest-step")
    {
        Description = "That takes one evaluation [default: 2 µs, or the table's own if that is longer].",
        HelpName = "s",
    };

    private readonly Option<bool> json = new("--json") { Description = "Print one JSON object." };
    private readonly Command command;

    private SurrogateCommand(Terminal terminal)
    {
        command = new Command("surrogate", "Trains an ONNX network that stands in for a table.")
        {
            file, output, seed, width, depth, iterations, longestStep, threads, json,
        };
        command.SetAction(parsed => (int)Run(parsed, terminal));
    }

    public static Command Create(Terminal terminal) => new SurrogateCommand(terminal).command;

    private static Option<int> Number(string name, string description, int usual) =>
        new(name) { Description = description, HelpName = "n", DefaultValueFactory = _ => usual };

    private ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        var options = new TrainingOptions
        {
            Seed = parsed.GetValue(seed),
            Width = parsed.GetValue(width),
            Depth = parsed.GetValue(depth),
            Iterations = parsed.GetValue(iterations),
            LongestStep = StirringArguments.Seconds(parsed, longestStep),
            Threads = parsed.GetValue(threads),
        };
        if (options.Fault is { } fault)
        {
            throw new UsageException(fault);
        }

        string source = parsed.GetRequiredValue(file), path = parsed.GetValue(output) ?? Path.ChangeExtension(source, ".onnx");
        using var table = TableInput.OpenWithGrid(source);
        OutputFile.Check(path, source);
        var clock = Stopwatch.StartNew();
        using KineticsSurrogate model =
            ProgressDisplay.Run(terminal, show => SurrogateTrainer.Train(table, options with { Progress = show }));
        OutputFile.Write(path, model.Save);
        terminal.Error.WriteLine($"Trained in {Figures.Number(clock.Elapsed.TotalSeconds, "0.0")} s.");
        SurrogateDescription.Print(model, path, parsed.GetValue(json), terminal);
        if (table.Case is not { Tolerance: var tolerance } || model.Accuracy.Worst <= tolerance)
        {
            return ExitCode.Done;
        }

        terminal.Error.WriteLine($"{path} was written, but differs from its table by more than the tolerance of "
            + $"{Figures.Percent(tolerance)}. Try more --iterations, or a greater --width or --depth.");
        return ExitCode.ToleranceMissed;
    }
}
