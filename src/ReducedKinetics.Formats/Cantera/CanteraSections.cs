namespace ReducedKinetics.Formats;

/// <summary>A top-level list of elements, species or reactions, with the units that hold in it.</summary>
internal sealed class CanteraSection(string name, IEnumerable<YamlNode> items, UnitSystem units)
{
    private ILookup<string, YamlMapping>? byName;

    public string Name => name;

    public IEnumerable<YamlNode> Items => items;

    public UnitSystem Units => units;

    /// <summary>The entries by the value of their naming key, in the order of the file.</summary>
    public ILookup<string, YamlMapping> By(string key) =>
        byName ??= items.Select(item => item.AsMapping()).ToLookup(entry => entry.Require(key).AsText());
}

/// <summary>
/// Finds the sections that a phase refers to, as <c>section</c> in its own file or as <c>path/section</c> in another.
/// </summary>
internal sealed class CanteraSections(SourceText source, YamlMapping root, MechanismDraft draft)
{
    private readonly Dictionary<string, YamlMapping> files = new() { [Path.GetFullPath(source.Name)] = root };
    private readonly Dictionary<(YamlMapping, string), CanteraSection> sections = [];

    public bool Has(string name) => root.Find(name) is not null;

    /// <summary>An entry of a section that is not in use, and so may be missing or hold anything.</summary>
    public YamlMapping? EntryOrNull(string section, string key, string name) => (root.Find(section) as YamlSequence)?.Items
        .OfType<YamlMapping>().FirstOrDefault(entry => (entry.Find(key) as YamlScalar)?.Value == name);

    public CanteraSection Find(string reference, Location at)
    {
        int slash = Has(reference) ? -1 : reference.LastIndexOf('/');
        YamlMapping file = slash < 0 ? root : Load(reference[..slash], at);
        string name = reference[(slash + 1)..];
        if (!sections.TryGetValue((file, name), out CanteraSection? section))
        {
            YamlNode list = file.Find(name) ?? throw at.Error($"{file.At.Source.Name} has no section {Spelling.Quote(name)}."
                + Spelling.Suggest(name, file.Entries.Select(entry => entry.Key.Value)));
            UnitSystem ofFile = UnitSystem.Si.Within(file);
            (IEnumerable<YamlNode> items, UnitSystem units) = list.IsNull ? ([], ofFile) : ofFile.ItemsOf(list);
            sections[(file, name)] = section = new CanteraSection(reference, items, units);
        }

        return section;
    }

    private YamlMapping Load(string relative, Location at)
    {
        string[] dataFolders = Environment.GetEnvironmentVariable("CANTERA_DATA")?.Split(Path.PathSeparator) ?? [];
        string path = dataFolders.Select(folder => Path.Combine(folder, relative))
            .Prepend(source.Resolve(relative)).FirstOrDefault(File.Exists)
            ?? throw at.Error(
                $"the file {Spelling.Quote(relative)} is neither beside this one nor in a folder that CANTERA_DATA names.");
        if (!files.TryGetValue(Path.GetFullPath(path), out YamlMapping? file))
        {
            files[Path.GetFullPath(path)] = file = YamlReader.Read(SourceText.Read(path), draft.Diagnostics, allowsRepeats: true);
            file.WarnOfMisspeltKeys(draft.Diagnostics, "units");
            draft.Paths.Add(path);
        }

        return file;
    }
}
