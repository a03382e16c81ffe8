using ReducedKinetics.Chemistry;

namespace ReducedKinetics.Formats;

/// <summary>Reads the colliders of a linear-Burke reaction: the reference gas M, then the species that differ from it.</summary>
/// <param name="order">The order of the reaction's rate.</param>
/// <param name="skipsUnknown">Whether the phase expects colliders that it does not list.</param>
/// <param name="draft">The mechanism.</param>
internal sealed class CanteraColliders(double order, bool skipsUnknown, MechanismDraft draft)
{
    private static readonly string[] Types = ["pressure-dependent-Arrhenius", "falloff", "Chebyshev"];

    public LinearBurkeRate Read(YamlNode list, UnitSystem units)
    {
        (IEnumerable<YamlNode> items, units) = units.ItemsOf(list);
        YamlMapping[] entries = [.. items.Select(item => item.AsMapping())];
        if (entries is not [var reference, .. var others] || reference.Require("name").AsText() != "M")
        {
            throw list.At.Error("the first of the colliders must be the reference gas, with the name 'M'.");
        }

        if (reference.Find("efficiency") is { } one && Efficiency(one, units.Within(reference)) != new ArrheniusRate(1, 0, 0))
        {
            throw one.At.Error("the efficiency of M is 1 by definition. Remove it.");
        }

        RateLaw rate = Rate(reference, reference.Require("type"), units.Within(reference));
        Dictionary<int, BurkeCollider> colliders = [];
        foreach (YamlMapping entry in others)
        {
            if (Collider(entry, units.Within(entry)) is { } collider && !colliders.TryAdd(collider.Species, collider))
            {
                throw entry.At.Error($"the collider '{draft.SpeciesNames.Names[collider.Species]}' is listed twice.");
            }
        }

        return new LinearBurkeRate(rate, [.. colliders.Values]);
    }

    private static ArrheniusRate Efficiency(YamlNode node, UnitSystem units)
    {
        YamlMapping map = node.AsMapping();
        YamlNode factor = map.Require("A");
        return factor.AsNumber() >= 0
            ? new ArrheniusRate(
                factor.AsNumber(), map.Require("b").AsNumber(), units.Within(map).ActivationTemperature(map.Require("Ea")))
            : throw factor.At.Error("a collider's efficiency cannot be negative.");
    }

    private BurkeCollider? Collider(YamlMapping entry, UnitSystem units)
    {
        YamlNode name = entry.Require("name");
        int species = draft.SpeciesNames.IndexOf(name.AsText());
        if (species < 0)
        {
            if (!skipsUnknown)
            {
                draft.Diagnostics.Warn(name.At, $"the phase does not list the collider {Spelling.Quote(name.AsText())}, "
                    + $"so it is left out.{draft.SpeciesNames.Suggest(name.AsText())}");
            }

            return null;
        }

        YamlNode? type = entry.Find("type");
        if (type is null && CanteraRates.Keys.FirstOrDefault(key => entry.Find(key) is not null) is { } stray)
        {
            draft.Diagnostics.Warn(name.At, $"this collider has no 'type', so its '{stray}' is ignored, as in Cantera.");
        }

        return new BurkeCollider(
            species, Efficiency(entry.Require("efficiency"), units), type is null ? null : Rate(entry, type, units));
    }

    private RateLaw Rate(YamlMapping entry, YamlNode typeNode, UnitSystem units)
    {
        string type = typeNode.AsText();
        if (!Types.Contains(type))
        {
            throw typeNode.At.Error(
                $"a collider cannot be of the type {Spelling.Quote(type)}. Its types are: {string.Join(", ", Types)}.");
        }

        entry.WarnOfMisspeltKeys(draft.Diagnostics, ["units", .. CanteraRates.KeysOf(type)]);
        CanteraRates.WarnOfMisplacedKeys(type, entry, draft.Diagnostics);
        return CanteraRates.Read(type, entry, units, order, draft.Diagnostics);
    }
}
