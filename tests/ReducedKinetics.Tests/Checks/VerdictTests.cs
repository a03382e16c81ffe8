using ReducedKinetics.Checks;
using ReducedKinetics.Runtime;
using ReducedKinetics.Validation;

namespace ReducedKinetics.Tests.Checks;

public class VerdictTests
{
    private static readonly Check Good = new(CheckKind.Restart, "A figure", new TestPoint(1, 300, 1e5), "s", 2, 2.02, 2)
    {
        Role = CheckRole.HeldOut,
        IsJudged = true,
        Allowed = 0.02,
    };

    private static readonly Check Bad = Good with { Kind = CheckKind.Ignition, Table = 2.1, Reason = "It is slow." };
    private static readonly Check Unrun = Good with { Full = double.NaN, Table = double.NaN, Reason = "It oscillates." };

    private static Verdict Of(params Check[] checks) => new(checks, 0.02);

    [Fact]
    public void OnlyJudgedChecksDecide()
    {
        Assert.True(Of(Good, Bad with { IsJudged = false }).Passed);
        Assert.False(Of(Good, Bad).Passed);
        Assert.False(Of(Good, Good with { Table = double.NaN }).Passed);
    }

    [Fact]
    public void WithoutAHeldOutCheckThereIsNoPass()
    {
        Assert.Equal((false, false), (Of().Holds, Of().Passed));
        Assert.False(Of(Good with { IsJudged = false }).Passed);
        Verdict fitted = Of(Good with { Role = CheckRole.Fitted }, Good with { Role = CheckRole.Selection });
        Assert.Equal((true, false, "Not validated"), (fitted.Holds, fitted.Passed, VerdictWords.Conclusion(fitted)));
    }

    [Fact]
    public void AFittedCheckCanFailATableButIsNeverItsHeadline()
    {
        Check fitted = Bad with { Role = CheckRole.Fitted };
        Verdict verdict = Of(Good, fitted);
        Assert.Equal((false, fitted, Good), (verdict.Passed, verdict.Worst, verdict.Headline));
    }

    [Fact]
    public void TheWorstIsTheOneThatUsesMostOfItsOwnLimit() => Assert.Equal(Good, Of(Good, Bad with { Allowed = 0.3 }).Worst);

    [Fact]
    public void ACheckThatCouldNotRunIsReportedAndNeverHeld()
    {
        Verdict some = Of(Good, Unrun), none = Of(Good, Unrun with { Kind = CheckKind.Extinction });
        Assert.Equal((true, Unrun, 1), (some.Passed, Assert.Single(some.NotRun), some.Judged.Count()));
        Assert.Equal((false, CheckKind.Extinction), (none.Passed, Assert.Single(none.Untested)));
        Assert.Contains("Extinction: no check could run.", VerdictWords.Grounds(none), StringComparison.Ordinal);
        Assert.False(Of(Unrun).Passed);
    }

    [Fact]
    public void TheMeritIsFiniteAndGradedEvenAmongFailures()
    {
        Check lost = Bad with { Table = double.NaN };
        double[] merits = [.. new[] { Of(Good, Good), Of(Good, Bad), Of(Good, lost), Of(Bad, lost), Of(lost, lost) }
            .Select(verdict => verdict.Merit)];
        Assert.All(merits.Zip(merits.Skip(1)), pair => Assert.True(pair.First < pair.Second));
        Assert.Equal(merits[^1], Of().Merit);
        Assert.True(double.IsFinite(merits[^1]));
    }

    [Fact]
    public void AVerdictSurvivesATableFileAndInspectPrintsIt()
    {
        Verdict verdict = Of(
            Good with { Point = new TestPoint(double.NaN, 300, 1e5, 0.1), Allowed = 0.15 },
            Bad with { Role = CheckRole.Fitted, Point = null },
            Bad with { IsJudged = false, Table = 9 },
            Unrun);
        using var folder = new ScratchFolder();
        string path = folder.PathOf("table.h5");
        var contents = ShippedCase.Table.Contents with
        {
            Accuracy = verdict.ToAccuracy("by rule"),
            Case = ShippedCase.Case with { Tolerance = 0.02 },
        };
        File.WriteAllBytes(path, ShippedCase.Bytes(new KineticsTable(contents)));
        using var opened = KineticsTable.Open(path);
        Assert.Equal(verdict.Checks, Verdict.From(opened.Accuracy, 0.02).Checks);
        Assert.Equal(0.05, opened.Accuracy.Worst, 1e-12);

        Assert.Matches(
            @"(?s)5\.00% +2% +fitted +FAILED.*Failed\n.*It is slow\..*Could not run\n.*oscillates\..*Misses the tolerance of 2%",
            Rk.Succeed("inspect", path).Out);
        var json = Rk.Succeed("inspect", path, "--json").Json;
        Assert.False((bool)json["within_tolerance"]!);
        Assert.Equal(0.01, (double)json["held_out_error"]!, 1e-12);
    }

    [Fact]
    public void ATableThatRecordsNoRolesHasNoHeadline()
    {
        using var table = KineticsTable.Open(Repository.PathOf("tests/ReducedKinetics.Tests/Runtime/Files/format-1.h5"));
        var verdict = Verdict.From(table.Accuracy, 0.9);
        Assert.Equal((false, true, null), (table.Accuracy.HasRoles, verdict.Holds, verdict.Headline));
    }
}
