using System.CommandLine;
using ReducedKinetics.Chemistry;
using ReducedKinetics.Cli.Commands;
using ReducedKinetics.Formats;
using ReducedKinetics.Reactors;

namespace ReducedKinetics.Cli;

/// <summary>What a reactor is fed: fuel and oxidizer mixed, and the same apart.</summary>
internal sealed record Feed(FreshMixture Mixed, IReadOnlyList<Inlet> Unmixed);

/// <summary>The options that describe a reactor's fresh mixture.</summary>
internal sealed class MixtureOptions
{
    /// <summary>
    /// Streams whose mole fractions agree this well are the same, as O2:21, N2:79 is the same air as O2:1, N2:3.76.
    /// </summary>
    private const double SameStream = 2e-4;

    private readonly Option<string?> fuel = new("--fuel")
    {
        Description = "Mole ratios, such as 'H2:1, CO:1'.",
        HelpName = "species",
    };
    private readonly Option<string?> oxidizer = new("--oxidizer")
    {
        Description = "Mole ratios, such as 'O2:1, N2:3.76'.",
        HelpName = "species",
    };
    private readonly Option<string?> phi = new("--phi") { Description = "The equivalence ratio.", HelpName = "ratio" };
    private readonly Option<string?> temperature = new("--temperature") { Description = "Of the fresh mixture.", HelpName = "K" };
    private readonly Option<string?> pressure = new("--pressure") { Description = "Such as 101325 or '1 atm'.", HelpName = "Pa" };
    private readonly Option<string?> fuelTemperature = new("--fuel-temperature")
    {
        Description = "If the fuel has its own. --temperature is then the oxidizer's.",
        HelpName = "K",
    };

    public MixtureOptions(Command command) => All.Append(fuelTemperature).ToList().ForEach(command.Options.Add);

    public Option Phi => phi;

    private List<Option<string?>> All => [fuel, oxidizer, phi, temperature, pressure];

    public static double? Positive(ParseResult parsed, Option<string?> option, QuantityKind kind) =>
        parsed.GetValue(option) is not { } text ? null
        : Units.Parse(text, kind, option.Name) is > 0 and var value ? value
        : throw new UsageException($"{option.Name} must be positive, and is {text}.");

    /// <summary>
    /// The mixture. What is left out comes from <paramref name="built"/>, the case of the table if there is one.
    /// Streams that meet in a mixing layer have no equivalence ratio, and their mixture is the stoichiometric one.
    /// </summary>
    public Feed Read(ParseResult parsed, Mechanism mechanism, ReactorKind kind, CombustionCase? built, bool isLayer)
    {
        if (built is null
            && All.FindAll(option => parsed.GetValue(option) is null && !(isLayer && option == phi)) is [_, ..] missing)
        {
            throw new UsageException($"A run on a mechanism needs {string.Join(", ", missing.Select(option => option.Name))}.");
        }

        IReadOnlyList<double> fuelAmounts = Stream(parsed, fuel, mechanism, built?.Fuel);
        IReadOnlyList<double> oxidizerAmounts = Stream(parsed, oxidizer, mechanism, built?.Oxidizer);
        if (!(Mixtures.OxygenDemand(mechanism, fuelAmounts) > 0))
        {
            throw new UsageException("--fuel needs no oxygen to burn, so it has no equivalence ratio.");
        }

        if (!(Mixtures.OxygenDemand(mechanism, oxidizerAmounts) < 0))
        {
            throw new UsageException("--oxidizer has no oxygen to spare, so it has no equivalence ratio.");
        }

        double ratio = isLayer ? 1 : Value(parsed, phi, QuantityKind.Number, built?.EquivalenceRatio);
        double kelvin = Kelvin(temperature, Value(parsed, temperature, QuantityKind.Temperature, built?.Temperature));
        double pascals = Value(parsed, pressure, QuantityKind.Pressure, built?.Pressure);
        double? fuelKelvin = Positive(parsed, fuelTemperature, QuantityKind.Temperature);
        var streams = new CombustionCase(
            mechanism, kind, fuelAmounts, oxidizerAmounts, new(ratio, ratio), new(kelvin, kelvin), new(pascals, pascals), null, 0)
        {
            FuelTemperature = fuelKelvin is { } own ? Kelvin(fuelTemperature, own) : built?.FuelTemperature,
        };
        return streams.IsNonPremixed && kind != ReactorKind.ConstantPressure
            ? throw new UsageException("--fuel-temperature needs an adiabatic reactor at constant pressure.")
            : new Feed(FreshMixture.Of(streams, ratio, kelvin, pascals), Inlet.Unmixed(streams, ratio, kelvin, pascals));
    }

    private static double Kelvin(Option option, double kelvin) => kelvin is >= 100 and <= 6000 ? kelvin
        : throw new UsageException(
            $"{option.Name} is {Figures.Number(kelvin)} K. Thermodynamic data serve from 100 to 6000 K at best.");

    private static double Value(ParseResult parsed, Option<string?> option, QuantityKind kind, Interval? built) =>
        Positive(parsed, option, kind)
        ?? (built is { } range && range.Low == range.High
            ? range.Low
            : throw new UsageException($"The table covers a range, so {option.Name} is needed."));

    private static IReadOnlyList<double> Stream(
        ParseResult parsed, Option<string?> option, Mechanism mechanism, IReadOnlyList<double>? built)
    {
        if (parsed.GetValue(option) is not { } text)
        {
            return built!;
        }

        double[] given = Composition.Parse(text, [.. mechanism.Species.Select(species => species.Name)], option.Name);
        return built is null ? given
            : given.Zip(built).All(two => Math.Abs((two.First / given.Sum()) - (two.Second / built.Sum())) <= SameStream) ? built
            : throw new UsageException(
                $"{option.Name} is {text}, but the table was built for {TableDescription.Stream(mechanism, built)}. "
                + "Build one for this stream.");
    }
}
