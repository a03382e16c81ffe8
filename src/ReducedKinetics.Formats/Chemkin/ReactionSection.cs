using System.Text;

namespace ReducedKinetics.Formats;

/// <summary>
/// Reads a REACTIONS section: a line with an equation and three numbers, then any auxiliary lines, again and again.
/// </summary>
internal static class ReactionSection
{
    public static void Read(List<ChemkinLine> section, MechanismDraft draft)
    {
        DiagnosticList diagnostics = draft.Diagnostics;
        List<ChemkinLine> lines = [.. JoinContinued(section)];
        RateUnits units = RateUnits.Default.With(lines[0].Words().Skip(1), diagnostics);
        int next = 1;
        for (; next < lines.Count && !ReactionLine.Starts(lines[next]); next++)
        {
            if (lines[next].Words().All(word => RateUnits.IsKeyword(word.Text)))
            {
                units = units.With(lines[next].Words(), diagnostics);
            }
            else
            {
                diagnostics.Error(lines[next].Whole, "a reaction is expected here: an equation with '=', and three numbers.");
            }
        }

        while (next < lines.Count)
        {
            int start = next++;
            while (next < lines.Count && !ReactionLine.Starts(lines[next]))
            {
                next++;
            }

            diagnostics.Try(() => ReadReaction(lines[start], lines[(start + 1)..next], units, draft));
        }
    }

    private static IEnumerable<ChemkinLine> JoinContinued(List<ChemkinLine> lines)
    {
        for (int i = 0; i < lines.Count; i++)
        {
            ChemkinLine line = lines[i];
            if (line.Text.EndsWith('&'))
            {
                var text = new StringBuilder(line.Text);
                while (text[^1] == '&' && i + 1 < lines.Count)
                {
                    text[^1] = ' ';
                    text.Append(lines[++i].Text);
                }

                line = line with { Text = text.ToString() };
            }

            yield return line;
        }
    }

    private static void ReadReaction(ChemkinLine line, List<ChemkinLine> auxiliaryLines, RateUnits units, MechanismDraft draft)
    {
        int errorsBefore = draft.Diagnostics.ErrorCount;
        (line, ChemkinLine? rest) = ReactionLine.Split(line);
        if (rest is { } onSameLine)
        {
            auxiliaryLines.Insert(0, onSameLine);
        }

        List<Word> words = [.. FortranList.Rejoin(line.Words())];
        bool endsInDuplicate = AuxiliaryData.IsDuplicateKeyword(words[^1].Text);
        int count = endsInDuplicate ? words.Count - 1 : words.Count;
        double[] parameters = new double[3];
        for (int i = 2; i >= 0; i--)
        {
            Word word = words[Math.Max(0, count - 3 + i)];
            if (count - 3 + i <= 0 || !Numbers.TryParseFortran(word.Text.TrimEnd(','), out parameters[i]))
            {
                throw word.At.Error($"a reaction must end in three numbers, A, b and E, but {Numbers.Refusal(word.Text)}");
            }
        }

        Location at = words[0].At;
        string text = line.Text[(at.Column - 1)..(words[count - 3].At.Column - 1)].TrimEnd();
        Equation? equation = draft.Diagnostics.Try<Equation?>(() => ParseEquation(text, at, draft), null);
        var auxiliary = new AuxiliaryData($"reaction {Spelling.Quote(text)}", units, draft) { IsDuplicate = endsInDuplicate };
        auxiliaryLines.ForEach(auxiliary.Read);
        if (equation is not null && draft.Diagnostics.ErrorCount == errorsBefore)
        {
            draft.AddReaction(new ChemkinReaction(equation, parameters, auxiliary, at, draft.Diagnostics).ToEntry());
        }
    }

    // Blanks help to tell terms apart, but the format allows them anywhere.
    private static Equation ParseEquation(string text, Location at, MechanismDraft draft)
    {
        var parser = new EquationParser(text, draft.SpeciesNames, isSpaced: false);
        return parser.TryParse(at)
            ?? new EquationParser(string.Concat(text.Split(' ', '\t')), draft.SpeciesNames, isSpaced: false).TryParse(at)
            ?? throw (at with { Column = at.Column + parser.FailureOffset }).Error(parser.Refusal("SPECIES"));
    }
}
