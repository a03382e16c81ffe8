using System.Text;

namespace ReducedKinetics.Formats;

/// <summary>
/// Finds the lines inside brackets or quotes that are indented too little for YAML. Cantera's parser takes them as they are,
/// and ours needs them moved to the right.
/// </summary>
internal sealed class WrappedLines
{
    private readonly string text;
    private readonly Dictionary<int, int> shifts = [];
    private int at, line = 1, lineStart;

    // The column of the key or dash that owns the current value, and whether that value is still to come.
    private int owner = -1;
    private bool awaitsValue;

    private WrappedLines(string text) => this.text = text;

    private int Column => at - lineStart;

    private char Current => at < text.Length ? text[at] : '\n';

    /// <summary>How many spaces each such line lacks, by its number.</summary>
    public static Dictionary<int, int> Find(SourceText source)
    {
        var scanner = new WrappedLines(source.Text);
        while (scanner.at < scanner.text.Length)
        {
            scanner.ScanLine();
        }

        return source.Text.Length + scanner.shifts.Values.Sum(shift => (long)shift) <= SourceText.MaxBytes ? scanner.shifts : [];
    }

    public static string Indent(SourceText source, Dictionary<int, int> shifts)
    {
        var indented = new StringBuilder();
        for (int number = 1; number <= source.LineCount; number++)
        {
            indented.Append(' ', shifts.GetValueOrDefault(number)).Append(source.Line(number)).Append('\n');
        }

        return indented.ToString();
    }

    private bool IsBlankAt(int offset) => offset < 0 || offset >= text.Length || text[offset] is ' ' or '\t' or '\n';

    private void SkipBlanks()
    {
        while (Current is ' ' or '\t')
        {
            at++;
        }
    }

    private void NextLine()
    {
        at = lineStart = text.IndexOf('\n', Math.Min(at, text.Length)) is >= 0 and var end ? end + 1 : text.Length;
        line++;
        while (Current == ' ')
        {
            at++;
        }
    }

    private void ScanLine()
    {
        for (SkipBlanks(); Current is not ('\n' or '#'); SkipBlanks())
        {
            int column = Column;
            if (Current is '&' or '!')
            {
                while (!IsBlankAt(at))
                {
                    at++;
                }

                continue;
            }

            bool isEnclosed = Current is '[' or '{' or '"' or '\'';
            if (isEnclosed)
            {
                ScanEnclosed();
            }
            else if (!(Current is '-' or '?' && IsBlankAt(at + 1)))
            {
                while (Current != '\n' && !(Current == ':' && IsBlankAt(at + 1)) && !(Current == '#' && IsBlankAt(at - 1)))
                {
                    at++;
                }
            }

            awaitsValue = Current is ':' or '-' or '?' && IsBlankAt(at + 1);
            if (!awaitsValue)
            {
                SkipText(mayGoOn: !isEnclosed && owner >= 0);
                return;
            }

            (owner, at) = (column, at + 1);
        }

        NextLine();
    }

    // Plain text and text after '|' or '>' go on in the deeper lines, where brackets and quotes mean nothing.
    private void SkipText(bool mayGoOn)
    {
        do
        {
            NextLine();
        }
        while (mayGoOn && at < text.Length && (Current == '\n' || Column > owner));
    }

    // What is never closed stays as it is, so that the parser reports it where it starts.
    private void ScanEnclosed()
    {
        List<(int Line, int Column)> shallow = awaitsValue && Current is '[' or '{' && Column <= owner ? [(line, Column)] : [];
        int depth = 0;
        char quote = '\0', previous = '[';
        do
        {
            char c = Current;
            if (c == '\n' || (c == '#' && quote == '\0' && IsBlankAt(at - 1)))
            {
                NextLine();
                if (Column <= owner && Current != '\n')
                {
                    shallow.Add((line, Column));
                }

                continue;
            }

            at++;
            if (quote != '\0')
            {
                bool escapes = quote == '"' ? c == '\\' && Current != '\n' : c == '\'' && Current == '\'';
                (at, quote) = escapes ? (at + 1, quote) : (at, c == quote ? '\0' : quote);
            }
            else if (c is not (' ' or '\t'))
            {
                quote = c is '"' or '\'' && previous is '[' or '{' or ',' or ':' ? c : '\0';
                depth += c is '[' or '{' ? 1 : c is ']' or '}' ? -1 : 0;
                previous = c;
            }
        }
        while (at < text.Length && (depth > 0 || quote != '\0'));

        foreach ((int number, int column) in depth > 0 || quote != '\0' ? [] : shallow)
        {
            shifts[number] = owner + 1 - column;
        }
    }
}
