using System.Text.Json.Nodes;
using ReducedKinetics.Builder;
using ReducedKinetics.Checks;
using ReducedKinetics.Chemistry;
using ReducedKinetics.Reactors;
using ReducedKinetics.Runtime;
using ReducedKinetics.Tests.Chemistry;
using ReducedKinetics.Validation;

namespace ReducedKinetics.Tests.Validation;

public class ReportTests
{
    /// <summary>A small partially stirred reactor and no timing, which is where a report's time goes.</summary>
    public static ValidationReport Quick(KineticsTable table) => ValidationReport.Create(
        table,
        new ValidationOptions { MeasuresSpeed = false, Stirring = new StirringOptions { Particles = 10, ResidenceTime = 1e-3 } });

    [Fact]
    public void TheShippedTablePassesAndItsJsonSaysTheSame()
    {
        using var folder = new ScratchFolder();
        JsonNode result =
            Rk.Succeed("validate", ShippedCase.TablePath, "-o", folder.PathOf("r.html"), "--duration", "3 ms", "--json").Json;
        JsonNode[] judged = [.. result["comparisons"]!.AsArray().OfType<JsonNode>().Where(one => (bool)one["judged"]!)];
        Assert.True((bool)result["passed"]!);
        Assert.Equal(["ignition", "restart", "psr", "pasr", "rest"], judged.Select(one => (string)one["test"]!).Distinct());
        Assert.Equal(
            judged.Where(one => (double)one["tolerance"]! == 0.01).Max(one => Math.Abs((double)one["relative_error"]!)),
            (double)result["worst_error"]!);
        Assert.Equal(["fitted", "held-out"], judged.Select(one => (string)one["role"]!).Distinct());
        Assert.Equal("held-out", (string)result["held_out"]!["role"]!);
        Assert.Equal(MechanismSerializer.Fingerprint(ShippedCase.Case.Mechanism), (string)result["fingerprint"]!);
        Assert.True((double)result["median_defect"]! < (double)result["median_defect_first_guess"]! / 5);
        Assert.Contains("A flame: the mixture ignites by itself", result["not_tested"]!.ToJsonString(), StringComparison.Ordinal);
        string worst = Wording.Error((double)result["held_out_error"]!);
        Assert.Contains($"<strong>{worst}</strong>", File.ReadAllText(folder.PathOf("r.html")), StringComparison.Ordinal);
    }

    [Fact]
    public void ATableThatIsTooCoarseFailsWhateverItSaysOfItself()
    {
        KineticsTable coarse = AlteredTables.Thinned(8);
        Assert.True(coarse.Accuracy.Worst < ShippedCase.Case.Tolerance);
        ValidationReport report = Quick(coarse);
        Assert.False(report.Passed);
        Assert.Contains(report.Comparisons, one => one is { IsJudged: true, Error: > 0.02 and < 1 });
        Assert.Contains("<h2>Misses the tolerance of 1%</h2>", report.ToHtml("coarse"), StringComparison.Ordinal);
        Assert.True(Quick(AlteredTables.Thinned(1)).Passed);
    }

    [Fact]
    public void AMissedToleranceExitsWith3AndStillWritesTheReport()
    {
        using var folder = new ScratchFolder();
        string table = folder.PathOf("table.h5");
        File.Copy(ShippedCase.TablePath, table);
        Rk run = Rk.Run("validate", table, "--tolerance", "0.01%", "--duration", "1 ms");
        Assert.Equal(3, run.ExitCode);
        Assert.StartsWith("Misses the tolerance of 0.01%", run.Out, StringComparison.Ordinal);
        Assert.Contains("asked for another", File.ReadAllText(folder.PathOf("table.html")), StringComparison.Ordinal);
    }

    [Fact]
    public void ATableThatMakesMatterFailsEvenWithinItsTolerance()
    {
        ValidationReport report = Quick(AlteredTables.Leaking());
        Assert.True(report.Worst!.Error < report.Tolerance);
        Assert.False(report.Passed);
        Assert.Equal("Breaks conservation or positivity", VerdictWords.Conclusion(report.Verdict));
    }

    [Fact]
    public void ATableWithoutACaseIsNotPassed()
    {
        ValidationReport report = Quick(AlteredTables.WithCase(null));
        Assert.False(report.Passed);
        Assert.Empty(report.Comparisons);
        Assert.Contains(report.NotTested, text => text.Contains("holds no case", StringComparison.Ordinal));
        Assert.Contains("Not validated", report.ToHtml("table"), StringComparison.Ordinal);
    }

    [Fact]
    public void AMechanismWithoutTransportDataHasNoFlame()
    {
        ValidationReport report = Quick(AlteredTables.WithSpecies(one => new Species(one.Name, one.Composition, one.Thermo)));
        Assert.True(report.Passed);
        Assert.Contains("A flame: the mechanism has no transport data.", report.NotTested);
    }

    [Fact]
    public void AColdTableIsJudgedByItsFlameAndItsBlowOut()
    {
        using KineticsTable table = TableBuilder.Build(
            ShippedCase.Case with { Temperature = new(300, 300), EquivalenceRatio = new(2, 2), Tolerance = 0.03 });
        ValidationReport report = Quick(table);
        Comparison flame = report.Comparisons.Single(one => one.Name == "Flame speed");
        Near.Equal(1.8067, flame.Table, 0.03);
        Assert.Contains(report.Comparisons, one => one is { Name: "Residence time at blow-out", IsJudged: true, Error: < 0.03 });

        // Rich hydrogen burns far faster with its true diffusion.
        Assert.Contains(report.Comparisons, one => one is { Test: "lewis", Unit: "m/s", IsJudged: false, Relative: < -0.3 });
        Assert.Contains(report.NotTested, text => text.StartsWith("Ignition delay", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(ReactorKind.ConstantVolume, "Final temperature", "K")]
    [InlineData(ReactorKind.IsothermalVolume, "Final progress", "1")]
    public void OtherReactorsAreJudgedByWhatChangesInThem(ReactorKind kind, string name, string unit)
    {
        using KineticsTable table = TableBuilder.Build(ShippedCase.ForIgnition with { Reactor = kind, Tolerance = 0.05 });
        ValidationReport report = Quick(table);
        Assert.Contains(report.Comparisons, one => one.Name == name && one.Unit == unit && one.Error < 1e-3);
        Assert.True(report.Conservation.Holds);
        Assert.Contains("A flame: it needs a table at constant enthalpy and pressure.", report.NotTested);
    }

    [Fact]
    public void ATableThatClaimsARangeItDoesNotHoldIsFoundOut()
    {
        ValidationReport report = Quick(AlteredTables.WithCase(ShippedCase.Case with { Temperature = new(1100, 1300) }));
        Assert.Equal(4, report.Comparisons.Count(one => one.Name == "Ignition delay"));
        Assert.False(report.Passed);
        Assert.InRange(report.OffTableFraction, 0.9, 1);
        Assert.Contains("Fresh gas, K", report.ToHtml("table"), StringComparison.Ordinal);
    }

    [Fact]
    public void RangesAreTestedAllOverAndBetweenTheNodes()
    {
        CombustionCase wide =
            ShippedCase.Case with { EquivalenceRatio = new(0.5, 2), Temperature = new(1100, 1500), Pressure = new(1e5, 2e5) };
        static double FromNode(TestPoint point) => Math.Abs(Math.IEEERemainder(point.Temperature, 50)) / 50;
        IReadOnlyList<TestPoint> points = TestPoints.Choose(wide, FromNode);
        Assert.Equal(8, points.DistinctBy(at => (at.EquivalenceRatio > 1, at.Temperature > 1284, at.Pressure > 1.414e5)).Count());
        Assert.All(points, point => Assert.InRange(FromNode(point), 0.4, 0.5));
    }

    [Fact]
    public void ANonPremixedCaseWithHeatLossIsTestedWhereItBurnsAndWithCooledExhaust()
    {
        CombustionCase built = ShippedCase.Case with
        {
            EquivalenceRatio = new(0, double.PositiveInfinity),
            Temperature = new(400, 400),
            FuelTemperature = 300,
            WallTemperature = 300,
        };
        IReadOnlyList<TestPoint> points = TestPoints.Choose(built, _ => 0);
        Assert.Equal([0, 0, 0, 0, 0.13, 0.29], points.Select(point => point.Exhaust));
        Assert.All(points, point => Assert.InRange(point.EquivalenceRatio, 0.5, 2.5));
        Assert.All(points, point => Assert.InRange(point.Mixture(built).Temperature, 320, 390));

        var gas = new IdealGas(built.Mechanism);
        double Burnt(TestPoint point) => point.Mixture(built).Burnt(gas, built.Reactor).Temperature;
        Assert.InRange(Burnt(points[0]) - Burnt(points[^1]), 300, 700);
    }

    [Theory]
    [InlineData("--tolerance", "5")]
    [InlineData("--tolerance", "tight")]
    [InlineData("--threads", "0")]
    [InlineData("--particles", "3")]
    [InlineData("-o", "missing/report.html")]
    public void RefusesBadOptions(string option, string value) =>
        Assert.Equal(2, Rk.Run("validate", ShippedCase.TablePath, option, value).ExitCode);
}
