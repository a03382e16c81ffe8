using ReducedKinetics.Chemistry;
using ReducedKinetics.Formats;
using static ReducedKinetics.Tests.Formats.ChemkinSample;

namespace ReducedKinetics.Tests.Formats;

public class CanteraTests
{
    // In the order of the CHEMKIN sample, so that its Describe applies.
    internal const string SpeciesSection = """
        species:
        - {name: H2, composition: {H: 2}, thermo: &plain {model: constant-cp, cp0: 29 J/mol/K}}
        - {name: O2, composition: {O: 2}, thermo: *plain}
        - {name: H, composition: {H: 1}, thermo: *plain}
        - {name: O, composition: {O: 1}, thermo: *plain}
        - {name: OH, composition: {O: 1, H: 1}, thermo: *plain}
        - {name: H2O, composition: {H: 2, O: 1}, thermo: *plain}
        - {name: HO2, composition: {H: 1, O: 2}, thermo: *plain}
        - {name: N2, composition: {N: 2}, thermo: *plain}
        - {name: AR, composition: {Ar: 1}, thermo: *plain}
        - {name: NO, composition: {N: 1, O: 1}, thermo: *plain}
        """;

    private const string Cgs = "units: {length: cm, quantity: mol, activation-energy: cal/mol}";

    [Theory]
    [InlineData("", "rate-constant: {A: 2e10, b: 1, Ea: 4184e3}")]
    [InlineData("", "rate-constant: [2e13 cm^3/mol/s, 1, 1 kcal/mol]")]
    [InlineData(Cgs, "rate-constant: [2e13, 1, 1000]")]
    [InlineData("units: {energy: kJ, quantity: mol, time: ms}", "rate-constant: [2e4, 1, 4.184]")]
    [InlineData(Cgs, "units: {length: m}, rate-constant: [2e7, 1, 1000]")]
    [InlineData(Cgs, "rate-constant: {A: 2e13, b: 1, Ea: 503.2195335, units: {activation-energy: K}}")]
    [InlineData(Cgs, "rate-constant: [3.321078134347693e-11 cm^3/molec/s, 1, 0.04336410424 eV]")]
    public void UnitsApplyAtEveryLevel(string top, string rate) =>
        AssertRate(
            2e10,
            1,
            1000 * Calorie,
            ReadYaml($"- {{equation: H + O2 <=> O + OH, {rate}}}", top: top).Mechanism.Reactions[0].Rate);

    [Fact]
    public void UnitsMayHeadAList()
    {
        const string List = "- units: {activation-energy: K}\n- {equation: H + O2 = O + OH, rate-constant: [1, 0, 7]}";
        AssertRate(1e-3, 0, 7, ReadYaml(List).Mechanism.Reactions[0].Rate);
    }

    [Fact]
    public void EveryRateTypeIsConverted()
    {
        var reactions = ReadYaml("""
            - {equation: 2 H + M <=> H2 + M, rate-constant: [1, 0, 0], efficiencies: {NO: 2}, default-efficiency: 0.5}
            - {equation: 2 O + AR <=> O2 + AR, type: three-body, rate-constant: [1, 0, 0], efficiencies: {AR: 3}}
            - equation: H + O2 (+ N2) <=> HO2 (+N2)
              type: falloff
              low-P-rate-constant: [1, 0, 0]
              high-P-rate-constant: [1, 0, 0]
              Troe: {A: 0.5, T3: 0, T1: 10}
            - equation: H + O2 (+M) <=> O + OH (+M)
              type: chemically-activated
              low-P-rate-constant: [1, 0, 0]
              high-P-rate-constant: [1, 0, 0]
              Tsang: {A: 0.9, B: -1e-4}
            - equation: H2 + O <=> H + OH
              type: pressure-dependent-Arrhenius
              rate-constants: [{P: 0.5 bar, A: 1, b: 0, Ea: 0}, {P: 2e5, A: 2, b: 0, Ea: 0}]
            - equation: H + OH (+M) <=> H2O (+M)
              type: Chebyshev
              temperature-range: [300, 2000]
              pressure-range: [1 kPa, 1 MPa]
              data: [[9, 2]]
            - {equation: H2 + 0.5 O2 => H2O, rate-constant: [1, 0, 0], orders: {H2: 1.5, N2: 1}, nonreactant-orders: true}
            """).Mechanism.Reactions;
        AssertRate(1e-6, 0, 0, reactions[0].Rate);
        Assert.Equal(("2*NO", 0.5), (Describe(reactions[0].ThirdBody!.Efficiencies), reactions[0].ThirdBody!.DefaultEfficiency));
        AssertRate(1e-6, 0, 0, reactions[1].Rate);
        Assert.Equal(("2*O", "3*AR"), (Describe(reactions[1].Reactants), Describe(reactions[1].ThirdBody!.Efficiencies)));
        var (falloff, activated) = ((FalloffRate)reactions[2].Rate, (FalloffRate)reactions[3].Rate);
        AssertRate(1e-6, 0, 0, falloff.Low);
        AssertRate(1e-3, 0, 0, falloff.High);
        Assert.Equal(
            (new TroeBroadening(0.5, 0, 10), "1*N2"), (falloff.Broadening, Describe(reactions[2].ThirdBody!.Efficiencies)));
        AssertRate(1e-3, 0, 0, activated.Low);
        AssertRate(1, 0, 0, activated.High);
        Assert.Equal((new TsangBroadening(0.9, -1e-4), true), (activated.Broadening, activated.IsChemicallyActivated));
        Assert.Equal([5e4, 2e5], ((PlogRate)reactions[4].Rate).Rates.Select(level => level.Pressure));
        var fit = (ChebyshevRate)reactions[5].Rate;
        Assert.Equal(6, fit.Coefficients[0][0], 1e-12);
        Assert.Equal((2, new Interval(1e3, 1e6), null), (fit.Coefficients[0][1], fit.Pressure, reactions[5].ThirdBody));
        AssertRate(1e-6, 0, 0, reactions[6].Rate);
    }

    [Fact]
    public void ShomatePolynomialsGiveTheirOwnFormulas()
    {
        NasaPolynomials thermo = Parse("""
            phases: [{name: gas, thermo: ideal-gas}]
            species:
            - name: O2
              composition: {O: 2}
              thermo:
                model: Shomate
                reference-pressure: 1 bar
                temperature-ranges: [300, 3000]
                data: [[30, 8, -3, 0.6, -0.8, -11, 230]]
            """).Mechanism.Species[0].Thermo;
        const double R = 8.31446261815324;
        var (cp, h, s) = thermo.Evaluate(2000);
        Assert.Equal(30 + 16 - 12 + 4.8 - 0.2, cp * R, 1e-9);
        Assert.Equal(60 + 16 - 8 + 2.4 + 0.4 - 11, h * R * 2, 1e-9);
        Assert.Equal((30 * Math.Log(2)) + 16 - 6 + 1.6 + 0.1 + 230, s * R, 1e-9);
        Assert.Equal(1e5, thermo.ReferencePressure);
    }

    [Fact]
    public void APhaseTakesSpeciesAndReactionsFromOtherSectionsAndFiles()
    {
        using var folder = new ScratchFolder();
        string library = folder.Write("library.yaml", $$"""
            {{Cgs}}
            {{SpeciesSection}}
            reactions:
            - {equation: H2 + M <=> 2 H + M, rate-constant: [1, 0, 0], efficiencies: {H2O: 5, H2: 2} }
            - {equation: H2 + O <=> H + OH, rate-constant: [1, 0, 0]}
            """);
        string main = folder.Write("main.yaml", """
            phases:
            - {name: dense, thermo: Peng-Robinson}
            - name: gas
              thermo: ideal-gas
              elements: [{default: [H]}, {isotopes: [X]}]
              skip-undeclared-elements: true
              species: [{library.yaml/species: all}, {tracers: [HX]}]
              kinetics: bulk
              reactions: [{library.yaml/reactions: declared-species}, exchange]
            isotopes: [{symbol: X, atomic-weight: 2.5}]
            tracers: [{name: HX, composition: {H: 1, X: 1}, thermo: {model: constant-cp}}, {name: unused, thermo: broken}]
            exchange: [{equation: HX + H => H + HX, rate-constant: [1, 0, 0]}]
            """);
        MechanismReading reading = MechanismReader.Read(new MechanismFiles(main, Phase: "gas"));
        Assert.Equal(["H2", "H", "HX"], reading.Mechanism.Species.Select(species => species.Name));
        Assert.Equal(3.508, reading.Mechanism.Species[2].MolarMass, 1e-12);
        Assert.Equal(
            [1e-3, 1], reading.Mechanism.Reactions.Select(reaction => Math.Round(((ArrheniusRate)reaction.Rate).Factor, 9)));
        Assert.Equal([main, library], reading.Paths);
        Assert.Contains(
            "'Peng-Robinson', and only 'ideal-gas'", SingleError(() => MechanismReader.Read(new MechanismFiles(main))).Cause);
        Assert.Contains("dense, gas", SingleError(() => MechanismReader.Read(new MechanismFiles(main, Phase: "air"))).Cause);
    }

    [Fact]
    public void AnOverlappingColliderCanBeTakenOutOfM()
    {
        const string Pair = """
            - {equation: 2 H + M = H2 + M, rate-constant: [1, 0, 0]}
            - {equation: 2 H + AR = H2 + AR, rate-constant: [1, 0, 0]}
            """;
        Assert.Single(ReadYaml(Pair).Warnings);
        MechanismReading modified = ReadYaml(Pair, phase: ", explicit-third-body-duplicates: modify-efficiency");
        Assert.Equal(("0*AR", 0), (Describe(modified.Mechanism.Reactions[0].ThirdBody!.Efficiencies), modified.Warnings.Count));
    }

    [Theory]
    [InlineData("equation: H + O2 = O + OH, type: two-temperature-plasma", "'two-temperature-plasma', which is not supported")]
    [InlineData("equation: H + O2 = H02, rate-constant: [1, 0, 0]", "Did you mean 'HO2'?")]
    [InlineData("equation: H+O2=HO2, rate-constant: [1, 0, 0]", "with spaces around it")]
    [InlineData("equation: H + O2 = OH, rate-constant: [1, 0, 0]", "does not balance")]
    [InlineData("equation: H + O2 = HO2", "'rate-constant' is missing")]
    [InlineData("equation: H + O2 = HO2, rate-constant: [1 1/s, 0, 0]", "not a unit of a rate constant of order 2")]
    [InlineData("equation: H + O2 = HO2, rate-constant: [1, 0, 5 furlongs]", "not a known unit")]
    [InlineData("equation: H + O2 = HO2, rate-constant: [1, 0, 0], orders: {H: 2}", "irreversible")]
    [InlineData("equation: H + O2 + M = HO2 + M, rate-constant: [1, 0, 0], efficiencies: {HE: 2}", "efficiency for 'HE'")]
    [InlineData("equation: H + O2 = HO2, type: falloff", "needs '(+M)'")]
    public void AFaultyReactionIsRefusedOnItsLine(string reaction, string cause)
    {
        Diagnostic error = SingleError(() => ReadYaml($"- {{{reaction}}}"));
        Assert.Contains(cause, error.Cause);
        Assert.Equal(4, error.Line);
    }

    [CorpusFact]
    public void TheShippedHydrogenMechanismHasThePublishedCoefficients()
    {
        Mechanism ours = MechanismReader.Read(new MechanismFiles(Repository.PathOf("tables/mechanisms/hydrogen.yaml"))).Mechanism;
        Mechanism published = MechanismReader.Read(new MechanismFiles(Corpus.PathOf("mechanisms/h2-li-2004/chem.inp"))).Mechanism;
        Assert.Equal(published.Species.Select(Facts), ours.Species.Select(Facts));
        Assert.Equal(published.Reactions.Length, ours.Reactions.Length);
        foreach ((Reaction expected, Reaction actual) in published.Reactions.Zip(ours.Reactions))
        {
            Assert.Equal(Shape(expected), Shape(actual));
            foreach ((ArrheniusRate a, ArrheniusRate b) in Limits(expected).Zip(Limits(actual)))
            {
                AssertRate(a.Factor, a.Exponent, a.ActivationTemperature, b);
            }
        }

        static object?[] Facts(Species s) =>
            [s.Name, s.MolarMass, s.Transport, .. s.Thermo.Temperatures, .. s.Thermo.Coefficients.SelectMany(range => range)];
        static object?[] Shape(Reaction r) =>
        [
            .. r.Reactants, r.IsReversible, .. r.Products, (r.Rate as FalloffRate)?.Broadening,
            r.ThirdBody?.DefaultEfficiency, .. r.ThirdBody?.Efficiencies ?? [],
        ];
        static ArrheniusRate[] Limits(Reaction r) => r.Rate is FalloffRate k ? [k.Low, k.High] : [(ArrheniusRate)r.Rate];
    }

    private static MechanismReading Parse(string text) => MechanismReader.Read(new SourceText("gas.yaml", text));

    private static MechanismReading ReadYaml(string reactions, string top = Cgs, string phase = "") =>
        Parse($"{top}\nphases: [{{name: gas, thermo: ideal-gas, "
            + $"kinetics: gas{phase}}}]\nreactions:\n{reactions}\n{SpeciesSection}");
}
