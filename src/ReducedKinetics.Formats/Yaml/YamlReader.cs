using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace ReducedKinetics.Formats;

/// <summary>Builds the tree of one YAML document from YamlDotNet's events, within limits on nesting and aliases.</summary>
internal sealed class YamlReader
{
    public const int MaxDepth = 64;
    public const long MaxValues = 20_000_000;

    /// <summary>How many values all aliases together may stand for.</summary>
    public const long MaxAliasedValues = 2_000_000;

    private readonly SourceText source;
    private readonly Dictionary<int, int> shifts;
    private readonly Parser parser;
    private readonly Dictionary<AnchorName, (YamlNode Node, long Values)> anchors = [];
    private readonly List<(YamlScalar Key, int FirstLine, bool IsSame)> repeats = [];
    private long values;
    private long aliasedValues;
    private Location latest;

    private YamlReader(SourceText source, Dictionary<int, int> shifts)
    {
        (this.source, this.shifts, latest) = (source, shifts, source.Whole);
        parser = new Parser(new StringReader(shifts.Count == 0 ? source.Text : WrappedLines.Indent(source, shifts)));
    }

    /// <summary>Reads a document whose top level is a mapping.</summary>
    /// <param name="source">The text.</param>
    /// <param name="diagnostics">Takes the keys that are given twice.</param>
    /// <param name="allowsRepeats">Whether the last of them wins, as in Cantera. Otherwise they are errors.</param>
    /// <exception cref="InputException">The text is not such a document, or is past a limit.</exception>
    public static YamlMapping Read(SourceText source, DiagnosticList diagnostics, bool allowsRepeats = false)
    {
        var reader = new YamlReader(source, []);
        YamlMapping root;
        try
        {
            root = reader.Parse();
        }
        catch (InputException) when (WrappedLines.Find(source) is { Count: > 0 } shifts)
        {
            root = (reader = new YamlReader(source, shifts)).Parse();
        }

        foreach ((YamlScalar key, int firstLine, bool isSame) in reader.repeats)
        {
            string cause = $"the key {Spelling.Quote(key.Value)} was already given on line {firstLine}";
            if (!allowsRepeats)
            {
                diagnostics.Error(key.At, $"{cause}.");
            }
            else if (!isSame)
            {
                diagnostics.Warn(key.At, $"{cause}, with another value. The last is used, as in Cantera.");
            }
        }

        return root;
    }

    private YamlMapping Parse()
    {
        try
        {
            return ReadDocument();
        }
        catch (YamlException failure)
        {
            throw YamlSyntax.Error(Locate(failure.Start), failure.Message);
        }
        catch (Exception failure) when (failure is InvalidOperationException or ArgumentException)
        {
            // YamlDotNet's scanner fails in these ways on some unclosed brackets and bad escapes.
            throw YamlSyntax.Error(latest, "Look for an unclosed bracket or quote, here or just below.");
        }
    }

    private YamlMapping ReadDocument()
    {
        YamlNode? root = null;
        parser.Consume<StreamStart>();
        while (parser.TryConsume<DocumentStart>(out _))
        {
            YamlNode node = ReadNode(1);
            if (!node.IsNull)
            {
                root = root is null ? node : throw node.At.Error("a second YAML document starts here. A file holds only one.");
            }

            parser.Consume<DocumentEnd>();
        }

        return root?.AsMapping() ?? throw source.Whole.Error("the file is empty.");
    }

    private YamlNode ReadNode(int depth)
    {
        ParsingEvent start = parser.Consume<ParsingEvent>();
        Location at = latest = Locate(start.Start);
        if (start is AnchorAlias alias)
        {
            return Expand(alias, at);
        }

        long valuesBefore = values++;
        YamlNode node = start switch
        {
            _ when depth > MaxDepth => throw at.Error($"the nesting is deeper than the limit of {MaxDepth} levels."),
            _ when values > MaxValues => throw at.Error($"the file holds more than the limit of {MaxValues} values."),
            Scalar scalar => new YamlScalar(at, scalar.Value, scalar.Style == ScalarStyle.Plain),
            SequenceStart => ReadSequence(at, depth),
            MappingStart => ReadMapping(at, depth),
            _ => throw YamlSyntax.Error(at, "A value is missing"),
        };

        // A long text counts as many values, or aliases of it would multiply the work unseen.
        values += node is YamlScalar text ? text.Value.Length / 64 : 0;
        if (start is NodeEvent { Anchor.IsEmpty: false } anchored)
        {
            anchors[anchored.Anchor] = (node, values - valuesBefore);
        }

        return node;
    }

    private YamlNode Expand(AnchorAlias alias, Location at)
    {
        if (!anchors.TryGetValue(alias.Value, out var anchor))
        {
            throw at.Error($"no anchor {Spelling.Quote(alias.Value.Value)} is complete before this alias.");
        }

        values += anchor.Values;
        aliasedValues += anchor.Values;
        return aliasedValues <= MaxAliasedValues
            ? anchor.Node
            : throw at.Error($"the aliases expand to more than the limit of {MaxAliasedValues} values.");
    }

    private YamlSequence ReadSequence(Location at, int depth)
    {
        List<YamlNode> items = [];
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(ReadNode(depth + 1));
        }

        return new YamlSequence(at, items);
    }

    private YamlMapping ReadMapping(Location at, int depth)
    {
        List<(YamlScalar Key, YamlNode Value)> entries = [], merged = [];
        Dictionary<string, int> places = [];
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            YamlScalar key = ReadNode(depth + 1) as YamlScalar ?? throw latest.Error("a key must be a single name.");
            YamlNode value = ReadNode(depth + 1);
            if (key is { Value: "<<", IsPlain: true })
            {
                merged.AddRange(((value as YamlSequence)?.Items ?? [value]).SelectMany(item => item.AsMapping().Entries));
            }
            else if (places.TryAdd(key.Value, entries.Count))
            {
                entries.Add((key, value));
            }
            else
            {
                (YamlScalar firstKey, YamlNode earlier) = entries[places[key.Value]];
                repeats.Add((key, firstKey.At.Line, value.Means(earlier)));
                entries[places[key.Value]] = (key, value);
            }
        }

        entries.AddRange(merged.Where(entry => places.TryAdd(entry.Key.Value, 0)));
        return new YamlMapping(at, entries);
    }

    private Location Locate(Mark mark) => new(
        source,
        (int)Math.Min(mark.Line, source.LineCount),
        Math.Max(1, (int)mark.Column - shifts.GetValueOrDefault((int)mark.Line)));
}
