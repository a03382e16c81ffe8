using ReducedKinetics.Checks;
using ReducedKinetics.Chemistry;
using ReducedKinetics.Reactors;
using ReducedKinetics.Runtime;
using ReducedKinetics.Tests.Validation;
using ReducedKinetics.Validation;

namespace ReducedKinetics.Tests.Checks;

public class CheckSetTests
{
    private static readonly StirringOptions Brief = new() { Particles = 10, ResidenceTime = 1e-3 };

    private static readonly TestPoint Shipped = new(1, 1200, 101325);

    private static Verdict HeldOut(CombustionCase combustion, bool judgedOnly = true, int threads = 1) =>
        CheckSet.HeldOut(combustion, ShippedCase.Table, judgedOnly, Brief).Run(ShippedCase.Table, threads);

    private static CheckKind[] Kinds(IEnumerable<Check> checks) => [.. checks.Select(check => check.Kind).Distinct()];

    [Fact]
    public void TheReactorsOfOneMixtureAreFittedAndNeverTheHeadline()
    {
        Verdict verdict = HeldOut(ShippedCase.Case);
        Assert.Equal(
            [CheckKind.Ignition, CheckKind.StirredReactor], Kinds(verdict.Checks.Where(c => c.Role == CheckRole.Fitted)));
        Assert.Equal(CheckRole.HeldOut, verdict.Headline!.Role);
        Assert.True(verdict.Passed);
    }

    [Fact]
    public void BetweenTheNodesOfARangeEverythingIsHeldOut()
    {
        Verdict verdict = HeldOut(ShippedCase.Case with { Pressure = new(101320, 101330), Purpose = CasePurpose.Ignition });
        Assert.Contains(verdict.Checks, check => check.Kind == CheckKind.Ignition);
        Assert.All(verdict.Checks, check => Assert.Equal(CheckRole.HeldOut, check.Role));
    }

    [Theory]
    [InlineData(CasePurpose.Ignition, new[] { CheckKind.Ignition, CheckKind.Restart, CheckKind.Rest })]
    [InlineData(CasePurpose.Stirred, new[] { CheckKind.StirredReactor, CheckKind.PartiallyStirred, CheckKind.Rest })]
    public void ThePurposePicksWhatIsJudgedAndTheRestIsStillReported(CasePurpose purpose, CheckKind[] judged)
    {
        CombustionCase combustion = ShippedCase.Case with { Purpose = purpose };
        Verdict all = HeldOut(combustion, judgedOnly: false, threads: 3), brief = HeldOut(combustion);
        Assert.Equal(judged, Kinds(all.Judged));
        Assert.Equal(judged, Kinds(brief.Checks));
        Assert.Equal(6, Kinds(all.Checks).Length);
        Assert.Equal(all.Judged, brief.Judged);
    }

    [Fact]
    public void SelectionRunsOtherReactorsThanTheHeldOutSetAndPrefersTheFinerTable()
    {
        var set = CheckSet.Selection(ShippedCase.Case, [Shipped]);
        int[] strides = [1, 4, 8];
        Verdict[] verdicts = [.. strides.Select(stride => set.Run(AlteredTables.Thinned(stride)))];
        Assert.True(verdicts[0].Merit < verdicts[1].Merit && verdicts[1].Merit < verdicts[2].Merit);
        Assert.Equal((true, false, false), (verdicts[0].Holds, verdicts[0].Passed, verdicts[2].Holds));

        // The ignition delay and blow-out have no parameter to vary, and all gas comes to the same rest.
        IEnumerable<double> heldOut = HeldOut(ShippedCase.Case).Checks.Select(check => check.Full);
        Assert.Equal(
            ["s", "s"],
            verdicts[0].Checks.Where(check => check.IsJudged && check.Kind != CheckKind.Rest)
                .IntersectBy(heldOut, check => check.Full)
                .Select(check => check.Unit));
    }

    [Fact]
    public void ATableOfOtherGasFailsWithReasonsAndAFiniteMerit()
    {
        CombustionCase cold = ShippedCase.Case with { Temperature = new(300, 300) };
        Verdict verdict = CheckSet.Selection(cold, [Shipped with { Temperature = 300 }]).Run(ShippedCase.Table);
        Assert.Contains(verdict.Failed, check => check.Kind == CheckKind.PremixedFlame);
        Assert.All(verdict.Failed, check => Assert.Contains("outside the table", check.Reason, StringComparison.Ordinal));
        Assert.InRange(verdict.Merit, 2, 12);
    }

    [Fact]
    public void AReactorThatUsesUpItsCallsIsStopped()
    {
        using var metered = new MeteredModel(ShippedCase.Table, 100, default);
        Assert.Throws<EffortException>(
            () => BatchReactor.Run(new TabulatedChemistry(metered), ShippedCase.Fresh, ReactorKind.ConstantPressure));
        Assert.InRange(metered.Totals.Cells, 1, 100);
    }

    [Fact]
    public void ARunCanBeCancelled()
    {
        using var source = new CancellationTokenSource();
        var set = CheckSet.Selection(ShippedCase.Case, [Shipped]);
        Assert.ThrowsAny<OperationCanceledException>(
            () => set.Run(ShippedCase.Table, 1, (_, _) => source.Cancel(), source.Token));
    }
}
