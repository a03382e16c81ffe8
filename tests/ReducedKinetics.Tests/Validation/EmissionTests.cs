using System.Text.Json.Nodes;
using ReducedKinetics.Builder;
using ReducedKinetics.Chemistry;
using ReducedKinetics.Runtime;
using ReducedKinetics.Validation;

namespace ReducedKinetics.Tests.Validation;

/// <summary>NO comes in with the air here and does not react, so its true amount is known.</summary>
public class EmissionTests
{
    private static readonly Lazy<KineticsTable> Table = new(() => TableBuilder.Build(Case(1e-3)));

    [Theory]
    [InlineData(0.06, true)]
    [InlineData(0.15, false)]
    public void NitricOxideHasAWiderLimitOfItsOwn(double excess, bool holds)
    {
        ValidationReport report = ReportTests.Quick(new(Table.Value.Contents with { Case = Case(1e-3 / (1 + excess)) }));
        JsonNode[] judged =
            [.. report.ToJson()["comparisons"]!.AsArray().OfType<JsonNode>().Where(one => (string)one["test"]! == "no")];
        Assert.Equal(6, judged.Length);
        Assert.All(judged, one =>
        {
            Assert.Equal(excess, (double)one["relative_error"]!, 0.01);
            Assert.Equal((0.1, holds), ((double)one["tolerance"]!, (bool)one["within_tolerance"]!));
        });
        Assert.Equal(holds, report.Verdict.Failed.All(check => check.Kind != CheckKind.NitricOxide));
        Assert.Contains("Behind the flame</text>", report.ToHtml("table"), StringComparison.Ordinal);
    }

    [Fact]
    public void ATraceOfItIsNotJudged()
    {
        ValidationReport report = ReportTests.Quick(new(Table.Value.Contents with { Case = Case(1e-6) }));
        Assert.DoesNotContain(report.Comparisons, one => one.Test == "no");
        Assert.Contains("NO: full kinetics give less than 1 ppm of it.", report.NotTested);
    }

    [Fact]
    public void SimulateReportsIt()
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder.PathOf("table.h5"), ShippedCase.Bytes(Table.Value));
        JsonNode Run(params string[] reactor) => Rk.Succeed(["simulate", folder.PathOf("table.h5"), "--json", .. reactor]).Json;

        // 4 H2 + O2 + 3.76 N2 burn to 7.76 moles.
        Assert.Equal(1e-3 / 7.76, (double)Run("--reactor", "psr", "--residence-time", "1")["final_no"]!, 1e-6);
        Assert.Equal(1e-3 / 7.76, (double)Run("--reactor", "flame")["no_behind_flame"]!, 1e-6);
    }

    private static CombustionCase Case(double perOxygen)
    {
        CombustionCase plain = ShippedCase.Case;
        Mechanism own = plain.Mechanism;
        Species nitrogen = own.Species[own.IndexOf("N2")];
        Species oxide = new(
            "NO", own.Elements.Where(one => one.Symbol != "H").Select(one => new ElementCount(one, 1)), nitrogen.Thermo,
            nitrogen.Transport);
        return plain with
        {
            Mechanism = new Mechanism(own.Elements, own.Species.Append(oxide), own.Reactions),
            Fuel = [.. plain.Fuel, 0],
            Oxidizer = [.. plain.Oxidizer, perOxygen * plain.Oxidizer[own.IndexOf("O2")]],
            Temperature = new(300, 300),
            EquivalenceRatio = new(2, 2),
            Tolerance = 0.05,
        };
    }
}
