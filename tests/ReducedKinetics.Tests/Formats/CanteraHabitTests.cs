using ReducedKinetics.Formats;
using static ReducedKinetics.Tests.Formats.CanteraSample;
using static ReducedKinetics.Tests.Formats.ChemkinSample;

namespace ReducedKinetics.Tests.Formats;

/// <summary>What authors write and Cantera puts up with. Every expected rate is Cantera 3.2.0's.</summary>
public class CanteraHabitTests
{
    private const string Simple = "H + O2 <=> HO2, " + Rate, WithM = "H + O2 + M <=> HO2 + M, " + Rate;
    private const string Phase = "phases:\n- name: gas\n  thermo: ideal-gas\n  kinetics: gas\n";
    private const string Recombination = "reactions:\n- equation: H + O2 + M <=> HO2 + M\n  rate-constant: [1e9, 0, 0]\n";
    private const string Skip = ", skip-undeclared-third-bodies: true";
    private const double SimpleRate = -451220.3422;

    [Theory]
    [InlineData("  species: [H2, O2, H,\nO, OH, H2O, # don't [\n\nHO2, N2, AR\n]\n" + Recombination, -158.8524164)]
    [InlineData("reactions:\n- {equation: H + O2 + M\n<=> HO2 + M,\nrate-constant: [1e9,\n0, 0]}", -158.8524164)]
    [InlineData(Recombination + "  efficiencies: {AR: 2,\nN2: 3,\n H2O:\n 5\n}", -344.7493043)]
    [InlineData(Recombination + "  note: |\n   a [\n   it's {\n  id: it's [x\n  efficiencies: {AR: 2,\n  'N2': 3}", -250.3932136)]
    [InlineData(Recombination + "  note: \"a [ b\nc\"\n  efficiencies: {AR: 2,\n\tN2: 3}", -250.3932136)]
    [InlineData(Recombination + "  note: a b\n    [c\n  efficiencies:\n    {AR: 2,\n  N2: 3}", -250.3932136)]
    [InlineData(Recombination + "  efficiencies:\n  {AR: 2, N2: 3}", -250.3932136)]
    public void BracketsMayWrapOntoShallowLines(string text, double rate) => AssertProduction(rate, ReadText(Phase + text));

    [Fact]
    public void AnErrorOnAWrappedLineKeepsItsColumn()
    {
        Diagnostic error = SingleError(() => ReadText(Phase + Recombination + "  efficiencies: {AR: 2,\nN2: 3, XE: 1}"));
        Assert.Equal((9, 8), (error.Line, error.Column));
    }

    [Theory]
    [InlineData(Simple + ", notes: a, ID: 3, date: 2020, Source: [a, b]", SimpleRate, null)]
    [InlineData(WithM + ", efficiences: {AR: 2}", -9.044888866, "Did you mean 'efficiencies'?")]
    [InlineData("H + O2 (+M) <=> HO2 (+M), " + Limits + ", Troe: {A: 0.5, T3: 100, T1: 2000, note: x}", -316.4068744, null)]
    [InlineData("H + O2 (+M) <=> HO2 (+M), " + Limits + ", Troe: {A: 0.5, T3: 100, T1: 2000, T4: 9}", -316.4068744, "'T4'")]
    public void KeysOfTheAuthorsOwnAreRead(string reaction, double rate, string? warning) =>
        AssertProduction(rate, ReadReaction(reaction, phase: ", notes: a, states: b", top: "date: today"), warning);

    [Fact]
    public void AMissingKeyPointsToItsMisspelling() => Assert.Contains(
        "Line 5 has 'rate-constnt'", SingleError(() => ReadReaction("H + O2 = HO2, rate-constnt: [1, 0, 0]")).Cause);

    [Theory]
    [InlineData(WithM + ", efficiencies: {AR: 5.0, N2: 3, AR: 5}", -16.07413846, null)]
    [InlineData(WithM + ", efficiencies: {AR: 2, N2: 3, AR: 5}", -16.07413846, "'AR' was already given")]
    [InlineData(WithM + ", efficiencies: {AR: 2}, efficiencies: {N2: 5}", -18.25801937, "The last is used")]
    [InlineData(Simple + ", " + Rate, SimpleRate, null)]
    public void TheLastOfTwoKeysWins(string reaction, double rate, string? warning) =>
        AssertProduction(rate, ReadReaction(reaction), warning);

    [Theory]
    [InlineData("H + O2 + HE <=> HO2 + HE, " + Rate)]
    [InlineData("H2 + HE <=> H + H + HE, type: three-body, efficiencies: {HE: 2}, " + Rate)]
    [InlineData("H + O2 (+ HE) <=> HO2 (+ HE), type: falloff, " + Troe)]
    public void AReactionWithAnUndeclaredColliderIsSkippedOnRequest(string reaction)
    {
        Assert.Empty(ReadReaction(reaction, Skip).Mechanism.Reactions);
        Assert.Contains("'HE'", SingleError(() => ReadReaction(reaction)).Cause);
    }

    [Theory]
    [InlineData("H + HE <=> HEH, " + Rate)]
    [InlineData("H + XX + HE <=> HO2 + HE, " + Rate)]
    [InlineData("H + O2 + HE <=> HO2 + HE, type: elementary, " + Rate)]
    public void AnUndeclaredReactantIsNoColliderToSkip(string reaction) =>
        Assert.Contains("does not list", SingleError(() => ReadReaction(reaction, Skip)).Cause);

    [Theory]
    [InlineData("", SimpleRate, "The standard weight is used")]
    [InlineData(", elements: [{default: [H, O, N, Ar]}]", SimpleRate, null)]
    [InlineData(", elements: [H, O, N, Ar]", -311101.442, null)]
    public void ASectionOfElementsServesOnlyAPhaseThatListsThem(string phase, double rate, string? warning) =>
        AssertProduction(rate, ReadReaction(Simple, phase, "elements: [{symbol: H, atomic-weight: 2.5}]"), warning);
}
