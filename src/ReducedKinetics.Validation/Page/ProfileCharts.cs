using ReducedKinetics.Checks;
using ReducedKinetics.Chemistry;
using ReducedKinetics.Plots;
using ReducedKinetics.Reactors;

namespace ReducedKinetics.Validation;

/// <summary>The gas along a history, a curve or a flame. Places are drawn in multiples of <paramref name="Unit"/>.</summary>
internal sealed record Profile(IReadOnlyList<double> Places, IReadOnlyList<GasSample> Samples, double Unit = 1)
{
    public IEnumerable<(double X, double Y)> Points(Func<GasSample, double> value) =>
        Places.Zip(Samples, (place, gas) => (place / Unit, value(gas)));
}

/// <summary>Draws a profile, or a table's over that of full kinetics.</summary>
/// <param name="gas">The species.</param>
/// <param name="progress">What stands in for the temperature of an isothermal reactor.</param>
internal sealed class ProfileCharts(IdealGas gas, ReactionProgress? progress)
{
    public const string FullLabel = "full kinetics", TableLabel = "table";

    private const int SpeciesShown = 7;

    public static Pen FullPen { get; } = new(Hue: Hue.Grey, Weight: 2);

    public static Pen TablePen { get; } = new(Line.Dashed, Hue: Hue.Blue);

    public static Pen TableMarks { get; } = new(Line.None, Marker.Dot, Hue.Blue, 1.1);

    public Axis LevelAxis => new(progress is null ? "Temperature, K" : "Progress");

    /// <summary>An axis from zero to a time, in a unit that suits it.</summary>
    public static (Axis Axis, double Unit) TimeAxis(double end)
    {
        (double unit, string name) = Wording.TimeUnit(end);
        return (new Axis($"Time, {name}") { Minimum = 0, Maximum = end / unit }, unit);
    }

    public static (Axis Axis, double Unit) FlameAxis(double thickness) =>
        (new Axis("Position, mm") { Minimum = -1.2e3 * thickness, Maximum = 3e3 * thickness }, 1e-3);

    /// <summary>The temperature, or the progress.</summary>
    public double Level(GasSample sample) => progress?.Of(sample.Moles) ?? sample.Temperature;

    public Chart Levels(Axis across, Profile full, Profile? table)
    {
        var chart = new Chart(across, LevelAxis);
        return table is null
            ? chart.Add(null, full.Points(Level))
            : chart.Add(FullLabel, full.Points(Level), FullPen).Add(TableLabel, table.Points(Level), TablePen);
    }

    /// <summary>The species that change most. The table's are dots on the lines of full kinetics.</summary>
    public Chart Species(Axis across, Profile full, Profile? table)
    {
        double Change(int k) => full.Samples.Max(sample => sample.Moles[k]) - full.Samples.Min(sample => sample.Moles[k]);
        double MassFraction(GasSample sample, int k) => sample.Moles[k] * gas.MolarMasses[k];
        int[] shown = [.. Enumerable.Range(0, gas.Size).Where(k => Change(k) > 1e-6 * full.Samples[0].Moles[k])
            .OrderByDescending(Change).Take(SpeciesShown)];
        double lowestPeak = shown.Select(k => full.Samples.Max(sample => MassFraction(sample, k))).DefaultIfEmpty(1).Min();
        double floor = Math.Pow(10, Math.Floor(Math.Log10(Math.Clamp(lowestPeak, 1e-12, 1e-2))) - 2);
        string label = table is null ? "Mass fraction" : "Mass fraction (dots: table)";
        var chart = new Chart(across, new Axis(label) { IsLogarithmic = true, Minimum = floor, Maximum = 1 });
        foreach ((int place, int k) in shown.Index())
        {
            Pen line = new(Hue: (Hue)place, Weight: table is null ? 1 : 0.6);
            Pen dots = line with { Line = Line.Dotted, Weight = 1.6 };
            chart.Add(gas.Mechanism.Species[k].Name, full.Points(sample => MassFraction(sample, k)), line);
            chart.Add(null, table?.Points(sample => MassFraction(sample, k)) ?? [], dots);
        }

        return chart;
    }
}
