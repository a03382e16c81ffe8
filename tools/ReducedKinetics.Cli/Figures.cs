using System.Globalization;
using ReducedKinetics.Checks;
using ReducedKinetics.Chemistry;

namespace ReducedKinetics.Cli;

/// <summary>Numbers as a person would write them.</summary>
internal static class Figures
{
    public static string Number(double value, string format = "G6") => value.ToString(format, CultureInfo.InvariantCulture);

    public static string Percent(double share) => double.IsFinite(share) ? Number(100 * share, "0.##") + "%" : "failed";

    public static string Quantity(double value, string unit) => (unit, Math.Abs(value)) switch
    {
        (_, double.NaN) => "none",
        ("s", > 0 and < 1e-3) => Number(value * 1e6, "G4") + " µs",
        ("s", > 0 and < 1) => Number(value * 1e3, "G4") + " ms",
        ("K", _) => Number(value, "0.0") + " K",
        (Wording.MoleFraction, _) => Number(value * 1e6, Math.Abs(value) < 1e-3 ? "G4" : "0") + " ppm",
        ("1", _) => Number(value, "G4"),
        _ => $"{Number(value, "G4")} {unit}",
    };

    public static string Range(double low, double high, string unit) =>
        (low == high ? Plain(low) : $"{Plain(low)} to {Plain(high)}") + (unit == "1" ? "" : " " + unit);

    public static string Range(Interval range, string unit) => Range(range.Low, range.High, unit);

    private static string Plain(double value) => Number(value, Math.Abs(value) is >= 1e5 and < 1e10 ? "0" : "G6");
}
