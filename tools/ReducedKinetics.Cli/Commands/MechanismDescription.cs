using System.Globalization;
using System.Text.Json.Nodes;
using ReducedKinetics.Chemistry;
using ReducedKinetics.Formats;

namespace ReducedKinetics.Cli.Commands;

/// <summary>What <c>rk inspect</c> says about a mechanism.</summary>
internal static class MechanismDescription
{
    private const int LabelWidth = 14, LineWidth = 100;

    public static void Print(MechanismReading reading, bool asJson, Terminal terminal)
    {
        foreach (Diagnostic warning in reading.Warnings)
        {
            terminal.Warn(warning.ToString());
        }

        if (asJson)
        {
            terminal.WriteJson(ToJson(reading));
            return;
        }

        Mechanism mechanism = reading.Mechanism;
        (double low, double high) = FittedTemperatures(mechanism);
        TextWriter output = terminal.Out;
        WriteRow(output, "Mechanism", reading.Phase is null ? "CHEMKIN" : $"Cantera YAML, phase '{reading.Phase}'");
        WriteRow(output, "Elements", string.Join(' ', mechanism.Elements.Select(element => element.Symbol)));
        WriteRow(output, "Species", $"{mechanism.Species.Length}: {string.Join(' ', mechanism.Species)}");
        int reversible = mechanism.Reactions.Count(reaction => reaction.IsReversible);
        WriteRow(output, "Reactions", $"{mechanism.Reactions.Length}, of which {reversible} are reversible");
        foreach ((string type, int count) in ReactionTypes(mechanism))
        {
            WriteRow(output, "", $"{count} {type}");
        }

        WriteRow(output, "Thermo", low < high
            ? string.Create(
                CultureInfo.InvariantCulture, $"fitted for all species from {low:G6} to {high:G6} K, extrapolated beyond")
            : "no temperature lies within the fits of all species");
        int withTransport = mechanism.Species.Count(species => species.Transport is not null);
        WriteRow(output, "Transport", $"data for {withTransport} of {mechanism.Species.Length} species");
        WriteRow(output, "Warnings", $"{reading.Warnings.Count}");
    }

    private static JsonObject ToJson(MechanismReading reading)
    {
        Mechanism mechanism = reading.Mechanism;
        (double low, double high) = FittedTemperatures(mechanism);
        return new JsonObject
        {
            ["kind"] = "mechanism",
            ["format"] = reading.Phase is null ? "chemkin" : "cantera-yaml",
            ["phase"] = reading.Phase,
            ["elements"] = new JsonArray([.. mechanism.Elements.Select(element => (JsonNode)element.Symbol)]),
            ["species"] = new JsonArray([.. mechanism.Species.Select(species => (JsonNode)species.Name)]),
            ["species_count"] = mechanism.Species.Length,
            ["reaction_count"] = mechanism.Reactions.Length,
            ["reaction_types"] =
                new JsonObject(ReactionTypes(mechanism).Select(type => KeyValuePair.Create(type.Key, (JsonNode?)type.Value))),
            ["temperature_range"] = new JsonArray(Terminal.JsonNumber(low), Terminal.JsonNumber(high)),
            ["has_transport"] = mechanism.HasTransport,
            ["warnings"] = new JsonArray([.. reading.Warnings.Select(warning =>
                new JsonObject { ["file"] = warning.File, ["line"] = warning.Line, ["cause"] = warning.Cause })]),
        };
    }

    private static (double Low, double High) FittedTemperatures(Mechanism mechanism) =>
        (mechanism.Species.Max(species => species.Thermo.Temperatures[0]),
            mechanism.Species.Min(species => species.Thermo.Temperatures[^1]));

    private static IEnumerable<KeyValuePair<string, int>> ReactionTypes(Mechanism mechanism) => mechanism.Reactions
        .CountBy(reaction => reaction.Rate switch
        {
            FalloffRate { IsChemicallyActivated: true } => "chemically-activated",
            FalloffRate => "falloff",
            PlogRate => "plog",
            ChebyshevRate => "chebyshev",
            BlowersMaselRate => "blowers-masel",
            LinearBurkeRate => "linear-burke",
            _ => reaction.ThirdBody is null ? "elementary" : "three-body",
        })
        .OrderByDescending(type => type.Value);

    private static void WriteRow(TextWriter output, string label, string text)
    {
        string line = label.PadRight(LabelWidth - 1);
        foreach (string word in text.Split(' '))
        {
            if (line.Length + word.Length >= LineWidth && line.Length > LabelWidth)
            {
                output.WriteLine(line);
                line = new string(' ', LabelWidth - 1);
            }

            line += $" {word}";
        }

        output.WriteLine(line);
    }
}
