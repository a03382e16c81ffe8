using System.Text.RegularExpressions;

namespace ReducedKinetics.Formats;

/// <summary>What the lines below a CHEMKIN reaction say: keywords with parameters between slashes, and efficiencies.</summary>
/// <param name="subject">How messages name the reaction.</param>
/// <param name="units">The section's units.</param>
/// <param name="draft">The mechanism.</param>
internal sealed partial class AuxiliaryData(string subject, RateUnits units, MechanismDraft draft)
{
    // The keywords that are given once, and how many numbers each takes.
    private static readonly Dictionary<string, int[]> Counts = new()
    {
        ["LOW"] = [3],
        ["HIGH"] = [3],
        ["REV"] = [3],
        ["TROE"] = [3, 4],
        ["SRI"] = [3, 5],
        ["TCHEB"] = [2],
        ["PCHEB"] = [2],
    };

    private static readonly string[] Keywords = [.. Counts.Keys, "DUPLICATE", "PLOG", "CHEB", "FORD", "RORD", "UNITS"];

    private readonly Dictionary<string, (double[] Values, Location At)> given = [];

    public string Subject => subject;

    public RateUnits Units { get; private set; } = units;

    public bool IsDuplicate { get; set; }

    public Dictionary<int, double> Efficiencies { get; } = [];

    public Dictionary<int, double> ForwardOrders { get; } = [];

    public Dictionary<int, double> ReverseOrders { get; } = [];

    /// <summary>Pressure (atm), A, b and E of each PLOG line.</summary>
    public List<double[]> Plog { get; } = [];

    /// <summary>The numbers of all CHEB lines: the two sizes, then the coefficients.</summary>
    public List<double> Chebyshev { get; } = [];

    /// <summary>The numbers of a keyword that is given once.</summary>
    public double[]? this[string keyword] => given.GetValueOrDefault(keyword).Values;

    public static bool IsDuplicateKeyword(string word) =>
        word.Length >= 3 && "DUPLICATE".StartsWith(word, StringComparison.OrdinalIgnoreCase);

    public static bool IsKeyword(string word) => Keywords.Contains(word.ToUpperInvariant()) || IsDuplicateKeyword(word);

    public void Read(ChemkinLine line)
    {
        if (IsProse(line))
        {
            draft.Diagnostics.Warn(line.Whole, "this line is taken for a comment that lacks its '!', and is ignored.");
            return;
        }

        foreach (Match item in KeywordAndParameters().Matches(line.Text))
        {
            Group parameters = item.Groups["parameters"];
            Location at = line.At(item.Groups["key"].Index);
            if (!draft.Diagnostics.Try(() => Read(item.Groups["key"].Value, parameters.Success ? parameters.Value : null, at)))
            {
                // The rest of a line of prose would only repeat the error.
                if (!parameters.Success)
                {
                    return;
                }
            }
            else if (parameters.Length > 0 && !item.Groups["close"].Success)
            {
                draft.Diagnostics.Warn(
                    line.At(line.Text.Length), $"{subject} lacks a closing slash. Check that the line is complete.");
            }
        }
    }

    // Several words, none of which could be a number, a species or a keyword.
    private bool IsProse(ChemkinLine line) => !line.Text.Contains('/') && line.Words().Count() >= 3 && line.Words().All(word =>
        word.Text.Any(char.IsLetter) && !Numbers.TryParse(word.Text, out _) && draft.SpeciesNames.IndexOf(word.Text) < 0
        && !IsDuplicateKeyword(word.Text) && Spelling.Nearest(word.Text, "DUPLICATE") is null);

    private static string? Unsupported(string keyword) => keyword switch
    {
        "LT" or "RLT" => "Landau-Teller rates",
        "JAN" or "FIT1" => "fitted rate expressions",
        "HV" => "radiation",
        "TDEP" or "EXCI" or "MOME" or "XSMI" => "plasma chemistry",
        "USRPROG" => "user routines",
        "STICK" or "COV" or "BOHM" or "MWON" or "MWOFF" => "surface chemistry",
        "LOWMX" or "TROEMX" or "LOWSP" or "TROESP" or "PLOGMX" or "PLOGSP" => "mixture rules for pressure dependence",
        _ => null,
    };

    private void Read(string key, string? text, Location at)
    {
        string keyword = key.ToUpperInvariant();
        int species = draft.SpeciesNames.IndexOf(key);
        if (IsDuplicateKeyword(key) && string.IsNullOrWhiteSpace(text))
        {
            IsDuplicate = true;
        }
        else if (species < 0 && Unsupported(keyword) is { } feature)
        {
            throw at.Error($"{subject} uses {keyword}, for {feature}, which is not supported.");
        }
        else if (text is null)
        {
            throw at.Error(species >= 0 || Keywords.Contains(keyword)
                ? $"{subject} is followed by {Spelling.Quote(key)} without numbers between slashes. "
                    + "If this is a reaction, it needs '='."
                : $"{subject} is followed by {Spelling.Quote(key)}, "
                    + $"which is no keyword.{Spelling.Suggest(key, Keywords)} A comment needs '!'.");
        }
        else if (Keywords.Contains(keyword) && (species < 0 || !Numbers.TryParseFortran(text, out _)))
        {
            ReadKeyword(keyword, text, at);
        }
        else if (species >= 0)
        {
            Set(Efficiencies, species, Take($"the efficiency of '{key}'", text, at, 1)[0], "efficiencies", at);
        }
        else
        {
            throw at.Error(Numbers.TryParseFortran(text, out _)
                ? $"{subject} gives an efficiency for {Spelling.Quote(key)}, "
                    + $"which SPECIES does not list.{draft.SpeciesNames.Suggest(key)}"
                : $"{subject} has the unknown keyword {Spelling.Quote(key)}.{Spelling.Suggest(key, Keywords)}");
        }
    }

    private void ReadKeyword(string keyword, string text, Location at)
    {
        switch (keyword)
        {
            case "PLOG":
                Plog.Add(Take(keyword, text, at, 4));
                break;
            case "CHEB":
                Chebyshev.AddRange(FortranList.Parse(text, at));
                break;
            case "UNITS":
                Word[] words =
                    [.. text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries).Select(word => new Word(word, at))];
                Units = Units.With(words, draft.Diagnostics, allowsRemarks: false);
                break;
            case "FORD" or "RORD":
                string name = text.TrimStart().Split(' ', '\t')[0];
                int species = draft.SpeciesNames.IndexOf(name) is >= 0 and var k ? k : throw at.Error(
                    $"{subject} gives an order for {Spelling.Quote(name)}, "
                        + $"which SPECIES does not list.{draft.SpeciesNames.Suggest(name)}");
                double order = Take(keyword, text.TrimStart()[name.Length..], at, 1)[0];
                Set(keyword == "FORD" ? ForwardOrders : ReverseOrders, species, order, "orders", at);
                break;
            case "DUPLICATE":
                throw at.Error($"{subject} gives parameters to DUPLICATE, which takes none.");
            default:
                double[] values = Take(keyword, text, at, Counts[keyword]);
                if (!given.TryAdd(keyword, (values, at)) && !values.SequenceEqual(this[keyword]!))
                {
                    throw at.Error($"{subject} already has {keyword}, with other values, on line {given[keyword].At.Line}.");
                }

                break;
        }
    }

    private double[] Take(string what, string text, Location at, params int[] counts)
    {
        double[] values = FortranList.Parse(text, at);
        return counts.Contains(values.Length)
            ? values
            : throw at.Error($"{subject} has {values.Length} numbers for {what}, which takes {string.Join(" or ", counts)}.");
    }

    private void Set(Dictionary<int, double> values, int species, double value, string what, Location at)
    {
        if (values.TryGetValue(species, out double earlier) && earlier != value)
        {
            draft.Diagnostics.Warn(
                at, $"{subject} gives two {what} for '{draft.SpeciesNames.Names[species]}'. The last is used.");
        }

        values[species] = value;
    }

    // The parameters of UNITS hold a slash of their own, as in UNITS /KCAL/MOLE/.
    [GeneratedRegex(
        @"(?<key>UNITS)\s*/(?<parameters>(?:/MOL|[^/])*)(?<close>/)?"
            + @"|(?<key>[^\s/,;][^\s/]*)(?:\s*/(?<parameters>[^/]*)(?<close>/)?)?",
        RegexOptions.IgnoreCase)]
    private static partial Regex KeywordAndParameters();
}
