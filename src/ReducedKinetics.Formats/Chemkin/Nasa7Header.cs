using System.Text.RegularExpressions;
using ReducedKinetics.Chemistry;

namespace ReducedKinetics.Formats;

/// <summary>
/// The first line of a seven-coefficient entry: four elements with their counts in columns 25 to 44, the phase in 45, the lowest,
/// highest and common temperature in 46 to 73, and a fifth element in 74 to 78.
/// </summary>
internal sealed partial class Nasa7Header
{
    private const int PhaseColumn = 44, FieldWidth = 5, FormulaWidth = 4 * FieldWidth, LongestLine = 400;

    private const int FormulaColumn = PhaseColumn - FormulaWidth;

    // From here up, a number after a word such as "JAN" is a year, not a count of nitrogen.
    private const int EarliestYear = 50;

    // Offsets from the phase.
    private const int AfterTwoTemperatures = 21, FifthField = 29, LineEnd = 36;

    public Dictionary<string, double> Atoms { get; } = new(StringComparer.OrdinalIgnoreCase);

    public List<string> Doubts { get; } = [];

    public double? Low { get; private set; }

    public double? High { get; private set; }

    public double? Middle { get; private set; }

    /// <summary>
    /// Tries the standard columns, then the same fields shifted as a whole, then free format. Null if none fits.
    /// </summary>
    public static Nasa7Header? Parse(string name, ChemkinLine line, MechanismDraft draft)
    {
        // A '!' in the date field starts no comment.
        string raw = line.Text.Length < FormulaColumn ? line.Source.Line(line.Number).TrimEnd() : line.Text;
        string text = ChemkinLine.ExpandTabs(raw[..Math.Min(raw.Length, LongestLine)]).PadRight(80);
        bool isContinued = raw.EndsWith('&');
        int afterName = text.Length - text.TrimStart().Length + name.Length;
        if (InFields(text, PhaseColumn, isContinued, draft) is { } standard)
        {
            return standard;
        }

        Match phase = PhaseAndTemperatures().Match(text, Math.Min(afterName, text.Length));
        if (!phase.Success)
        {
            return null;
        }

        // Without a letter for the phase, its column may be any of the few before the temperatures.
        int earliest = Math.Max(afterName + FormulaWidth, text[phase.Index] == ' ' ? phase.Index - 4 : phase.Index);
        for (int column = phase.Index; column >= earliest; column--)
        {
            if (InFields(text, column, isContinued, draft) is { } shifted && shifted.Atoms.Keys.All(draft.KnowsElement))
            {
                return shifted;
            }
        }

        return InFreeFormat(text, afterName, phase.Index, isContinued, draft);
    }

    /// <summary>What to add to an error about the formula, or about one of its elements, if the date may be its cause.</summary>
    public static string DateAdvice(Location at, string symbol = "")
    {
        string raw = at.Source.Line(at.Line);
        string text = ChemkinLine.ExpandTabs(raw[..Math.Min(raw.Length, LongestLine)]).PadRight(80);
        bool touches = text[FormulaColumn - 1] != ' ' && text[FormulaColumn] != ' '
            && text.AsSpan(FormulaColumn).StartsWith(symbol, StringComparison.OrdinalIgnoreCase)
            && (Element.Standard(symbol) is null || char.IsLetter(text[FormulaColumn - 1]));
        return touches ? " Check whether the date runs into the element columns: it must end by column 24." : "";
    }

    /// <summary>Reads pairs such as <c>C 5000 H 2999</c>, which take the place of earlier counts.</summary>
    public bool TryAddAtoms(string text)
    {
        Match pairs = AtomPairs().Match(text);
        foreach ((Capture symbol, Capture count) in pairs.Groups[1].Captures.Zip(pairs.Groups[2].Captures))
        {
            Atoms[symbol.Value] = Numbers.TryParse(count.ValueSpan, out double value) ? value : double.NaN;
        }

        return pairs.Success;
    }

    private static Nasa7Header? InFields(string text, int phase, bool isContinued, MechanismDraft draft)
    {
        var header = new Nasa7Header();
        text = text.PadRight(phase + LineEnd);
        for (int start = phase - FormulaWidth; start < phase; start += FieldWidth)
        {
            if (!header.TryAddField(text.AsSpan(start, FieldWidth)))
            {
                return null;
            }
        }

        // The fifth field often holds the end of a molar mass instead, and the columns past 80 a remark.
        if (draft.FindElement(text.Substring(phase + FifthField, 2).Trim()) is not null)
        {
            header.TryAddField(text.AsSpan(phase + FifthField, FieldWidth));
        }

        string beyond = text[(phase + LineEnd)..];
        if (AtomPairs().Match(beyond) is { Success: true } more
            && more.Groups[1].Captures.All(symbol => draft.FindElement(symbol.Value) is not null))
        {
            header.TryAddAtoms(beyond);
        }

        return (header.Atoms.Count > 0 || isContinued) && header.TryReadPhaseAndTemperatures(text[phase..]) ? header : null;
    }

    // With the spacing lost, the elements are the pairs of a symbol and a count that stand last before the phase.
    private static Nasa7Header? InFreeFormat(string text, int afterName, int phase, bool isContinued, MechanismDraft draft)
    {
        var header = new Nasa7Header();
        string rest = text[afterName..phase];
        if (CountAgainstFiller().IsMatch(rest))
        {
            return null;
        }

        while (LastAtom().Match(rest) is { Success: true } atom && Numbers.TryParse(atom.Groups[2].ValueSpan, out double count))
        {
            string letters = atom.Groups[1].Value;
            bool followsLetter = atom.Index > 0 && char.IsLetter(rest[atom.Index - 1]);
            string symbol = (followsLetter ? draft.FindElement(letters) is not null : draft.KnowsElement(letters))
                ? letters
                : letters[^1..];

            // A date may end in letters and digits too, as in "RUS 78".
            bool endsAWord = symbol != letters || followsLetter;
            bool isYear = count >= EarliestYear && header.Atoms.Count > 0;
            bool isElement = endsAWord ? draft.FindElement(symbol) is not null && !isYear : draft.KnowsElement(symbol);
            if ((count != 0 && !isElement) || !header.Atoms.TryAdd(symbol, count))
            {
                break;
            }

            rest = rest[..(atom.Index + letters.Length - symbol.Length)];
        }

        string formula = string.Join(
            ' ', header.Atoms.Where(atom => atom.Value != 0).Reverse().Select(atom => atom.Key + Numbers.Brief(atom.Value)));
        header.Doubts.Add($"does not keep to its columns. Its formula was read as '{formula}'");
        bool hasFormula = header.Atoms.Count > 0 || isContinued;
        return hasFormula && header.TryReadPhaseAndTemperatures(text[phase..].PadRight(LineEnd)) ? header : null;
    }

    // Unused fields are blank, or filled with zeros in either part.
    private bool TryAddField(ReadOnlySpan<char> field)
    {
        ReadOnlySpan<char> symbol = field[..2].Trim(), number = field[2..];
        bool isSymbol = !symbol.IsEmpty && char.IsAsciiLetter(symbol[0]) && char.IsAsciiLetter(symbol[^1]);
        if (!(isSymbol ? number : field).ContainsAnyExcept(" 0."))
        {
            return true;
        }

        if (!isSymbol || !Numbers.TryParse(number, out double count))
        {
            return false;
        }

        Atoms[symbol.ToString()] = Atoms.GetValueOrDefault(symbol.ToString()) + count;
        return true;
    }

    private bool TryReadPhaseAndTemperatures(string text)
    {
        int end = AfterTwoTemperatures;
        if (TwoTemperatures().Match(text, 1) is { Success: true } pair
            && pair.Groups[2].Index < end + 6 && pair.Groups[1].Index < end)
        {
            (Low, High, end) = (Number(pair.Groups[1].ValueSpan), Number(pair.Groups[2].ValueSpan), pair.Index + pair.Length);
        }
        else
        {
            (Low, High) = (Number(text.AsSpan(1, 10)), Number(text.AsSpan(11, 10)));
        }

        if (text[0] is not (' ' or '0') && !char.IsAsciiLetter(text[0]) || Low is double.NaN || High is double.NaN)
        {
            return false;
        }

        if (text[0] is 'S' or 's' or 'L' or 'l')
        {
            Doubts.Add($"is marked as a condensed phase ('{text[0]}'). It is treated as a gas");
        }

        return TryReadMiddle(text, end);
    }

    // In the place of the common temperature there may be only NASA's molar mass, or the line's number, which some authors
    // join with a count of rotors.
    private bool TryReadMiddle(string text, int from)
    {
        Match word = NumberAndRest().Match(text, from);
        (Group digits, Group rest) = (word.Groups[1], word.Groups[2]);
        if (rest.Index < FifthField && digits.Length > 0 && rest.Length > 0 && rest.Value is not ("G" or "g" or "&"))
        {
            return false;
        }

        double value = Number(digits.ValueSpan) ?? 0;
        double mass = Atoms.Sum(atom => atom.Value * (Element.Standard(atom.Key)?.AtomicWeight ?? 0));
        bool isMass = rest.Index > FifthField + 2 && Math.Abs(value - mass) < 0.002 * mass;
        bool isLineNumber = digits.Length <= 2 || (digits.Index > FifthField + 2 && !digits.Value.Contains('.'));
        Middle = value > 0 && !isMass && !isLineNumber ? value : null;
        return true;
    }

    /// <summary>Null if blank, NaN if it is no number.</summary>
    private static double? Number(ReadOnlySpan<char> text) =>
        text.IsWhiteSpace() ? null : Numbers.TryParse(text, out double value) ? value : double.NaN;

    [GeneratedRegex(@"[GLSgls](?=\s*[0-9]{2,}\.?[0-9]*\s+[0-9]{3,}\.?[0-9]*(\s|$))| (?=[0-9]{3,}\.[0-9]*\s+[0-9]{3,}\.)")]
    private static partial Regex PhaseAndTemperatures();

    [GeneratedRegex(@"\G\s*([0-9]+\.?[0-9]*)\s+([0-9]+\.?[0-9]*)(?=\s)")]
    private static partial Regex TwoTemperatures();

    [GeneratedRegex(@"\G\s*([0-9]*\.?[0-9]*)(\S*)")]
    private static partial Regex NumberAndRest();

    // Where unused fields start with a zero, "H 20 00" may be H2 or H20.
    [GeneratedRegex(@"[1-9]0\s+00(\s+0+)*\s*$")]
    private static partial Regex CountAgainstFiller();

    [GeneratedRegex(@"^(?>\s*([A-Za-z]{1,2})\s*(-?[0-9]+\.?[0-9]*))+\s*$")]
    private static partial Regex AtomPairs();

    [GeneratedRegex(@"([A-Za-z]{1,2})\s+(-?[0-9]+\.?[0-9]*)(?:\s+0+\.?)*\s*$")]
    private static partial Regex LastAtom();
}
