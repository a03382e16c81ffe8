using ReducedKinetics.Chemistry;

namespace ReducedKinetics.Formats;

/// <summary>Reads one reaction of a Cantera file: its equation, third body and orders.</summary>
internal sealed class CanteraReaction
{
    private const string ThreeBody = "three-body";

    private static readonly string[] Keys =
    [
        "equation", "type", "duplicate", "orders", "negative-orders", "nonreactant-orders", "negative-A", "efficiencies",
        "default-efficiency", "units",
    ];

    private readonly YamlMapping entry;
    private readonly MechanismDraft draft;
    private readonly Location at;
    private Equation equation;

    private CanteraReaction(YamlMapping entry, Equation equation, Location at, MechanismDraft draft) =>
        (this.entry, this.equation, this.at, this.draft) = (entry, equation, at, draft);

    private string Subject => $"reaction {Spelling.Quote(equation.Text)}";

    public static void Read(YamlMapping entry, UnitSystem units, Skips skips, MechanismDraft draft)
    {
        YamlNode text = entry.Require("equation");
        var parser = new EquationParser(text.AsText(), draft.SpeciesNames, isSpaced: true);
        if (parser.TryParse(text.At) is { } equation)
        {
            new CanteraReaction(entry, equation, text.At, draft).Add(units.Within(entry), skips);
        }
        else if (parser.UnknownSpecies is null || !(skips.Species || (skips.ThirdBodies && OnlyCollides(entry, parser, draft))))
        {
            int quote = text is YamlScalar { IsPlain: true } ? 0 : 1;
            throw (text.At with { Column = text.At.Column + quote + parser.FailureOffset }).Error(parser.Refusal("the phase"));
        }
    }

    // Whether the unknown species is the reaction's collider, and all others are known.
    private static bool OnlyCollides(YamlMapping entry, EquationParser failed, MechanismDraft draft)
    {
        if (failed.FailedAtCollider)
        {
            return true;
        }

        YamlNode text = entry.Require("equation");
        var names = new NameIndex(
            [failed.UnknownSpecies!, .. text.AsText().Split().Where(word => draft.SpeciesNames.IndexOf(word) >= 0)]);
        return new EquationParser(text.AsText(), names, isSpaced: true).TryParse(text.At) is { Partner: PartnerForm.None } read
            && ImplicitCollider(entry, read, names) == 0;
    }

    // Cantera takes a species on both sides for the collider where the type or an efficiency says so, or it is one of three.
    private static int? ImplicitCollider(YamlMapping entry, Equation equation, NameIndex names)
    {
        if (!IsMarkedThreeBody(entry))
        {
            bool isElementary = entry.Find("type")?.AsText() == "elementary";
            return isElementary ? null : Equation.Spectator(equation.Reactants, equation.Products);
        }

        int[] shared =
            [.. equation.Reactants.Select(term => term.Species).Intersect(equation.Products.Select(term => term.Species))];
        IEnumerable<int> rated =
            (entry.Find("efficiencies")?.AsMapping().Entries ?? []).Select(one => names.IndexOf(one.Key.Value));
        return (shared.Length == 1 ? shared : [.. shared.Intersect(rated)]) is [int collider] ? collider : null;
    }

    private static bool HasEfficiencies(YamlMapping entry) =>
        (entry.Find("efficiencies") ?? entry.Find("default-efficiency")) is not null;

    private static bool IsMarkedThreeBody(YamlMapping entry) =>
        HasEfficiencies(entry) || entry.Find("type")?.AsText().StartsWith(ThreeBody, StringComparison.Ordinal) == true;

    private void Add(UnitSystem units, Skips skips)
    {
        int errorsBefore = draft.Diagnostics.ErrorCount;
        Dictionary<int, double> orders = ReadBySpecies("orders", "an order", skips.Species, out bool lacksSpecies);
        if (lacksSpecies && skips.Species)
        {
            return;
        }

        Dictionary<int, double> efficiencies =
            ReadBySpecies("efficiencies", "an efficiency", skips.ThirdBodies || skips.Species, out _);
        string type = ReadType();
        entry.WarnOfMisspeltKeys(draft.Diagnostics, [.. Keys, .. CanteraRates.KeysOf(type)]);
        CanteraRates.WarnOfMisplacedKeys(type, entry, draft.Diagnostics);
        if (equation.Partner == PartnerForm.None)
        {
            TakeOutCollider(orders);
        }

        ThirdBody? thirdBody = ReadThirdBody(type, efficiencies);
        CheckOrders(orders);
        double order = Equation.Order(equation.Reactants, orders) + (equation.Partner == PartnerForm.Added ? 1 : 0);
        RateLaw rate = type == "linear-Burke"
            ? new CanteraColliders(order, skips.ThirdBodies || skips.Species, draft).Read(entry.Require("colliders"), units)
            : CanteraRates.Read(type, entry, units, order, draft.Diagnostics);
        if (draft.Diagnostics.ErrorCount == errorsBefore)
        {
            var reaction = new Reaction(equation.Text, equation.Reactants, equation.Products, rate)
            {
                IsReversible = equation.IsReversible,
                ForwardOrders = Equation.Terms(orders),
                ThirdBody = thirdBody,
            };
            draft.AddReaction(new ReactionEntry(at, reaction, Flag("duplicate"), thirdBody is null ? null : equation.Collider));
        }
    }

    private bool Flag(string key) => entry.Find(key)?.AsBoolean() ?? false;

    private string ReadType()
    {
        YamlNode? node = entry.Find("type");
        bool fallsOff = equation.Partner == PartnerForm.Falloff
            && (entry.Find("rate-constant") is null || entry.Find("low-P-rate-constant") is not null);
        string type = node?.AsText() ?? (fallsOff ? "falloff" : "elementary");

        // Cantera writes 'three-body-' before any type that has a collider.
        string rate = type.StartsWith($"{ThreeBody}-", StringComparison.Ordinal) ? type[(ThreeBody.Length + 1)..] : type;
        return rate switch
        {
            "Arrhenius" => "elementary",
            "Lindemann" or "Troe" or "SRI" or "Tsang" => "falloff",
            _ when CanteraRates.Types.Contains(rate) => rate,
            _ => throw node!.At.Error($"{Subject} is of the type {Spelling.Quote(type)}, which is not supported. "
                + $"These are: {string.Join(", ", CanteraRates.Types)}."),
        };
    }

    private ThirdBody? ReadThirdBody(string type, Dictionary<int, double> efficiencies)
    {
        bool isFalloff = type is "falloff" or "chemically-activated";
        if ((isFalloff && equation.Partner != PartnerForm.Falloff)
            || (type == "pressure-dependent-Arrhenius" && equation is { Partner: not PartnerForm.None, Collider: null }))
        {
            string demand = isFalloff ? "needs '(+M)' on both sides" : "cannot have this third body";
            throw Error($"is of the type '{type}', so its equation {demand}");
        }

        if (type == "Chebyshev" && equation is { Partner: PartnerForm.Added, Collider: null })
        {
            Warn("is read as in Cantera: '+ M' counts in the units of its Chebyshev rate, which is not multiplied by [M]. "
                + "If the rate is in the units of the reaction without M, remove '+ M'");
            return null;
        }

        if (!isFalloff && equation.Partner == PartnerForm.Falloff)
        {
            if (type is not ("Chebyshev" or "linear-Burke") || equation.Collider is not null || HasEfficiencies(entry))
            {
                Warn($"is of the type '{type}', so the third body in brackets and any efficiencies are ignored, as in Cantera");
            }

            return null;
        }

        double? others = entry.Find("default-efficiency")?.AsNumber();
        if (equation.Collider is not { } collider)
        {
            return equation.Partner == PartnerForm.None ? null : new ThirdBody(Equation.Terms(efficiencies), others ?? 1);
        }

        return others is null or 0 && efficiencies.Keys.All(k => k == collider)
            ? new ThirdBody([new SpeciesTerm(collider, efficiencies.GetValueOrDefault(collider, 1))], 0)
            : throw Error("names its collider, so no other species can have an efficiency");
    }

    // A collider that is only implied gives the same rate as a reactant, unless it has an order.
    private void TakeOutCollider(Dictionary<int, double> orders)
    {
        int? found = ImplicitCollider(entry, equation, draft.SpeciesNames);
        if (!IsMarkedThreeBody(entry) && !orders.ContainsKey(found ?? -1))
        {
            return;
        }

        int collider = found
            ?? throw Error("is three-body or has efficiencies, so it needs M, or one colliding species, on both sides");
        equation = equation with
        {
            Reactants = Equation.Without(equation.Reactants, collider),
            Products = Equation.Without(equation.Products, collider),
            Partner = PartnerForm.Added,
            Collider = collider,
        };
        if (equation.Reactants.IsEmpty || equation.Products.IsEmpty)
        {
            throw Error("needs a species besides its collider on each side");
        }

        if (orders.ContainsKey(collider))
        {
            string name = draft.SpeciesNames.Names[collider];
            string cause = $"has '{name}' as its collider, so the order for '{name}' comes on top of the collider's own 1";
            const string Advice = "To make it the whole order, write 'type: elementary'";
            if (!Flag("nonreactant-orders") && !equation.Reactants.Any(term => term.Species == collider))
            {
                throw Error($"{cause}. If that is meant, add 'nonreactant-orders: true'. {Advice}");
            }

            Warn($"{cause}, as in Cantera. {Advice}");
        }
    }

    private void CheckOrders(Dictionary<int, double> orders)
    {
        if (orders.Count > 0 && equation.IsReversible)
        {
            throw Error("has 'orders', so it must be irreversible, with '=>'");
        }

        if (orders.Values.Any(order => order < 0) && !Flag("negative-orders"))
        {
            throw Error("has a negative order. If that is meant, add 'negative-orders: true'");
        }

        if (orders.Keys.Except(equation.Reactants.Select(term => term.Species)).Any() && !Flag("nonreactant-orders"))
        {
            throw Error("has an order for a species that is no reactant. If that is meant, add 'nonreactant-orders: true'");
        }
    }

    private Dictionary<int, double> ReadBySpecies(string key, string what, bool skipsUnknown, out bool hasUnknown)
    {
        Dictionary<int, double> values = [];
        hasUnknown = false;
        foreach ((YamlScalar name, YamlNode value) in entry.Find(key)?.AsMapping().Entries ?? [])
        {
            int species = draft.SpeciesNames.IndexOf(name.Value);
            hasUnknown |= species < 0;
            if (species < 0 && !skipsUnknown)
            {
                draft.Diagnostics.Error(name.At, $"{Subject} gives {what} for {Spelling.Quote(name.Value)}, "
                    + $"which the phase does not list.{draft.SpeciesNames.Suggest(name.Value)}");
            }
            else if (species >= 0 && !values.TryAdd(species, value.AsNumber()))
            {
                draft.Diagnostics.Error(name.At, $"{Subject} gives {what} for '{name.Value}' twice.");
            }
        }

        return values;
    }

    private void Warn(string cause) => draft.Diagnostics.Warn(at, $"{Subject} {cause}.");

    private InputException Error(string cause) => at.Error($"{Subject} {cause}.");

    /// <summary>What the phase asks to be left out where it names a species that the phase lacks.</summary>
    /// <param name="Species">Reactions.</param>
    /// <param name="ThirdBodies">Efficiencies, and reactions with a named collider.</param>
    internal readonly record struct Skips(bool Species, bool ThirdBodies);
}
