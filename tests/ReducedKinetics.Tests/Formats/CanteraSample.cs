using ReducedKinetics.Chemistry;
using ReducedKinetics.Formats;

namespace ReducedKinetics.Tests.Formats;

/// <summary>Small Cantera files with invented coefficients, and one state at which Cantera 3.2.0 evaluated them.</summary>
internal static class CanteraSample
{
    public const string Rate = "rate-constant: [3e15, -0.5, 1000]";
    public const string Plog = "rate-constants: [{P: 0.1 atm, A: 1e14, b: -1, Ea: 0}, {P: 30 atm, A: 3e15, b: -0.8, Ea: 500}]";
    public const string Chebyshev =
        "temperature-range: [300, 3000], pressure-range: [0.01 atm, 100 atm], data: [[10.1, 0.9], [-0.4, 0.05]]";

    public const string Limits = "low-P-rate-constant: [6e20, -1.7, 500], high-P-rate-constant: [4e12, 0.4, 0]";
    public const string Troe = Limits + ", Troe: {A: 0.5, T3: 100, T1: 2000, T2: 5000}";

    private const string Species = """
        species:
        - {name: H2, composition: {H: 2}, thermo: {model: constant-cp, cp0: 29 J/mol/K, s0: 131 J/mol/K}}
        - {name: O2, composition: {O: 2}, thermo: {model: constant-cp, cp0: 33 J/mol/K, s0: 205 J/mol/K}}
        - {name: H, composition: {H: 1}, thermo: {model: constant-cp, cp0: 21 J/mol/K, h0: 218 kJ/mol, s0: 115 J/mol/K}}
        - {name: O, composition: {O: 1}, thermo: {model: constant-cp, cp0: 21 J/mol/K, h0: 249 kJ/mol, s0: 161 J/mol/K}}
        - {name: OH, composition: {O: 1, H: 1}, thermo: {model: constant-cp, cp0: 31 J/mol/K, h0: 37 kJ/mol, s0: 184 J/mol/K}}
        - {name: H2O, composition: {H: 2, O: 1}, thermo: {model: constant-cp, cp0: 40 J/mol/K, h0: -242 kJ/mol, s0: 189 J/mol/K}}
        - {name: HO2, composition: {H: 1, O: 2}, thermo: {model: constant-cp, cp0: 45 J/mol/K, h0: 12 kJ/mol, s0: 229 J/mol/K}}
        - {name: N2, composition: {N: 2}, thermo: {model: constant-cp, cp0: 31 J/mol/K, s0: 192 J/mol/K}}
        - {name: AR, composition: {Ar: 1}, thermo: {model: constant-cp, cp0: 21 J/mol/K, s0: 155 J/mol/K}}
        """;

    private static readonly double[] MassFractions = [0.02, 0.2, 0.01, 0.02, 0.03, 0.15, 0.02, 0.4, 0.15];

    public static MechanismReading ReadText(string withoutSpecies) =>
        MechanismReader.Read(new SourceText("gas.yaml", $"{withoutSpecies}\n{Species}"));

    /// <summary>One reaction, given from its equation on. It is on line 5.</summary>
    public static MechanismReading ReadReaction(string reaction, string phase = "", string top = "") => ReadText(
        $"units: {{length: cm, quantity: mol, activation-energy: cal/mol}}\n{top}\n"
        + $"phases: [{{name: gas, thermo: ideal-gas, kinetics: gas{phase}}}]\nreactions:\n- {{equation: {reaction}}}");

    /// <summary>Checks the production of H in kmol/m³/s at 1200 K and 2 bar, and the warning if one is expected.</summary>
    public static void AssertProduction(double expected, MechanismReading reading, string? warning = null)
    {
        // A table holds its mechanism in this form.
        var kinetics = new Kinetics(MechanismSerializer.Deserialize(MechanismSerializer.Serialize(reading.Mechanism)));
        double[] moles = new double[kinetics.Size], rates = new double[kinetics.Size];
        kinetics.Gas.FromMassFractions(MassFractions, moles);
        double density = kinetics.Gas.Density(moles, 1200, 2e5);
        kinetics.ProductionRates(1200, [.. moles.Select(amount => amount * density)], rates);
        Assert.Equal(expected, rates[reading.Mechanism.IndexOf("H")], 1e-9 * Math.Abs(expected));
        if (warning is null)
        {
            Assert.Empty(reading.Warnings);
        }
        else
        {
            Assert.Contains(warning, Assert.Single(reading.Warnings).Cause);
        }
    }
}
