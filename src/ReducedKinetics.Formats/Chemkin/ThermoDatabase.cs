using ReducedKinetics.Chemistry;

namespace ReducedKinetics.Formats;

/// <summary>One species in CHEMKIN's thermodynamic data, with what was doubtful about it.</summary>
internal sealed record ThermoEntry(
    Location At, Dictionary<string, double> Atoms, NasaPolynomials Polynomials, List<string> Doubts);

/// <summary>CHEMKIN's thermodynamic data: NASA polynomials with seven or nine coefficients, in any mixture.</summary>
internal sealed class ThermoDatabase(MechanismDraft draft) : SpeciesDatabase<ThermoEntry>(draft, Section.Thermo, "thermodynamic")
{
    private static readonly double[] UsualTemperatures = [300, 1000, 5000];

    private readonly NameIndex otherNames = new();

    public void Add(List<ChemkinLine> lines)
    {
        double[] defaults = UsualTemperatures;
        bool followsKeyword = true;
        for (int i = 0; i < lines.Count; i++)
        {
            ChemkinLine line = lines[i];
            string first = line.FirstWord;
            bool isKeyword = ChemkinSections.SectionOf(first) == Section.Thermo;
            if ((isKeyword || followsKeyword) && Temperatures(line) is [> 0, _, _] given)
            {
                defaults = given;
            }

            followsKeyword = isKeyword;
            (int start, double[] temperatures) = (i, defaults);
            if (i == 0 || !lines[i - 1].Text.EndsWith('&'))
            {
                Offer(line, name => Parse(name, new EntryLines(name, lines, start), temperatures));
            }

            if (char.IsLetter(first[0]))
            {
                otherNames.Add(first);
            }
        }
    }

    public ThermoEntry Find(int species)
    {
        string name = Draft.SpeciesNames.Names[species];
        return Choose(species) ?? throw Draft.DeclarationOf(species).Error($"species '{name}' has no thermodynamic data."
            + (otherNames.IndexOf(name) < 0 ? otherNames.Suggest(name) : ""));
    }

    protected override bool Agree(ThermoEntry first, ThermoEntry second) =>
        first.Polynomials.Temperatures[1..^1].SequenceEqual(second.Polynomials.Temperatures[1..^1])
        && first.Polynomials.Coefficients.SelectMany(range => range).SequenceEqual(
            second.Polynomials.Coefficients.SelectMany(range => range));

    private static double[] Temperatures(ChemkinLine line) =>
        [.. line.Words().Select(word => Numbers.TryParse(word.Text, out double value) ? value : double.NaN)
            .Where(double.IsFinite).Order()];

    private ThermoEntry Parse(string name, EntryLines lines, double[] defaults)
    {
        ThermoEntry entry = Nasa9Entry.Starts(lines) ? Nasa9Entry.Parse(lines) : Nasa7Entry.Parse(name, lines, defaults, Draft);
        return entry.Atoms.Values.Any(count => count != 0) ? entry : throw lines.Error(entry.At, "has no elements");
    }
}

/// <summary>The lines of a database from the start of one entry on.</summary>
internal sealed class EntryLines(string name, List<ChemkinLine> lines, int start)
{
    private int next = start;

    public string Peek(int ahead = 0) => next + ahead < lines.Count ? lines[next + ahead].Text : "";

    public ChemkinLine Take() => next < lines.Count ? lines[next++] : throw Error(lines[^1].Whole, "stops here, before its end");

    /// <summary>
    /// The next line's coefficients, of which there must be from <paramref name="least"/> to <paramref name="most"/>.
    /// </summary>
    public List<double> TakeCoefficients(int least, int most, int width, int card = 0)
    {
        ChemkinLine line = Take();
        return FortranList.Coefficients(line, width, card) is { } values && values.Count >= least && values.Count <= most
            ? values
            : throw Error(line.Whole, $"needs {least} coefficients on this line{(card > 0 ? $", its line {card}" : "")}");
    }

    public InputException Error(Location at, string cause, string advice = "") =>
        at.Error($"the thermodynamic entry of '{name}' {cause}.{advice}");
}
