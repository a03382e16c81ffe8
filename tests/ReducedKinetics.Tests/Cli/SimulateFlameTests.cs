using System.Globalization;
using ReducedKinetics.Tests.Builder;
using ReducedKinetics.Tests.Chemistry;

namespace ReducedKinetics.Tests.Cli;

public sealed class SimulateFlameTests : IDisposable
{
    private static readonly string[] Hydrogen =
        [ShippedCase.MechanismPath, "--fuel", "H2", "--oxidizer", "air", "--pressure", "1 atm", "--temperature"];

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("flamelet --dissipation 10/s --nodes 41", "mixture_fraction", "peak_temperature", 0.05)]
    [InlineData("flamelet-s-curve --nodes 41", "dissipation", "extinction_dissipation", 0.15)]
    [InlineData("counterflow --strain-rate 2000 --width 1cm", "position", "peak_temperature", 0.05)]
    [InlineData(
        "unsteady-flamelet --initial-dissipation 10 --dissipation 100 --period 1ms --duration 2ms --nodes 41",
        "time", "lowest_peak_temperature", 0.05)]
    [InlineData(
        "unsteady-flamelet --initial-dissipation 10 --dissipation 100 --duration 1ms --time-step 1us --nodes 21",
        "time", "final_peak_temperature", 0.05)]
    public void ATableGivesWhatItsMechanismDoes(string options, string abscissa, string key, double tolerance)
    {
        // The table is a coarse one, which is quick to build.
        string table = folder.PathOf("table.h5"), csv = folder.PathOf("run.csv"), svg = folder.PathOf("run.svg");
        File.WriteAllBytes(table, ShippedCase.Bytes(RangeTableTests.Named("non-premixed")));
        string[] reactor = ["--reactor", .. options.Split(' '), "--json"];
        Rk full = Rk.Succeed(["simulate", .. Hydrogen, "500", "--fuel-temperature", "300", .. reactor, "-o", csv, "--plot", svg]);
        Rk tabulated = Rk.Succeed(["simulate", table, "--off-table", "clamp", .. reactor]);
        Near.Equal((double)full.Json[key]!, (double)tabulated.Json[key]!, tolerance);

        string[][] rows = [.. File.ReadLines(csv).Select(line => line.Split(','))];
        Assert.Equal([abscissa, "T", "Y_H2"], rows[0][..3]);
        Assert.All(rows[1..], row => Near.Equal(1, row[2..].Sum(text => double.Parse(text, CultureInfo.InvariantCulture)), 1e-5));
        Assert.Contains("H2O", File.ReadAllText(svg), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("unity-lewis", 1.6816)]
    [InlineData("mixture-averaged", 2.2955)]
    public void TheFlameTakesItsModelOfDiffusion(string model, double canterasSpeed)
    {
        Rk run = Rk.Succeed(["simulate", .. Hydrogen, "300", "--phi", "1", "--reactor", "flame", "--diffusion", model, "--json"]);
        Near.Equal(canterasSpeed, (double)run.Json["flame_speed"]!, 2e-3);
    }

    [Theory]
    [InlineData("flamelet", "needs --dissipation")]
    [InlineData("flamelet --dissipation 0", "must be from")]
    [InlineData("flamelet --dissipation 1e4", "No steady flamelet burns")]
    [InlineData("flamelet --dissipation 1 --phi 1", "has no --phi")]
    [InlineData("flamelet --dissipation 1 --diffusion mixture-averaged", "has no --diffusion")]
    [InlineData("flamelet-s-curve --nodes 3", "--nodes must be")]
    [InlineData("unsteady-flamelet --dissipation 1", "needs --duration")]
    [InlineData("unsteady-flamelet --dissipation 1 --duration 1 --period 0.1", "needs --initial-dissipation")]
    [InlineData("counterflow", "needs --strain-rate")]
    [InlineData("counterflow --strain-rate 100 --width 1um", "--width must be")]
    public void RefusesWhatMakesNoSense(string options, string cause) =>
        AssertRefused([.. Hydrogen, "300", "--reactor", .. options.Split(' ')], cause);

    [Theory]
    [InlineData("flamelet --dissipation 1", "mixing: non-premixed")]
    [InlineData("flame --diffusion mixture-averaged", "on its mechanism")]
    public void APremixedTableRefusesWhatItCannotRun(string options, string cause) =>
        AssertRefused([ShippedCase.TablePath, "--reactor", .. options.Split(' ')], cause);

    private static void AssertRefused(string[] arguments, string cause)
    {
        Rk run = Rk.Run(["simulate", .. arguments]);
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
    }
}
