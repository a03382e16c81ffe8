using System.Text.RegularExpressions;
using ReducedKinetics.Chemistry;

namespace ReducedKinetics.Formats;

/// <summary>The units of CHEMKIN's rate parameters.</summary>
/// <param name="Kelvins">E/R in K, for one unit of activation energy.</param>
/// <param name="Volume">The unit of inverse concentration, in m³/kmol.</param>
internal readonly partial record struct RateUnits(double Kelvins, double Volume)
{
    private const double JoulesPerMole = 1000 / PhysicalConstants.GasConstant, Calorie = 4.184;
    private const double CubicCentimetresPerMole = 1e-3, CubicCentimetresPerMolecule = 1e-6 * PhysicalConstants.Avogadro;

    private static readonly string[] Keywords =
        ["CAL/MOLE", "KCAL/MOLE", "JOULES/MOLE", "KJOULES/MOLE", "KELVINS", "EVOLTS", "MOLES", "MOLECULES"];

    public static RateUnits Default => new(Calorie * JoulesPerMole, CubicCentimetresPerMole);

    public static bool IsKeyword(string word) => Parts(word).All(part => (EnergyOf(part) ?? VolumeOf(part)) is not null);

    /// <summary>These units, changed by the given keywords.</summary>
    /// <param name="words">The keywords.</param>
    /// <param name="diagnostics">Takes an error for each word that may be a unit, but is not understood.</param>
    /// <param name="allowsRemarks">Whether other words get only a warning, as in <c>REACTIONS BASE M=N2</c>.</param>
    public RateUnits With(IEnumerable<Word> words, DiagnosticList diagnostics, bool allowsRemarks = true)
    {
        double? kelvins = null, volume = null;
        Word? remark = null;
        string previous = "";
        IEnumerable<Word> parts = words.SelectMany(word => Parts(word.Text).Select(part => word with { Text = part }));
        foreach ((string text, Location at) in parts)
        {
            string word = text.ToUpperInvariant();
            bool isDivisor = previous == "PER" || previous.EndsWith('/');
            (double? energy, double? size) = (EnergyOf(word), VolumeOf(word));
            previous = word;
            if (isDivisor ? size == CubicCentimetresPerMole : word is "/MOL" or "/MOLE" or "MOL-1" or "MOL^-1")
            {
                continue;
            }

            if (word == "MOLE")
            {
                diagnostics.Warn(at, "MOLE is taken as moles, as Cantera's ck2yaml takes it. Other programs read it as "
                    + "molecules. Write MOLES or MOLECULES.");
            }

            if ((energy is not null && (kelvins ??= energy) != energy) || (size is not null && (volume ??= size) != size))
            {
                diagnostics.Error(at, $"the unit {Spelling.Quote(text)} contradicts an earlier one on this line.");
            }
            else if (((energy ?? size) is not null && !(isDivisor && size is not null)) || word is "PER" or "IN" or "UNITS"
                || word.StartsWith("MAXSP", StringComparison.Ordinal) || !word.Any(char.IsLetter))
            {
                continue;
            }
            else if (word is "USRPROD" or "MWON" or "MWOFF")
            {
                diagnostics.Error(at, $"the option {text} (user routines or surface chemistry) is not supported.");
            }
            else if (!allowsRemarks || LikeAUnit().IsMatch(word) || Spelling.Nearest(word, Keywords) is not null)
            {
                diagnostics.Error(at, $"{Spelling.Quote(text)} is not a unit. Use {string.Join(", ", Keywords)}.");
            }
            else
            {
                remark ??= new Word(text, at);
            }
        }

        if (remark is { } ignored)
        {
            diagnostics.Warn(ignored.At, $"{Spelling.Quote(ignored.Text)} is not a unit, and is ignored.");
        }

        return new RateUnits(kelvins ?? Kelvins, volume ?? Volume);
    }

    /// <summary>The factor that takes a rate coefficient of this order to SI.</summary>
    public double Factor(double order) => Math.Pow(Volume, order - 1);

    public ArrheniusRate Rate(ReadOnlySpan<double> parameters, double order) =>
        new(parameters[0] * Factor(order), parameters[1], parameters[2] * Kelvins);

    // Units come with punctuation, as in "(kcal/mol)," or "UNITS=KJ". The "(k" of a formula is no kelvin.
    private static IEnumerable<string> Parts(string word) => word.Length == 2 && word[0] is '(' or '['
        ? [word]
        : word.Replace("UNITS=", "", StringComparison.OrdinalIgnoreCase)
            .Split([.. "()[]{}<>,;:'\""], StringSplitOptions.RemoveEmptyEntries).Select(part => part.TrimEnd('.'))
            .DefaultIfEmpty(word);

    private static double? EnergyOf(string word) => word.ToUpperInvariant().Split('/', 2) switch
    {
        [_, not ("" or "MOL" or "MOLE" or "MOLES" or "GMOL" or "GMOLE")] => null,
        ["CAL" or "CALS" or "CALORIE" or "CALORIES", ..] => Calorie * JoulesPerMole,
        ["KCAL" or "KCALS" or "KCALORIE" or "KCALORIES" or "KILOCALORIE" or "KILOCALORIES", ..] => 1000 * Calorie * JoulesPerMole,
        ["J" or "JOUL" or "JOULE" or "JOULES", ..] => JoulesPerMole,
        ["KJ" or "KJOU" or "KJOUL" or "KJOULE" or "KJOULES" or "KILOJOULE" or "KILOJOULES", ..] => 1000 * JoulesPerMole,
        ["K" or "KELV" or "KELVIN" or "KELVINS"] => 1,
        ["EV" or "EVOL" or "EVOLT" or "EVOLTS"] => PhysicalConstants.ElementaryCharge / PhysicalConstants.Boltzmann,
        _ => null,
    };

    private static double? VolumeOf(string word) => word.ToUpperInvariant() switch
    {
        "MOL" or "MOLE" or "MOLES" => CubicCentimetresPerMole,
        "MOLEC" or "MOLECULE" or "MOLECULES" => CubicCentimetresPerMolecule,
        _ => null,
    };

    // Units of energy, amount or volume in any spelling. Ignoring one would change every rate.
    [GeneratedRegex(
        @"/|(?<!I)CAL|JOU|KJ|KELV|VOLT|MOL|BTU|HARTREE|RANKINE"
            + @"|(?<![A-Z])(ERGS?|[KM]?EVS?|M?JS?|(DEG)?K|SI|MKS|D?M\^?3)(?![A-Z])")]
    private static partial Regex LikeAUnit();
}
