using System.Runtime.CompilerServices;
using System.Text;
using ReducedKinetics.Chemistry;
using ReducedKinetics.Formats;

namespace ReducedKinetics.Tests.Formats;

/// <summary>Damages valid text at random, for the <see cref="Fuzzer"/>.</summary>
[Collection(nameof(Fuzzer))]
public class FuzzTests
{
    private const string Reactions = """
        REACTIONS (KCAL/MOLE) MOLES
        H+O2=O+OH 1E14 0 15
         REV/1E12 0.5 0/ DUP
        O+OH<=>H+O2 -1E3 0 1 DUP
        2H+M=H2+M 1E18 -1 0 H2/2/
         H2O/6/ AR/.5/
        H+O2(+M)=HO2(+M) 1E12 .5 0
         LOW/1E20 -1 0/ TROE/.5 0 1E30 900/
        H+OH(+N2)=H2O(+N2) 1E12 .5 0
         HIGH/1E2 -1 0/ SRI/1 2 3/ UNITS/MOLECULES/
        H2+0.5O2=H2O 1E10 0 30
         FORD/H2 .25/ RORD/H2O 2/
        C4H8-1,2=2C=C 1 0 0
         PLOG/0.1 1E13 0 60/
         PLOG/10 1E14 0 60/
        CH2(S)(+M)=CH2(+M) 1 0 0
         TCHEB/300 2000/ PCHEB/.1 10/ CHEB/2 2 1 2 3 4/
        H3O++E=>H2O+H+HV 1E17 0 0
        END
        """;

    private const string ThermoAndTransport = $"""
        ELEM H O X/2./ END SPEC H2 O2 X END
        THERMO
        300 1000 5000
        H2                L 1/00H   2    0    0    0G   200.000  3500.000  1200.000    1
        {ChemkinSample.Coefficients}
        X 1/00 X 1 G 200. 3500. 1&
        X 2
        TEMP 200 3500
        2.5 0. 0. 0. 0.
        0. 0.
        O2
         1 g 1/00 O   2.00    0.00    0.00    0.00    0.00 0   31.9988000          0.000
            200.000   1000.0007 -2.0 -1.0  0.0  1.0  2.0  3.0  4.0  0.0         8670.104
         1.000000000D+00-2.000000000D+00 3.000000000D+00 4.000000000D-05 5.000000000D-09
        -6.000000000D-13 7.000000000D-17                 8.000000000D+04-9.000000000D+00
        END
        TRANSPORT
        H2 1 38.0 2.92 0 0.79 280
        END
        """;

    private const string Yaml = """
        units: {length: cm, quantity: mol, activation-energy: cal/mol}
        phases:
        - {name: gas, thermo: ideal-gas, elements: [{elements: [H]}], species: [{species: all}],
           kinetics: gas, reactions: [{reactions: all}]}
        elements: [{symbol: H, atomic-weight: 1}]
        species:
        - name: H
          composition: &one {H: 1}
          thermo: {model: NASA7, temperature-ranges: [200, 1000 K], data: [[2.5, 0, 0, 0, 0, 1, 2]]}
          transport: {model: gas, geometry: atom, diameter: 2, well-depth: 145}
        - {name: "H*", composition: {<<: *one}, thermo: {model: constant-cp, T0: 300, h0: 1 kJ/mol}}
        - {name: H2, composition: {H: 2}, thermo: {model: Shomate, temperature-ranges: [200, 900], data: [[1, 2, 3, 4, 5, 6, 7]]}}
        reactions:
        - {equation: 2 H + H2 => 2 H2, rate-constant: [1 cm^6/mol^2/s, 0, 1 K], efficiencies: {H2: 2}, orders: {H: 2}}
        - equation: 2 H (+M) <=> H2 (+M)
          low-P-rate-constant: {A: 1, b: 0, Ea: 0}
          high-P-rate-constant: [1, 0, 0]
          Troe: {A: 0.5, T3: 1, T1: 2}
        - {equation: H* = H, type: pressure-dependent-Arrhenius, rate-constants: [{P: 1 atm, A: 1, b: 0, Ea: 0}]}
        - {equation: 2 H* = H2, type: Chebyshev, temperature-range: [300, 900], pressure-range: [1, 2], data: [[1, 2], [3, 4]]}
        - {equation: H + H2 => H* + H2, type: Blowers-Masel, rate-constant: {A: 1, b: 0, Ea0: 10,
        w: 1e5}, notes: 'it''s', notes: "a"}
        - equation: H + H* (+M) <=> H2 (+M)
          type: linear-Burke
          colliders:
          - {name: M, type: falloff, low-P-rate-constant: [1, 0, 0], high-P-rate-constant: [1, 0, 0]}
          - name: H2
            efficiency: {A: 2, b: 0.1,
          Ea: 5}
            type: pressure-dependent-Arrhenius
            rate-constants: [{P: 1 atm, A: 1, b: 0, Ea: 0}]
        """;

    private const string Case = """
        mechanism: hydrogen.yaml
        reactor: isothermal
        fuel: {H2: 1}
        oxidizer: O2:1, N2:3.76
        equivalence-ratio: [0.5, 2]
        temperature: 900 degC
        pressure: [1 atm, 2bar]
        dimension: 2
        tolerance: 2%
        """;

    private const string States =
        "A title\nname;T [K];P;Y_H2;\"Y_C4H8-1,2\"\n\"a;\nb\";1 200,5;1 atm;0,25;7,5E-1\n# note\nc;300;101.325;50%;\n";

    private static readonly string[] Splinters =
    [
        "\n", " ", "\t", "/", "=", "+", "-", "(+", ")", "!", "&", "*", "[", "]", "{", "}", ": ", ",", ";", "\"", "'", "\\",
        "#", "|", "? ", ".", "0", "-1", "1E308", "1E-320", "1E999", "NaN", "99999999999", "E", "M", "END", "THERMO", "REAC",
        "->", "---", "%", "~", "\0", "é", "\uD800", "٣",
    ];

    [Fact]
    public Task ChemkinReactions() =>
        Fuzz(Reactions, text => Use(ChemkinSample.ReadFiles(ChemkinSample.Head + text, ChemkinSample.Thermo)));

    [Fact]
    public Task ChemkinSpecies() => Fuzz(ThermoAndTransport, text => Use(ChemkinSample.ReadFiles(text)));

    [Fact]
    public Task CanteraYaml() => Fuzz(Yaml, text => Use(MechanismReader.Read(new SourceText("gas.yaml", text))));

    [Fact]
    public async Task CaseFiles()
    {
        using var folder = new ScratchFolder();
        folder.Write("hydrogen.yaml", $$"""
            phases: [{name: gas, thermo: ideal-gas, species: [H2, O2, OH, N2], kinetics: gas}]
            reactions: [{equation: H2 + O2 = 2 OH, rate-constant: [1, 0, 0]}]
            {{CanteraTests.SpeciesSection}}
            """);
        await Fuzz(Case, text => CaseReader.Read(new SourceText(folder.PathOf("case.yaml"), text), null));
    }

    [Fact]
    public Task StateTables() =>
        Fuzz(States, text => new StateReader(new SourceText("states.csv", text), new NameIndex("H2", "C4H8-1,2"), new()));

    [Fact]
    public Task ModelFiles() => Fuzz(
        File.ReadAllText(Repository.PathOf("tables/paper/three-species.yaml")),
        text => new ModelReader(new SourceText("model.yaml", text)).Read());

    private static Task Fuzz(string valid, Func<string, object> read, [CallerMemberName] string name = "") =>
        Fuzzer.Run<string, InputException>(valid, Damage, text => read(text), name);

    // What a reader accepts must also be fit to store and to evaluate.
    private static double[] Use(MechanismReading reading)
    {
        var kinetics = new Kinetics(MechanismSerializer.Deserialize(MechanismSerializer.Serialize(reading.Mechanism)));
        int n = kinetics.Size;
        double[] rates = new double[n];
        kinetics.Derivatives(1000, [.. Enumerable.Repeat(1e-3, n)], rates, new double[n * n], new double[n]);
        return rates;
    }

    private static string Damage(string valid, Random random)
    {
        var text = new StringBuilder(valid);
        for (int edits = random.Next(1, 4); edits > 0 && text.Length > 0; edits--)
        {
            int at = random.Next(text.Length), length = Math.Min(text.Length - at, random.Next(1, random.Next(2) == 0 ? 3 : 40));
            string splinter = Splinters[random.Next(Splinters.Length)];
            _ = random.Next(12) switch
            {
                0 => text.Remove(at, text.Length - at),
                < 4 => text.Remove(at, length),
                < 6 => text.Insert(random.Next(text.Length), text.ToString(at, length)),
                < 9 => text.Remove(at, length).Insert(at, splinter),
                _ => text.Insert(at, splinter),
            };
        }

        return text.ToString();
    }
}
