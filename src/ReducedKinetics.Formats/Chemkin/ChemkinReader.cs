using ReducedKinetics.Chemistry;

namespace ReducedKinetics.Formats;

/// <summary>Reads CHEMKIN's gas-phase input, with its thermodynamic and transport databases.</summary>
internal static class ChemkinReader
{
    public static void Read(SourceText main, SourceText? thermoFile, SourceText? transportFile, MechanismDraft draft)
    {
        DiagnosticList diagnostics = draft.Diagnostics;
        var sections = new ChemkinSections(main, diagnostics);
        if (sections.Species.Count == 0)
        {
            throw main.Whole.Error("this is not a mechanism: it has neither CHEMKIN's SPECIES nor Cantera's 'phases'."
                + (sections.Thermo.Count > 0 ? " A thermodynamic database goes after --thermo." : ""));
        }

        ReadElements(sections.Elements, draft);

        // Some files list the photon as a species, for programs that do not know it.
        foreach (Word name in sections.Species.Where(word => !word.Text.Equals("HV", StringComparison.OrdinalIgnoreCase)))
        {
            diagnostics.Try(() => { draft.DeclareSpecies(name.Text, name.At); });
        }

        if (draft.SpeciesNames.Names.Count == 0)
        {
            throw main.Whole.Error("the mechanism has no species.");
        }

        var thermo = new ThermoDatabase(draft);
        thermo.Add(sections.Thermo);
        var transport = new TransportDatabase(draft);
        transport.Add(sections.Transport);
        if (thermoFile is not null)
        {
            thermo.Add([.. ChemkinLine.All(thermoFile)]);
        }

        if (transportFile is not null)
        {
            transport.Add([.. ChemkinLine.All(transportFile)]);
        }

        if (thermo.IsEmpty)
        {
            diagnostics.Error((thermoFile ?? main).Whole, "there are no thermodynamic data for any of the species. "
                + "Name their file with --thermo, or with 'thermo:' in a case file.");
        }

        if (transportFile is not null && transport.IsEmpty)
        {
            diagnostics.Error(transportFile.Whole, "there are no transport data here for any of the species.");
        }

        for (int k = 0; k < draft.SpeciesNames.Names.Count && !thermo.IsEmpty; k++)
        {
            TransportData? molecule = diagnostics.Try(() => transport.Find(k), null);
            diagnostics.Try(() => Define(k, thermo.Find(k), molecule, hasElementList: sections.Elements.Count > 0, draft));
        }

        foreach (List<ChemkinLine> lines in sections.Reactions)
        {
            ReactionSection.Read(lines, draft);
        }
    }

    // A symbol may be followed by its weight between slashes, with any spacing.
    private static void ReadElements(List<Word> words, MechanismDraft draft)
    {
        List<Word> parts =
        [
            .. words.SelectMany(word => word.Text.Replace("/", " / ", StringComparison.Ordinal)
                .Split([' ', ','], StringSplitOptions.RemoveEmptyEntries).Select(part => word with { Text = part })),
        ];
        for (int i = 0; i < parts.Count; i++)
        {
            (string symbol, Location at) = parts[i];
            Element? element = Element.Standard(symbol);
            if (i + 1 < parts.Count && parts[i + 1].Text == "/")
            {
                element = i + 3 < parts.Count && parts[i + 3].Text == "/"
                    && Numbers.TryParseFortran(parts[i + 2].Text, out double weight)
                    ? new Element(element?.Symbol ?? symbol, weight)
                    : throw at.Error($"write the weight of {Spelling.Quote(symbol)} between slashes, as in 'D /2.014/'.");
                i += 3;
            }

            if (element is null)
            {
                draft.Diagnostics.Warn(
                    at, $"{Spelling.Quote(symbol)} is no known element, and is left out. Give its weight, as in 'D /2.014/'.");
            }
            else
            {
                draft.Diagnostics.Try(() => { draft.AddElement(element, at); });
            }
        }
    }

    private static void Define(int index, ThermoEntry entry, TransportData? transport, bool hasElementList, MechanismDraft draft)
    {
        string name = draft.SpeciesNames.Names[index];
        Element Resolve(string symbol) => draft.FindElement(symbol)
            ?? (!hasElementList && Element.Standard(symbol) is { } standard
                ? draft.AddElement(standard, entry.At)
                : throw entry.At.Error($"species '{name}' holds the element '{symbol}', which ELEMENTS does not "
                    + (Element.Standard(symbol) is null ? "define." : "list.") + Advice(symbol)));

        string Advice(string symbol) => Nasa7Header.DateAdvice(entry.At, symbol) is { Length: > 0 } date ? date
            : Element.Standard(symbol) is null ? $" Give its weight there, as in '{symbol} /12.0/'."
            : "";

        entry.Doubts.ForEach(doubt => draft.Diagnostics.Warn(entry.At, $"the thermodynamic entry of '{name}' {doubt}."));

        // A fixed order gives the same molar mass, to the last bit, however the formula was laid out.
        var atoms = entry.Atoms.Where(atom => atom.Value != 0).OrderBy(atom => atom.Key, StringComparer.OrdinalIgnoreCase);
        ElementCount[] composition = [.. atoms.Select(atom => new ElementCount(Resolve(atom.Key), atom.Value))];
        draft.DefineSpecies(index, composition, entry.Polynomials, transport, entry.At);
    }
}
