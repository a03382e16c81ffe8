using System.Diagnostics;
using Spectre.Console;

namespace ReducedKinetics.Cli;

/// <summary>
/// Shows the progress of a long job on standard error: a live bar on a screen, and a line for each stage in a log.
/// </summary>
internal static class ProgressDisplay
{
    private const int BarLength = 20;

    /// <summary>The share of a job after which its pace says something of the rest.</summary>
    private const double Telling = 0.1;

    /// <summary>Runs a job, which reports its stage and the share done through the action that it is given.</summary>
    public static T Run<T>(Terminal terminal, Func<Action<string, double>, T> job)
    {
        var clock = Stopwatch.StartNew();
        string Left(double fraction) => fraction is < Telling or >= 1 ? ""
            : clock.Elapsed.TotalSeconds * (1 - fraction) / fraction is var seconds && seconds < 120
                ? $", about {Figures.Number(Math.Ceiling(seconds), "0")} s left"
                : $", about {Figures.Number(seconds / 60, "0")} min left";
        if (!terminal.IsInteractive)
        {
            string shown = "";
            return job((stage, fraction) =>
            {
                if (stage != shown)
                {
                    string bar = new string('#', (int)(BarLength * fraction)).PadRight(BarLength, '.');
                    terminal.Error.WriteLine($"[{bar}] {shown = stage}{Left(fraction)}");
                }
            });
        }

        IAnsiConsole screen = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(terminal.Error) });
        return screen.Progress()
            .AutoClear(true)
            .Columns(
                new ProgressBarColumn { Width = 30 }, new PercentageColumn(),
                new TaskDescriptionColumn { Alignment = Justify.Left })
            .Start(context =>
            {
                ProgressTask task = context.AddTask("Starting", maxValue: 1);
                return job((stage, fraction) => (task.Description, task.Value) =
                    (Markup.Escape(stage) + Left(fraction), fraction));
            });
    }
}
