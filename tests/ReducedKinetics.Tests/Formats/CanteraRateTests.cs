using ReducedKinetics.Formats;
using static ReducedKinetics.Tests.Formats.CanteraSample;

namespace ReducedKinetics.Tests.Formats;

/// <summary>Every expected rate is Cantera 3.2.0's for the same text.</summary>
public class CanteraRateTests
{
    private const string PlogType = "type: pressure-dependent-Arrhenius, ";
    private const string Burke = "H + O2 (+M) <=> HO2 (+M), type: linear-Burke, colliders: ";
    private const string Reference = "{name: M, " + PlogType + Plog + "}";
    private const string Efficiency = "efficiency: {A: 10, b: -0.1, Ea: 200}";
    private const string Water = "{name: H2O, " + Efficiency + "}";
    private const string BlowersMasel = "type: Blowers-Masel, rate-constant: {A: 4e4, b: 2.7, Ea0: 6260, w: 1e5}";
    private const string Wet = "H + O2 + H2O => HO2 + H2O, " + Rate;

    [Theory]
    [InlineData("H + O2 + M <=> HO2 + M, type: Chebyshev, " + Chebyshev, -0.0741524503, "not multiplied by [M]")]
    [InlineData("H + O2 (+M) <=> HO2 (+M), type: Chebyshev, " + Chebyshev, -74.1524503, null)]
    [InlineData("H + O2 (+AR) <=> HO2 (+AR), type: Chebyshev, " + Chebyshev, -74.1524503, "in brackets")]
    [InlineData("H + O2 + AR <=> HO2 + AR, type: three-body-Chebyshev, " + Chebyshev, -9.95345085e-05, null)]
    [InlineData("H + O2 + AR <=> HO2 + AR, type: three-body-pressure-dependent-Arrhenius, " + Plog, -0.009873238564, null)]
    [InlineData("H + O2 + AR <=> HO2 + AR, efficiencies: {AR: 0.5}, " + PlogType + Plog, -0.004936619282, null)]
    [InlineData("H + O2 (+M) <=> HO2 (+M), " + Rate, -451220.3422, "in brackets")]
    [InlineData("H + O2 (+M) <=> HO2 (+M), type: Lindemann, " + Troe, -449.8985882, "'Troe' has no meaning")]
    [InlineData("H + O2 (+AR) <=> HO2 (+AR), type: falloff, efficiencies: {AR: 0.5}, " + Troe, -12.22017448, null)]
    public void AThirdBodyCountsAsInCantera(string reaction, double rate, string? warning) =>
        AssertProduction(rate, ReadReaction(reaction), warning);

    [Theory]
    [InlineData(Wet + ", orders: {H2O: 0.5}, nonreactant-orders: true", -0.002317391759, "on top of")]
    [InlineData(Wet + ", orders: {H2O: 0.5}, type: elementary", -778.5182024, null)]
    [InlineData(Wet + ", orders: {H: 1.5}", -0.002529535017, null)]
    [InlineData("H + 2 O2 => HO2 + O2, orders: {O2: 0.5}, " + Rate, -674.5184847, "on top of")]
    [InlineData("H + O2 + 2 H2O => HO2 + 2 H2O, orders: {H2O: 0.5}, " + Rate, -778.5182024, null)]
    public void TheOrderOfAnImpliedColliderAddsToItsOwn(string reaction, double rate, string? warning) =>
        AssertProduction(rate, ReadReaction(reaction), warning);

    [Theory]
    [InlineData("O + H2 <=> H + OH, " + BlowersMasel, 30.93121629)]
    [InlineData("H + OH <=> O + H2, " + BlowersMasel, 100.3461915)]
    [InlineData("H + HO2 <=> 2 OH, " + BlowersMasel, -6329.556922)]
    [InlineData("2 OH <=> H + HO2, " + BlowersMasel, -58082.20325)]
    [InlineData("H + O2 + M <=> HO2 + M, efficiencies: {AR: 0.5}, " + BlowersMasel, -1.264891859)]
    [InlineData("O + H2 <=> H + OH, type: Blowers-Masel, rate-constant: [4e4, 2.7, 26 kJ/mol, 1e9 J/kmol]", 31.54336201)]
    [InlineData("O + H2 <=> H + OH, type: Blowers-Masel, rate-constant: [4e4, 2.7, 0, 1e5]", 293.3114272)]
    public void BlowersMaselBarriersFollowTheHeatOfReaction(string reaction, double rate) =>
        AssertProduction(rate, ReadReaction(reaction));

    [Theory]
    [InlineData(Burke + "[" + Reference + "]", -7355.487488, null)]
    [InlineData(Burke + "[" + Reference + ", " + Water + "]", -10336.62695, null)]
    [InlineData(Burke + "[" + Reference + ", " + Water + "], units: {length: m, activation-energy: K}", -8887424078, null)]
    [InlineData(Burke + "[" + Reference + ", {name: H2O, efficiency: {A: 0, b: 0, Ea: 0}}]", -6459.387281, null)]
    [InlineData(Burke + "[" + Reference + ", {name: HE, " + Efficiency + "}]", -7355.487488, "collider 'HE'")]
    [InlineData(Burke + "[" + Reference + ", {name: H2O, " + Efficiency + ", " + Chebyshev + "}]", -10336.62695, "no 'type'")]
    [InlineData("H + O2 + M <=> HO2 + M, type: linear-Burke, colliders: [" + Reference + ", " + Water + "]", -0.2072017444, null)]
    [InlineData(
        Burke + "[{name: M, type: Chebyshev, " + Chebyshev + "}, {name: H2O, type: falloff, " + Efficiency + ", " + Troe + "}]",
        -101.0288521,
        null)]
    [InlineData(
        Burke + "[{name: M, type: falloff, " + Troe + "}, {name: H2O, type: Chebyshev, " + Efficiency + ", " + Chebyshev
            + "}, {name: AR, efficiency: {A: 0.5, b: 0, Ea: 0}}, {name: O2, " + Efficiency + ", " + PlogType + Plog + "}]",
        -1208.69843,
        null)]
    public void LinearBurkeRatesMixTheirColliders(string reaction, double rate, string? warning) =>
        AssertProduction(rate, ReadReaction(reaction), warning);

    [Theory]
    [InlineData(Wet + ", orders: {H2O: 0.5}", "add 'nonreactant-orders: true'. To make it the whole order")]
    [InlineData("H + O2 -> HO2, " + Rate, "in place of '->'")]
    [InlineData("H + O2 = HO2, type: three-body-pressure-dependent-Arrhenius, " + Plog, "needs M, or one colliding species")]
    [InlineData("H + O2 = HO2, type: Blowers-Masel, " + Rate, "four values")]
    [InlineData("H + O2 = HO2, type: Blowers-Masel, rate-constant: [1, 0, 500, 500]", "above Ea0")]
    [InlineData(Burke + "[" + Water + ", " + Reference + "]", "with the name 'M'")]
    [InlineData(Burke + "[" + Reference + ", " + Water + ", " + Water + "]", "listed twice")]
    [InlineData(Burke + "[" + Reference + ", {name: H2O, efficiency: {A: -1, b: 0, Ea: 0}}]", "cannot be negative")]
    [InlineData(Burke + "[{name: M, " + Efficiency + ", " + PlogType + Plog + "}]", "1 by definition")]
    [InlineData(Burke + "[{name: M, type: linear-Burke}]", "cannot be of the type")]
    public void WhatHasNoRateIsRefusedOnItsLine(string reaction, string cause)
    {
        Diagnostic error = ChemkinSample.SingleError(() => ReadReaction(reaction));
        Assert.Contains(cause, error.Cause);
        Assert.Equal(5, error.Line);
    }
}
