using System.Globalization;
using ReducedKinetics.Chemistry;
using ReducedKinetics.Validation;

namespace ReducedKinetics.Checks;

/// <summary>Numbers as checks and reports print them.</summary>
internal static class Wording
{
    public const string NoAnswer = "no answer";

    public const string Kelvin = "K";

    /// <summary>The unit of a trace gas, which is printed in ppm.</summary>
    public const string MoleFraction = "mol/mol";

    public static double Round(double value, int digits) =>
        double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>To a number of significant digits, with a power of ten only where it would be long without.</summary>
    public static string Number(double value, int digits = 4) => Math.Abs(value) is (> 0 and <= 1e-4) or >= 1e9
        ? Format(value, "0." + new string('#', digits - 1) + "e0")
        : Format(Round(value, digits), Math.Abs(value) >= 1e4 ? "#,0" : "0.##########");

    public static string Count(long count) => Format(count, "#,0");

    public static string Coordinates(int count) => count == 1 ? "1 coordinate" : $"{count} coordinates";

    public static string Times(double ratio) => Format(Round(ratio, 2), "#,0.#");

    public static string Percent(double share) => double.IsFinite(share) ? Number(100 * share, 3) + "%" : NoAnswer;

    /// <summary>The size of an error.</summary>
    public static string Error(double share) =>
        double.IsFinite(share) ? Format(100 * share, share < 0.1 ? "0.00" : "#,0.0") + "%" : NoAnswer;

    public static string SignedError(double share) => (share >= 5e-5 ? "+" : share <= -5e-5 ? "−" : "") + Error(Math.Abs(share));

    public static (double Seconds, string Name) TimeUnit(double seconds) =>
        seconds < 1e-3 ? (1e-6, "µs") : seconds < 1 ? (1e-3, "ms") : (1, "s");

    public static string Quantity(double value, string unit) => unit switch
    {
        _ when double.IsNaN(value) => "none",
        "s" => $"{Number(value / TimeUnit(value).Seconds)} {TimeUnit(value).Name}",
        "K" => Format(value, "0.0") + " K",
        "m" => Number(value * 1e3) + " mm",
        "1" => Number(value),
        MoleFraction => Number(value * 1e6) + " ppm",
        _ => $"{Number(value)} {unit}",
    };

    /// <summary>For a column, where a figure keeps its trailing zeros.</summary>
    public static string Tabular(double value, string unit)
    {
        string[] words = Quantity(value, unit).Split(' ');
        int digits = words[0].TrimStart('−', '0', '.').Count(char.IsAsciiDigit);
        if (unit != "K" && digits is > 0 and < 4 && !words[0].Contains('e', StringComparison.Ordinal))
        {
            words[0] += (words[0].Contains('.', StringComparison.Ordinal) ? "" : ".") + new string('0', 4 - digits);
        }

        return string.Join(' ', words);
    }

    public static string Range(Interval range, string unit = "", double scale = 1) =>
        (Number(range.Low / scale, 5) + (range.Low == range.High ? "" : $" to {Number(range.High / scale, 5)}") + " " + unit)
            .TrimEnd();

    /// <summary>In atmospheres if that is how it must have been typed, and otherwise in bar.</summary>
    public static string Pressure(Interval range) =>
        new[] { range.Low, range.High }.All(
            end => Math.Abs((Round(end / PhysicalConstants.Atmosphere, 2) * PhysicalConstants.Atmosphere) - end) < 1e-9 * end)
            ? Range(range, "atm", PhysicalConstants.Atmosphere)
            : Range(range, "bar", 1e5);

    public static string Point(TestPoint point) =>
        (point.IsLayer ? "oxidizer at " : $"φ = {Number(point.EquivalenceRatio)}, ") + $"{Number(point.Temperature, 5)} K, "
        + Pressure(new Interval(point.Pressure, point.Pressure))
        + (point.Exhaust > 0 ? $", {Percent(point.Exhaust)} {(point.IsLayer ? "of the heat lost" : "cooled exhaust")}" : "");

    private static string Format(double value, string format) =>
        value.ToString(format, CultureInfo.InvariantCulture).Replace('-', '−');
}
