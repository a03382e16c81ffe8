using System.CommandLine;
using ReducedKinetics.Formats;
using ReducedKinetics.Reactors.Flames;

namespace ReducedKinetics.Cli;

/// <summary>The options of flames and flamelets.</summary>
internal sealed class FlameArguments
{
    private const int UsualNodes = 81, FewestNodes = 10, MostNodes = 2000;

    // Beyond these, no flame is laminar, steady or a continuum.
    private const double LowestRate = 1e-6, HighestRate = 1e9, Narrowest = 1e-4, Widest = 10;

    public FlameArguments(Command command)
    {
        Diffusion.AcceptOnlyFromAmong("unity-lewis", "mixture-averaged");
        All.ForEach(command.Options.Add);
    }

    public Option<string?> Diffusion { get; } = new("--diffusion")
    {
        Description = "In a flame or a counterflow [default: unity-lewis].",
    };

    public Option<string?> StrainRate { get; } =
        Quantity("--strain-rate", "1/s", "Of a counterflow: the sum of the jets' speeds over the width.");

    public Option<string?> Width { get; } = Quantity("--width", "m", "Between a counterflow's nozzles [default: 20 mm].");

    public Option<string?> Dissipation { get; } =
        Quantity("--dissipation", "1/s", "A flamelet's scalar dissipation rate at the stoichiometric mixture.");

    public Option<string?> InitialDissipation { get; } =
        Quantity("--initial-dissipation", "1/s", "Of the steady flame that an unsteady flamelet starts from [default: unburnt].");

    public Option<string?> Period { get; } =
        Quantity("--period", "s", "Swings an unsteady flamelet between its two dissipations [default: one jump].");

    public Option<int?> Nodes { get; } = new("--nodes") { Description = "In a flamelet's mesh [default: 81].", HelpName = "n" };

    public List<Option> All => [Diffusion, StrainRate, Width, Dissipation, InitialDissipation, Period, Nodes];

    /// <summary>A rate in 1/s, which may be written with that unit.</summary>
    public static double? Rate(ParseResult parsed, Option<string?> option)
    {
        if (parsed.GetValue(option)?.Trim() is not { } text)
        {
            return null;
        }

        string number = text.EndsWith(" 1/s", StringComparison.Ordinal) ? text[..^4]
            : text.EndsWith("/s", StringComparison.Ordinal) ? text[..^2]
            : text;
        return Units.Parse(number.Trim(), QuantityKind.Number, option.Name) is >= LowestRate and <= HighestRate and var rate
            ? rate
            : throw new UsageException($"{option.Name} must be from 1e-6 to 1e9 1/s, and is {text}.");
    }

    public DiffusionModel Model(ParseResult parsed) =>
        parsed.GetValue(Diffusion) == "mixture-averaged" ? DiffusionModel.MixtureAveraged : DiffusionModel.UnityLewis;

    public double? Metres(ParseResult parsed) =>
        MixtureOptions.Positive(parsed, Width, QuantityKind.Length) is var width and not (< Narrowest or > Widest)
            ? width
            : throw new UsageException("--width must be from 0.1 mm to 10 m.");

    public int NodeCount(ParseResult parsed) =>
        (parsed.GetValue(Nodes) ?? UsualNodes) is >= FewestNodes and <= MostNodes and var count
            ? count
            : throw new UsageException($"--nodes must be from {FewestNodes} to {MostNodes}.");

    private static Option<string?> Quantity(string name, string unit, string description) =>
        new(name) { Description = description, HelpName = unit };
}
