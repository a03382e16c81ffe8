using ReducedKinetics.Chemistry;

namespace ReducedKinetics.Formats;

/// <summary>Reads one ideal-gas phase of a file in Cantera's YAML format.</summary>
internal sealed class CanteraReader
{
    private static readonly string[] PhaseKeys =
    [
        "name", "thermo", "elements", "species", "kinetics", "reactions", "transport",
        "skip-undeclared-elements", "skip-undeclared-third-bodies", "explicit-third-body-duplicates",
    ];

    private readonly YamlMapping phase;
    private readonly CanteraSections sections;
    private readonly MechanismDraft draft;

    private CanteraReader(YamlMapping phase, CanteraSections sections, MechanismDraft draft) =>
        (this.phase, this.sections, this.draft) = (phase, sections, draft);

    /// <summary>Reads the named phase, or else the first, and returns its name.</summary>
    public static string Read(SourceText source, string? phaseName, MechanismDraft draft)
    {
        YamlMapping root = YamlReader.Read(source, draft.Diagnostics, allowsRepeats: true);
        root.WarnOfMisspeltKeys(draft.Diagnostics, "units", "phases");
        YamlMapping phase = SelectPhase(root, phaseName);
        phase.WarnOfMisspeltKeys(draft.Diagnostics, PhaseKeys);
        var reader = new CanteraReader(phase, new CanteraSections(source, root, draft), draft);
        reader.ReadElements();
        reader.ReadSpecies();
        reader.CheckTransportModel();
        reader.ReadReactions();
        return phase.Require("name").AsText();
    }

    private static YamlMapping SelectPhase(YamlMapping root, string? wanted)
    {
        YamlNode list = root.Find("phases")
            ?? throw root.At.Source.Whole.Error("this is not a Cantera mechanism: it has no 'phases'."
                + (root.Find("mechanism") is null ? "" : " It looks like a case file."));
        YamlMapping[] phases = [.. UnitSystem.Si.ItemsOf(list).Items.Select(item => item.AsMapping())];
        static string NameOf(YamlMapping phase) => phase.Require("name").AsText();
        static bool IsIdealGas(YamlMapping phase) => phase.Find("thermo") is YamlScalar { Value: "ideal-gas" or "IdealGas" };

        YamlMapping chosen = phases.FirstOrDefault(phase => wanted is null || NameOf(phase) == wanted)
            ?? throw list.At.Error(wanted is null
                ? "the list of phases is empty."
                : $"there is no phase {Spelling.Quote(wanted)}. The phases are: {string.Join(", ", phases.Select(NameOf))}.");
        YamlNode model = chosen.Require("thermo");
        return IsIdealGas(chosen) ? chosen : throw model.At.Error(
            $"phase '{NameOf(chosen)}' uses the model {Spelling.Quote(model.AsText())}, and only 'ideal-gas' is supported."
            + (phases.FirstOrDefault(IsIdealGas) is { } other ? $" Choose the phase '{NameOf(other)}' instead." : ""));
    }

    /// <summary>
    /// A phase's list, as pairs of a section's name and what to take from it. A plain list takes from the default section.
    /// </summary>
    private static IEnumerable<(string Section, Location At, YamlNode Choice)> Sources(YamlNode list, string defaultSection) =>
        list is YamlSequence { Items: [YamlMapping, ..] items }
            ? items.SelectMany(item => item.AsMapping().Entries).Select(entry => (entry.Key.Value, entry.Key.At, entry.Value))
            : [(defaultSection, list.At, list)];

    private bool Flag(string key) => phase.Find(key)?.AsBoolean() ?? false;

    private void ReadElements()
    {
        if (phase.Find("elements") is not { } list)
        {
            return;
        }

        foreach ((string name, Location at, YamlNode symbols) in Sources(list, sections.Has("elements") ? "elements" : "default"))
        {
            CanteraSection? section = name == "default" ? null : sections.Find(name, at);
            foreach (YamlNode symbol in symbols.AsList())
            {
                draft.Diagnostics.Try(() => { AddElement(symbol.AsText(), section, symbol.At); });
            }
        }
    }

    private Element AddElement(string symbol, CanteraSection? section, Location at) => draft.AddElement(
        section?.By("symbol")[symbol].FirstOrDefault() is { } custom
            ? new Element(symbol, custom.Require("atomic-weight").AsNumber())
            : Element.Standard(symbol)
                ?? throw at.Error(
                    $"{Spelling.Quote(symbol)} is no known element. Give its 'atomic-weight' in an 'elements' section."),
        at);

    private void ReadSpecies()
    {
        HashSet<CanteraSection> takenWhole = [];
        YamlNode list = phase.Find("species") ?? new YamlScalar(phase.At, "all", isPlain: true);
        foreach ((string name, Location at, YamlNode choice) in Sources(list, "species"))
        {
            CanteraSection section = sections.Find(name, at);
            ILookup<string, YamlMapping> entries = section.By("name");
            IEnumerable<YamlNode> names = choice is not YamlScalar { Value: "all" } ? choice.AsList()
                : takenWhole.Add(section) ? entries.Select(group => group.First().Require("name"))
                : throw at.Error($"the section {Spelling.Quote(name)} is listed twice.");
            var known = new Lazy<NameIndex>(() => new NameIndex(entries.Select(group => group.Key)));
            foreach (YamlNode species in names)
            {
                draft.Diagnostics.Try(() => AddSpecies(species, section, known));
            }
        }

        if (draft.SpeciesNames.Names.Count == 0)
        {
            throw list.At.Error("the phase has no species.");
        }
    }

    private void AddSpecies(YamlNode nameNode, CanteraSection section, Lazy<NameIndex> known)
    {
        string name = nameNode.AsText();
        YamlMapping[] entries = [.. section.By("name")[name].Take(2)];
        if (entries is [var first, ..] && Flag("skip-undeclared-elements")
            && first.Require("composition").AsMapping().Entries.Any(atom => draft.FindElement(atom.Key.Value) is null)
            && phase.Find("elements") is not null)
        {
            return;
        }

        if (!draft.DeclareSpecies(name, nameNode.At))
        {
            return;
        }

        YamlMapping entry = entries.FirstOrDefault() ?? throw nameNode.At.Error(
            $"the section '{section.Name}' has no species {Spelling.Quote(name)}.{known.Value.Suggest(name)}");
        if (entries is [_, var second])
        {
            draft.Diagnostics.Warn(second.At, $"species '{name}' is defined again. The entry at line {entry.At.Line} is used.");
        }

        CanteraSpecies.Define(draft.SpeciesNames.Names.Count - 1, entry, section.Units, ElementOf, draft);
    }

    private Element ElementOf(YamlScalar symbol) => draft.FindElement(symbol.Value) ?? (phase.Find("elements") is null
        ? AddUnlistedElement(symbol)
        : throw symbol.At.Error($"the element {Spelling.Quote(symbol.Value)} is not among the phase's 'elements'."));

    // Without a list in the phase, Cantera knows only the standard weights. The file's own serve where there is none.
    private Element AddUnlistedElement(YamlScalar symbol)
    {
        if (Element.Standard(symbol.Value) is not { } standard)
        {
            return AddElement(symbol.Value, sections.Has("elements") ? sections.Find("elements", symbol.At) : null, symbol.At);
        }

        if (sections.EntryOrNull("elements", "symbol", symbol.Value) is { } unused)
        {
            draft.Diagnostics.Warn(unused.At, $"this entry for '{symbol.Value}' is ignored, as in Cantera, "
                + "because the phase has no list of 'elements'. The standard weight is used.");
        }

        return draft.AddElement(standard, symbol.At);
    }

    private void CheckTransportModel()
    {
        if (phase.Find("transport") is { IsNull: false } model && model.AsText().ToLowerInvariant() is not
            ("mixture-averaged" or "mixture-averaged-ck" or "multicomponent" or "multicomponent-ck" or "unity-lewis-number"
            or "mix" or "multi" or "none"))
        {
            draft.Diagnostics.Warn(model.At, $"the transport model {Spelling.Quote(model.AsText())} is not supported. "
                + "Transport properties are those of a neutral ideal gas, mixture-averaged.");
        }
    }

    private void ReadReactions()
    {
        YamlNode? model = phase.Find("kinetics"), list = phase.Find("reactions");
        if (model is null or YamlScalar { Value: "none" } || list is YamlScalar { Value: "none" })
        {
            if (model is null && list is not YamlScalar { Value: "none" } && (list is not null || sections.Has("reactions")))
            {
                draft.Diagnostics.Warn(phase.At, "the phase has no 'kinetics: gas', so it takes no reactions.");
            }

            return;
        }

        if (model.AsText() is not ("gas" or "bulk" or "Gas"))
        {
            throw model.At.Error($"the kinetics model {Spelling.Quote(model.AsText())} is not supported, only 'gas' and 'bulk'.");
        }

        YamlNode? policy = phase.Find("explicit-third-body-duplicates");
        draft.ColliderOverlap = policy?.AsText() switch
        {
            null or "warn" => ColliderOverlap.Warn,
            "error" => ColliderOverlap.Error,
            "mark-duplicate" => ColliderOverlap.Sum,
            "modify-efficiency" => ColliderOverlap.ZeroEfficiency,
            _ => throw policy.At.Error("expected warn, error, mark-duplicate or modify-efficiency."),
        };

        YamlNode all = new YamlScalar(model.At, "all", isPlain: true);
        HashSet<CanteraSection> taken = [];
        foreach (YamlNode item in (list as YamlSequence)?.Items ?? [])
        {
            var rules = (item as YamlMapping)?.Entries.Select(entry => ((YamlNode)entry.Key, entry.Value));
            foreach ((YamlNode name, YamlNode rule) in rules ?? [(item, all)])
            {
                CanteraSection section = sections.Find(name.AsText(), name.At);
                ReadReactions(taken.Add(section) ? section : throw name.At.Error("this section is listed twice."), rule);
            }
        }

        if (list is not YamlSequence)
        {
            ReadReactions(sections.Find("reactions", (list ?? model).At), list ?? all);
        }
    }

    private void ReadReactions(CanteraSection section, YamlNode rule)
    {
        if (rule.AsText() is not ("all" or "declared-species" or "none"))
        {
            throw rule.At.Error($"expected all, declared-species or none, but found {Spelling.Quote(rule.AsText())}.");
        }

        var skips = new CanteraReaction.Skips(rule.AsText() == "declared-species", Flag("skip-undeclared-third-bodies"));
        foreach (YamlNode item in rule.AsText() == "none" ? [] : section.Items)
        {
            draft.Diagnostics.Try(() => CanteraReaction.Read(item.AsMapping(), section.Units, skips, draft));
        }
    }
}
