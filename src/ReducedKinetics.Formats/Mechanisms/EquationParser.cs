using System.Buffers;
using System.Collections.Immutable;
using ReducedKinetics.Chemistry;

namespace ReducedKinetics.Formats;

/// <summary>
/// Splits an equation into its terms. Names may hold '+', '=' and brackets, and start with a digit (<c>H3O+</c>, <c>C=C(56)</c>,
/// <c>1-C4H8</c>), so this searches for a reading in which every name is a declared species, longest names first.
/// </summary>
internal sealed class EquationParser
{
    public const int MaxLength = 2000;

    private const int Generic = -2, Photon = -3;

    private static readonly SearchValues<char> Digits = SearchValues.Create("0123456789.");
    private static readonly string[] ForeignArrows = ["<-->", "<->", "-->", "->", "<-", "<>", "→", "⟶", "⇒", "↔", "⇔", "⇌", "⇄"];

    private readonly string text;
    private readonly NameIndex species;
    private readonly bool isSpaced;
    private readonly List<(bool IsProduct, int Species, double Count, bool IsFalloff)> terms = [];
    private readonly HashSet<(int, bool)> deadEnds = [];
    private bool isReversible;
    private int furthest;

    /// <param name="text">The equation.</param>
    /// <param name="species">The declared names.</param>
    /// <param name="isSpaced">Whether spaces separate all terms, signs and coefficients, as Cantera requires.</param>
    public EquationParser(string text, NameIndex species, bool isSpaced) =>
        (this.text, this.species, this.isSpaced) = (text.Replace('\t', ' ').Replace('\n', ' ').Trim(), species, isSpaced);

    /// <summary>After a failure: how far into the text the best reading got.</summary>
    public int FailureOffset => furthest;

    /// <summary>After a failure: whether it lies inside <c>(+...)</c>.</summary>
    public bool FailedAtCollider => text.AsSpan(0, furthest).TrimEnd().EndsWith("(+");

    /// <summary>After a failure: the name that is not declared, or null if the fault is of another kind.</summary>
    public string? UnknownSpecies
    {
        get
        {
            string rest = text[furthest..];
            int falloff = rest.IndexOf("(+", StringComparison.Ordinal);
            string word = (falloff > 0 ? rest[..falloff] : rest).Split(isSpaced ? [' '] : [' ', '+', '=', '<'])[0];
            word = FailedAtCollider && word.EndsWith(')') ? word[..^1] : word;
            return word.Any(char.IsLetter) && Identify(word) == -1 && !Numbers.TryParse(word, out _) ? word : null;
        }
    }

    /// <summary>An arrow as people type it, which neither format has.</summary>
    public static string? ForeignArrow(string text) =>
        Array.Find(ForeignArrows, arrow => text.Contains(arrow, StringComparison.Ordinal));

    /// <summary>The equation, or null if no reading fits.</summary>
    /// <exception cref="InputException">A reading fits but makes no sense.</exception>
    public Equation? TryParse(Location at)
    {
        if (text.Length > MaxLength)
        {
            throw at.Error($"the equation is longer than the limit of {MaxLength} characters.");
        }

        if (!(isSpaced ? text.Split(' ').Any(word => word is "=" or "=>" or "<=>") : text.Contains('=')))
        {
            throw at.Error($"reaction {Spelling.Quote(text)} needs '<=>', '=' or '=>'"
                + (ForeignArrow(text) is { } arrow ? $" in place of '{arrow}'." : isSpaced ? ", with spaces around it." : "."));
        }

        return ReadTerm(0, isProduct: false) ? Assemble(cause => at.Error($"reaction {Spelling.Quote(text)} {cause}.")) : null;
    }

    /// <summary>After a failure: the message.</summary>
    public string Refusal(string list) => UnknownSpecies is { } name
        ? $"reaction {Spelling.Quote(text)} has the species {Spelling.Quote(name)}, "
            + $"which {list} does not list.{species.Suggest(name)}"
        : $"reaction {Spelling.Quote(text)} cannot be split into species and signs"
            + (furthest < text.Length ? $" at {Spelling.Quote(text[furthest..])}." : ": it ends too early.");

    private bool ReadTerm(int start, bool isProduct)
    {
        start = SkipSpaces(start);
        if (!deadEnds.Add((start, isProduct)))
        {
            return false;
        }

        int digits = text.AsSpan(start).IndexOfAnyExcept(Digits) is >= 0 and var other ? other : 0;
        if (isSpaced)
        {
            int word = Math.Max(0, text.AsSpan(start).IndexOf(' '));
            digits = Numbers.TryParse(text.AsSpan(start, word), out _) ? word : 0;
        }

        furthest = Math.Max(furthest, digits > 0 && text[start + digits] == '-' ? start : SkipSpaces(start + digits));
        for (int length = 0; length <= digits; length += isSpaced ? Math.Max(1, digits) : 1)
        {
            double count = 1;
            if ((length == 0 || Numbers.TryParse(text.AsSpan(start, length), out count))
                && ReadName(SkipSpaces(start + length), count, isProduct))
            {
                return true;
            }
        }

        return false;
    }

    private bool ReadName(int start, double count, bool isProduct)
    {
        for (int end = LastEnd(start); end > start; end--)
        {
            bool canEnd = end == text.Length || text[end] == ' ' || (!isSpaced && text[end] is '+' or '=' or '<' or '(');
            if (canEnd && Identify(text.AsSpan(start, end - start)) is var k and not -1
                && Accept((isProduct, k, count, false), end))
            {
                return true;
            }
        }

        return false;
    }

    private bool ReadCollider(int start, bool isProduct)
    {
        furthest = Math.Max(furthest, start);
        for (int end = LastEnd(start); end > start; end--)
        {
            int close = SkipSpaces(end);
            if (text.AsSpan(close).StartsWith(")") && Identify(text.AsSpan(start, end - start)) is var k and not (-1 or Photon)
                && Accept((isProduct, k, 1, true), close + 1))
            {
                return true;
            }
        }

        return false;
    }

    // Takes the term if what follows it can be read too.
    private bool Accept((bool IsProduct, int Species, double Count, bool IsFalloff) term, int end)
    {
        terms.Add(term);
        int next = SkipSpaces(end);
        furthest = next > end ? Math.Max(furthest, next) : furthest;
        bool fits = text.AsSpan(next) switch
        {
            [] => term.IsProduct,
            ['(', '+', ..] => !term.IsFalloff && ReadCollider(SkipSpaces(next + 2), term.IsProduct),
            ['+', ..] => ReadTerm(next + 1, term.IsProduct),
            ['<', '=', '>', ..] when !term.IsProduct => ReadProducts(next + 3, reversible: true),
            ['=', '>', ..] when !term.IsProduct => ReadProducts(next + 2, reversible: false),
            ['=', ..] when !term.IsProduct => ReadProducts(next + 1, reversible: true),
            _ => false,
        };
        if (!fits)
        {
            terms.RemoveAt(terms.Count - 1);
        }

        return fits;
    }

    private bool ReadProducts(int start, bool reversible)
    {
        isReversible = reversible;
        return ReadTerm(start, isProduct: true);
    }

    private int Identify(ReadOnlySpan<char> name) => name switch
    {
        "M" or "m" => Generic,
        _ when species.IndexOf(name) is >= 0 and var k => k,
        _ => !isSpaced && name.Equals("HV", StringComparison.OrdinalIgnoreCase) ? Photon : -1,
    };

    private int LastEnd(int start)
    {
        ReadOnlySpan<char> longest = text.AsSpan(start, Math.Min(text.Length - start, Math.Max(2, species.LongestName)));
        return start + (longest.IndexOf(' ') is >= 0 and var space ? space : longest.Length);
    }

    private int SkipSpaces(int at) => text.Length - text.AsSpan(at).TrimStart(' ').Length;

    private Equation Assemble(Func<string, InputException> error)
    {
        var partners = terms.FindAll(term => term.IsFalloff || term.Species == Generic);
        if (partners is not ([] or [{ IsProduct: false, Count: 1 }, { IsProduct: true }])
            || (partners is [var left, var right] && left != right with { IsProduct = false }))
        {
            throw error("must have the same third body, once, on both sides");
        }

        if (terms.Exists(term => term is { Species: Photon, IsProduct: false }))
        {
            throw error("absorbs a photon. Photolysis is not supported");
        }

        ImmutableArray<SpeciesTerm> reactants = Side(isProduct: false), products = Side(isProduct: true);
        if (reactants.IsEmpty || products.IsEmpty || terms.Exists(term => term.Count < 0))
        {
            throw error("needs a species on each side, and no negative coefficient");
        }

        return new Equation(
            text,
            reactants,
            products,
            isReversible,
            partners is [] ? PartnerForm.None : partners[0].IsFalloff ? PartnerForm.Falloff : PartnerForm.Added,
            partners is [{ Species: >= 0 and var collider }, _] ? collider : null,
            terms.Exists(term => term.Species == Photon));
    }

    private ImmutableArray<SpeciesTerm> Side(bool isProduct)
    {
        SortedList<int, double> counts = [];
        foreach (var term in terms)
        {
            if (term is { Species: >= 0, IsFalloff: false, Count: > 0 } && term.IsProduct == isProduct)
            {
                counts[term.Species] = counts.GetValueOrDefault(term.Species) + term.Count;
            }
        }

        return Equation.Terms(counts);
    }
}
