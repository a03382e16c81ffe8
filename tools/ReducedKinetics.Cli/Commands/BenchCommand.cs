using System.CommandLine;
using System.Text.Json.Nodes;
using ReducedKinetics.Reactors;
using ReducedKinetics.Runtime;

namespace ReducedKinetics.Cli.Commands;

/// <summary><c>rk bench</c>: the speed of a table on this computer.</summary>
internal static class BenchCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("table") { Description = "The table." };
        var json = new Option<bool>("--json") { Description = "Print one JSON object." };
        var surrogate = new SurrogateOption();
        var command = new Command("bench", "Measures a table's speed on this computer, beside full kinetics.")
        {
            file, surrogate, json,
        };
        command.SetAction(parsed =>
        {
            using var table = TableInput.OpenWithGrid(parsed.GetRequiredValue(file));
            using IReducedModel? model = surrogate.Open(parsed, table);
            TableSpeed speed = TableSpeed.Measure(table, model);
            if (parsed.GetValue(json))
            {
                terminal.WriteJson(Json(speed));
            }
            else
            {
                Print(speed, terminal.Out, model is null ? "table" : "network");
            }
        });
        return command;
    }

    public static JsonObject Json(TableSpeed speed) => new()
    {
        ["ns_per_cell_step"] = speed.Step,
        ["ns_per_cell_step_changing"] = speed.ChangingStep,
        ["ns_per_cell_step_mesh_order"] = speed.MeshOrderStep,
        ["ns_per_cell_step_full_kinetics"] = speed.FullKinetics,
        ["speed_up"] = speed.SpeedUp,
    };

    public static void Print(TableSpeed speed, TextWriter output, string stepped = "table")
    {
        TextTable.Print(output, [
            ["One cell, one step of 1 µs, one thread", "ns"],
            [$"{stepped}, cells shuffled", Figures.Number(speed.Step, "0.00")],
            [$"{stepped}, the step changing on every call", Figures.Number(speed.ChangingStep, "0.00")],
            [$"{stepped}, cells in a mesh's order", Figures.Number(speed.MeshOrderStep, "0.00")],
            ["full kinetics, relative tolerance 1e-4", Figures.Number(speed.FullKinetics, "#,0")]]);
        output.WriteLine($"Speed-up: {Figures.Number(speed.SpeedUp, "#,0")} times.");
    }
}
