using System.Collections.Immutable;
using ReducedKinetics.Chemistry;

namespace ReducedKinetics.Formats;

/// <summary>Reads the rate parameters of a Cantera reaction, and converts them to SI.</summary>
internal static class CanteraRates
{
    private static readonly string[] BroadeningKeys = ["Troe", "SRI", "Tsang"];
    private static readonly string[] FalloffKeys = ["low-P-rate-constant", "high-P-rate-constant", .. BroadeningKeys];

    private static readonly Dictionary<string, string[]> KeysByType = new()
    {
        ["elementary"] = ["rate-constant"],
        ["three-body"] = ["rate-constant"],
        ["falloff"] = FalloffKeys,
        ["chemically-activated"] = FalloffKeys,
        ["pressure-dependent-Arrhenius"] = ["rate-constants"],
        ["Chebyshev"] = ["temperature-range", "pressure-range", "data"],
        ["Blowers-Masel"] = ["rate-constant"],
        ["linear-Burke"] = ["colliders"],
    };

    public static IReadOnlyCollection<string> Types => KeysByType.Keys;

    public static IReadOnlyList<string> Keys { get; } = [.. KeysByType.Values.SelectMany(keys => keys).Distinct()];

    public static IReadOnlyList<string> KeysOf(string type) => KeysByType[type];

    /// <summary>Warns of the keys of other types of rate.</summary>
    public static void WarnOfMisplacedKeys(string type, YamlMapping entry, DiagnosticList diagnostics)
    {
        bool IsMisplaced(YamlScalar key) => Keys.Contains(key.Value) && !KeysByType[type].Contains(key.Value);
        foreach (YamlScalar key in entry.Entries.Select(pair => pair.Key).Where(IsMisplaced))
        {
            diagnostics.Warn(key.At, $"'{key.Value}' has no meaning in a reaction of the type '{type}', and is ignored.");
        }
    }

    /// <param name="type">One of <see cref="Types"/>, but not linear-Burke, which <see cref="CanteraColliders"/> reads.</param>
    /// <param name="entry">The reaction.</param>
    /// <param name="units">The units inside it.</param>
    /// <param name="order">The order of the rate, with M unless that is written as <c>(+M)</c>.</param>
    /// <param name="diagnostics">Takes the errors that do not stop reading.</param>
    public static RateLaw Read(string type, YamlMapping entry, UnitSystem units, double order, DiagnosticList diagnostics)
    {
        switch (type)
        {
            case "falloff" or "chemically-activated":
                double highOrder = type == "falloff" ? order : order - 1;
                return new FalloffRate(
                    Arrhenius(entry.Require("low-P-rate-constant"), units, highOrder + 1),
                    Arrhenius(entry.Require("high-P-rate-constant"), units, highOrder),
                    ReadBroadening(entry, diagnostics),
                    IsChemicallyActivated: type != "falloff");
            case "pressure-dependent-Arrhenius":
                (IEnumerable<YamlNode> levels, UnitSystem inList) = units.ItemsOf(entry.Require("rate-constants"));
                return new PlogRate([.. levels.Select(level => new PressureRate(
                    UnitSystem.Convert(level.AsMapping().Require("P"), inList.Within(level).Pressure, "pressure"),
                    Arrhenius(level, inList, order)))]);
            case "Chebyshev":
                double shift = Math.Log10(units.RateUnit(order).Size);
                return new ChebyshevRate(
                    Range(entry.Require("temperature-range"), Unit.Kelvin, "temperature"),
                    Range(entry.Require("pressure-range"), units.Pressure, "pressure"),
                    [.. entry.Require("data").AsList().Select((row, i) =>
                        row.AsList().Select((value, j) => value.AsNumber() + (i + j == 0 ? shift : 0)).ToImmutableArray())]);
            case "Blowers-Masel":
                return BlowersMasel(entry.Require("rate-constant"), units, order);
            default:
                return Arrhenius(entry.Require("rate-constant"), units, order);
        }
    }

    private static BlowersMaselRate BlowersMasel(YamlNode node, UnitSystem units, double order)
    {
        units = units.Within(node);
        IReadOnlyList<YamlNode> parts =
            node is YamlMapping map ? [map.Require("A"), map.Require("b"), map.Require("Ea0"), map.Require("w")] : node.AsList();
        return parts is [var factor, var exponent, var energy, var bond]
            ? new BlowersMaselRate(
                Arrhenius(new YamlSequence(node.At, [factor, exponent, energy]), units, order), units.ActivationTemperature(bond))
            : throw node.At.Error("a Blowers-Masel rate constant needs four values: A, b, Ea0 and w.");
    }

    private static ArrheniusRate Arrhenius(YamlNode node, UnitSystem units, double order)
    {
        units = units.Within(node);
        IReadOnlyList<YamlNode> parts =
            node is YamlMapping map ? [map.Require("A"), map.Require("b"), map.Require("Ea")] : node.AsList();
        return parts is [var factor, var exponent, var energy]
            ? new ArrheniusRate(
                UnitSystem.Convert(factor, units.RateUnit(order), $"a rate constant of order {Numbers.Brief(order)}"),
                exponent.AsNumber(),
                units.ActivationTemperature(energy))
            : throw node.At.Error("a rate constant needs three values: A, b and Ea.");
    }

    private static Broadening? ReadBroadening(YamlMapping entry, DiagnosticList diagnostics)
    {
        // A type that names its broadening overrides the keys.
        string? named = entry.Find("type")?.AsText() is { } type && (type == "Lindemann" || BroadeningKeys.Contains(type))
            ? type
            : null;
        string[] given = [.. BroadeningKeys.Where(key => entry.Find(key) is not null)];
        foreach (string key in given.Where(key => named is not null && key != named))
        {
            diagnostics.Warn(entry.Require(key).At, $"'{key}' has no meaning in a rate of the type '{named}', and is ignored.");
        }

        given = named is null ? given : named == "Lindemann" ? [] : [named];
        if (given is not [string kind])
        {
            return given is []
                ? null
                : throw entry.Require(given[1]).At.Error($"{string.Join(" and ", given)} exclude each other.");
        }

        YamlMapping map = entry.Require(kind).AsMapping();
        double Value(string key, double? fallback = null) => map.Find(key) is null && fallback is { } value ? value
            : key[0] == 'T' ? UnitSystem.Convert(map.Require(key), Unit.Kelvin, "temperature")
            : map.Require(key).AsNumber();

        // Any number here was meant to count.
        void WarnOfOthers(params string[] known)
        {
            foreach ((YamlScalar key, _) in map.Entries.Where(pair =>
                !known.Contains(pair.Key.Value) && pair.Value is YamlScalar text && Numbers.TryParse(text.Value, out _)))
            {
                diagnostics.Warn(
                    key.At, $"the unknown key {Spelling.Quote(key.Value)} is ignored. {kind} takes {string.Join(", ", known)}.");
            }
        }

        switch (kind)
        {
            case "Troe":
                WarnOfOthers("A", "T3", "T1", "T2");
                return new TroeBroadening(Value("A"), Value("T3"), Value("T1"), Value("T2", 0));
            case "SRI":
                WarnOfOthers("A", "B", "C", "D", "E");
                return new SriBroadening(Value("A"), Value("B"), Value("C"), Value("D", 1), Value("E", 0));
            default:
                WarnOfOthers("A", "B");
                return new TsangBroadening(Value("A"), Value("B", 0));
        }
    }

    private static Interval Range(YamlNode node, Unit unit, string what) => node.AsList() is [var low, var high]
        ? new Interval(UnitSystem.Convert(low, unit, what), UnitSystem.Convert(high, unit, what))
        : throw node.At.Error($"a range of {what} needs two values.");
}
