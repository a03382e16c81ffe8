namespace ReducedKinetics.Formats;

/// <summary>Tells the line that starts a CHEMKIN reaction from the auxiliary lines, even where it has a mistake.</summary>
internal static class ReactionLine
{
    public static bool Starts(ChemkinLine line)
    {
        ChemkinLine head = Split(line).Head;
        return head.Text.Contains('/')
            ? head.Text.Contains('=') && !head.Text.EndsWith('/')
            : HasArrow(head.Text) || (EndsInParameters(head) && !AuxiliaryData.IsKeyword(head.FirstWord));
    }

    /// <summary>The equation with its three numbers, and any auxiliary data that follow them on the line.</summary>
    public static (ChemkinLine Head, ChemkinLine? Auxiliary) Split(ChemkinLine line)
    {
        int slash = line.Text.IndexOf('/');
        int key = slash < 0 ? 0 : line.Text.AsSpan(0, slash).TrimEnd().LastIndexOfAny(' ', '\t') + 1;
        ChemkinLine head = line with { Text = line.Text[..key].TrimEnd() };

        // Names may hold '=' or '/', so neither decides alone.
        return key > 0 && (EndsInParameters(head) || (HasArrow(head.Text) && line.Text.EndsWith('/')))
            && !AuxiliaryData.IsKeyword(head.FirstWord)
            ? (head, line with { Text = line.Text[key..].PadLeft(line.Text.Length) })
            : (line, null);
    }

    private static bool HasArrow(string text) => text.Contains('=') || EquationParser.ForeignArrow(text) is not null;

    private static bool EndsInParameters(ChemkinLine line)
    {
        List<Word> words = [.. FortranList.Rejoin(line.Words()).Where(word => !AuxiliaryData.IsDuplicateKeyword(word.Text))];
        static bool IsNumber(Word word) => Numbers.TryParseFortran(word.Text.TrimEnd(','), out _);
        return words.Count > 3 && words[^3..].TrueForAll(IsNumber) && !words.TrueForAll(IsNumber);
    }
}
