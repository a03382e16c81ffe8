using ReducedKinetics.Chemistry;

namespace ReducedKinetics.Formats;

/// <summary>Reads one species of a Cantera file.</summary>
internal static class CanteraSpecies
{
    private static readonly string[] TransportNumbers =
        ["well-depth", "diameter", "dipole", "polarizability", "rotational-relaxation"];

    public static void Define(
        int index, YamlMapping entry, UnitSystem units, Func<YamlScalar, Element> elementOf, MechanismDraft draft)
    {
        DiagnosticList diagnostics = draft.Diagnostics;
        string name = draft.SpeciesNames.Names[index];
        entry.WarnOfMisspeltKeys(diagnostics, "name", "composition", "thermo", "transport", "units");
        TransportData? transport =
            diagnostics.Try(() => ReadTransport(name, entry.Find("transport")?.AsMapping(), diagnostics), null);
        var atoms = entry.Require("composition").AsMapping().Entries;
        ElementCount[]? composition = diagnostics.Try<ElementCount[]?>(
            () => [.. atoms.Select(atom => new ElementCount(elementOf(atom.Key), atom.Value.AsNumber()))], null);
        YamlMapping thermo = entry.Require("thermo").AsMapping();
        NasaPolynomials polynomials = ReadThermo(name, thermo, units.Within(entry).Within(thermo), diagnostics);
        if (composition is not null)
        {
            draft.DefineSpecies(index, composition, polynomials, transport, entry.At);
        }
    }

    private static NasaPolynomials ReadThermo(string name, YamlMapping thermo, UnitSystem units, DiagnosticList diagnostics)
    {
        double Value(string key, Unit unit, string what, double fallback) =>
            thermo.Find(key) is { } node ? UnitSystem.Convert(node, unit, what) : fallback;

        thermo.WarnOfMisspeltKeys(diagnostics, "reference-pressure", "units");
        YamlNode model = thermo.Require("model");
        double pressure = Value("reference-pressure", units.Pressure, "pressure", PhysicalConstants.Atmosphere);
        try
        {
            switch (model.AsText())
            {
                case "NASA7" or "NASA9":
                    return new NasaPolynomials(Temperatures(thermo), Rows(thermo, model.AsText() == "NASA7" ? 7 : 9), pressure);
                case "Shomate":
                    // A joint belongs to the colder range here, but to the hotter one with nine coefficients.
                    double[] t = Temperatures(thermo);
                    double[] ends = [.. t.Select((value, i) => i == 0 ? value : Math.BitIncrement(value))];
                    return new NasaPolynomials(ends, [.. Rows(thermo, 7).Select(FromShomate)], pressure);
                case "constant-cp":
                    thermo.WarnOfMisspeltKeys(diagnostics, "T0", "h0", "s0", "cp0");
                    Unit entropy = units.MolarEnergy.Times(Unit.Kelvin, -1);
                    return NasaPolynomials.ConstantHeatCapacity(
                        Value("T0", Unit.Kelvin, "temperature", 298.15),
                        Value("h0", units.MolarEnergy, "molar enthalpy", 0),
                        Value("s0", entropy, "molar entropy", 0),
                        Value("cp0", entropy, "molar heat capacity", 0),
                        pressure);
                default:
                    throw model.At.Error($"species '{name}' uses the thermodynamic model {Spelling.Quote(model.AsText())}, "
                        + "which is not supported. NASA7, NASA9, Shomate and constant-cp are.");
            }
        }
        catch (ArgumentException invalid)
        {
            throw thermo.At.Error($"species '{name}': {invalid.Message}");
        }
    }

    private static double[] Temperatures(YamlMapping thermo) =>
        [.. thermo.Require("temperature-ranges").AsList().Select(node => UnitSystem.Convert(node, Unit.Kelvin, "temperature"))];

    private static double[][] Rows(YamlMapping thermo, int count) =>
    [
        .. thermo.Require("data").AsList().Select(row => row.AsList().Count == count
            ? row.AsList().Select(node => node.AsNumber()).ToArray()
            : throw row.At.Error($"this range needs {count} coefficients, but has {row.AsList().Count}.")),
    ];

    // With t = T/1000 K: cp = A + B t + C t² + D t³ + E/t² in J/mol/K, F is the constant of h in kJ/mol, and G that of s.
    private static double[] FromShomate(double[] c)
    {
        double[] scaled =
            [1e6 * c[4], 0, c[0], 1e-3 * c[1], 1e-6 * c[2], 1e-9 * c[3], 0, 1e3 * c[5], c[6] - (c[0] * Math.Log(1000))];
        return [.. scaled.Select(value => value * 1000 / PhysicalConstants.GasConstant)];
    }

    private static TransportData? ReadTransport(string name, YamlMapping? data, DiagnosticList diagnostics)
    {
        if (data is null)
        {
            return null;
        }

        data.WarnOfMisspeltKeys(diagnostics, TransportNumbers);
        if (data.Find("model") is { } model && model.AsText() != "gas")
        {
            throw model.At.Error(
                $"species '{name}' uses the transport model {Spelling.Quote(model.AsText())}, and only 'gas' is supported.");
        }

        YamlNode shape = data.Require("geometry");
        MoleculeGeometry geometry = shape.AsText() switch
        {
            "atom" => MoleculeGeometry.Atom,
            "linear" => MoleculeGeometry.Linear,
            "nonlinear" => MoleculeGeometry.Nonlinear,
            _ => throw shape.At.Error($"expected atom, linear or nonlinear, but found {Spelling.Quote(shape.AsText())}."),
        };
        return SpeciesChecks.Transport(
            name, geometry, [.. TransportNumbers.Select(key => data.Find(key)?.AsNumber() ?? 0)], data.At);
    }
}
