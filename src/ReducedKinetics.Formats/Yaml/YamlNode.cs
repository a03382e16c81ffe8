namespace ReducedKinetics.Formats;

/// <summary>A YAML value that knows where it was written. The <c>As</c> methods throw an error that points there.</summary>
internal abstract class YamlNode(Location at)
{
    public Location At { get; } = at;

    /// <summary>Whether the value was left out, or is YAML's null.</summary>
    public bool IsNull => this is YamlScalar { IsPlain: true, Value: "" or "~" or "null" or "Null" or "NULL" };

    public YamlMapping AsMapping() => this as YamlMapping ?? throw Expected("keys and values, as in 'key: value'");

    public IReadOnlyList<YamlNode> AsList() => (this as YamlSequence)?.Items ?? throw Expected("a list, as in '[a, b]'");

    /// <summary>The text as written: <c>NO</c> is a name here, never a boolean.</summary>
    public string AsText() => this is YamlScalar scalar && !IsNull ? scalar.Value : throw Expected("a single value");

    public double AsNumber() => Numbers.TryParse(AsText(), out double value) ? value : throw At.Error(Numbers.Refusal(AsText()));

    public bool AsBoolean() => AsText().ToLowerInvariant() switch
    {
        "true" or "yes" or "on" => true,
        "false" or "no" or "off" => false,
        _ => throw Expected("true or false"),
    };

    /// <summary>Whether both say the same, however their numbers are spelt and their keys ordered.</summary>
    public bool Means(YamlNode other) => (this, other) switch
    {
        (YamlScalar a, YamlScalar b) =>
            a.Value == b.Value || (Numbers.TryParse(a.Value, out double x) && Numbers.TryParse(b.Value, out double y) && x == y),
        (YamlSequence a, YamlSequence b) =>
            a.Items.Count == b.Items.Count && a.Items.Zip(b.Items).All(pair => pair.First.Means(pair.Second)),
        (YamlMapping a, YamlMapping b) =>
            a.Entries.Count == b.Entries.Count && a.Entries.All(entry => b.Find(entry.Key.Value)?.Means(entry.Value) == true),
        _ => false,
    };

    private InputException Expected(string what) => At.Error($"expected {what}, but found " + this switch
    {
        _ when IsNull => "no value.",
        YamlScalar scalar => $"{Spelling.Quote(scalar.Value)}.",
        YamlSequence => "a list.",
        _ => "keys and values.",
    });
}

internal sealed class YamlScalar(Location at, string value, bool isPlain) : YamlNode(at)
{
    public string Value { get; } = value;

    /// <summary>Whether it was written without quotes.</summary>
    public bool IsPlain { get; } = isPlain;
}

internal sealed class YamlSequence(Location at, IReadOnlyList<YamlNode> items) : YamlNode(at)
{
    public IReadOnlyList<YamlNode> Items { get; } = items;
}

internal sealed class YamlMapping(Location at, IReadOnlyList<(YamlScalar Key, YamlNode Value)> entries) : YamlNode(at)
{
    private const int LongestScanned = 16;

    private readonly Dictionary<string, YamlNode>? index =
        entries.Count > LongestScanned ? entries.ToDictionary(entry => entry.Key.Value, entry => entry.Value) : null;

    /// <summary>In the order of the file. The keys differ.</summary>
    public IReadOnlyList<(YamlScalar Key, YamlNode Value)> Entries { get; } = entries;

    public YamlNode? Find(string key) =>
        index is null ? Entries.FirstOrDefault(entry => entry.Key.Value == key).Value : index.GetValueOrDefault(key);

    public YamlNode Require(string key) => Find(key) ?? throw At.Error($"the key '{key}' is missing."
        + (Entries.FirstOrDefault(entry => entry.Key.Value.Length > 3 && Spelling.Nearest(entry.Key.Value, key) is not null).Key
            is { } near ? $" Line {near.At.Line} has {Spelling.Quote(near.Value)}." : ""));

    /// <summary>Adds an error for each key that is not one of <paramref name="known"/>.</summary>
    public void RefuseUnknownKeys(DiagnosticList diagnostics, params IReadOnlyList<string> known)
    {
        foreach ((YamlScalar key, _) in Entries.Where(entry => !known.Contains(entry.Key.Value)))
        {
            string advice = Spelling.Suggest(key.Value, known) is { Length: > 0 } suggestion
                ? suggestion
                : $" The keys are: {string.Join(", ", known)}.";
            diagnostics.Error(key.At, $"unknown key {Spelling.Quote(key.Value)}.{advice}");
        }
    }

    /// <summary>For formats that allow keys of the user's own: warns of a near miss of a key that is absent.</summary>
    /// <param name="diagnostics">Takes the warnings.</param>
    /// <param name="known">The keys that can change a result.</param>
    public void WarnOfMisspeltKeys(DiagnosticList diagnostics, params IReadOnlyList<string> known)
    {
        foreach ((YamlScalar key, _) in Entries)
        {
            if (!known.Contains(key.Value) && Spelling.Nearest(key.Value, known.Where(one => Find(one) is null)) is { } meant)
            {
                diagnostics.Warn(key.At, $"the unknown key {Spelling.Quote(key.Value)} is ignored. Did you mean '{meant}'?");
            }
        }
    }
}
