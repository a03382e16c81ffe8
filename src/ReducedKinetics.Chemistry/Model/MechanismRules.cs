using System.Collections.Immutable;

namespace ReducedKinetics.Chemistry;

/// <summary>
/// What the evaluators rely on. Chemical sense, such as the balance of elements, is for the file readers to check.
/// </summary>
internal static class MechanismRules
{
    public static void Check(
        ImmutableArray<Element> elements, ImmutableArray<Species> species, ImmutableArray<Reaction> reactions)
    {
        if (species.IsEmpty)
        {
            throw new ArgumentException("A mechanism needs at least one species.");
        }

        if (elements.DistinctBy(element => element.Symbol, StringComparer.OrdinalIgnoreCase).Count() != elements.Length)
        {
            throw new ArgumentException("An element is listed twice.");
        }

        HashSet<Element> listed = [.. elements];
        if (species.FirstOrDefault(one => !one.Composition.All(part => listed.Contains(part.Element))) is { } stranger)
        {
            throw new ArgumentException($"Species '{stranger.Name}' has an element that the mechanism does not list.");
        }

        foreach (Reaction reaction in reactions)
        {
            if (FaultOf(reaction, species.Length) is { } fault)
            {
                throw new ArgumentException($"Reaction '{reaction.Equation}' {fault}.");
            }
        }
    }

    private static string? FaultOf(Reaction reaction, int speciesCount)
    {
        SpeciesTerm[] sides = [.. reaction.Reactants, .. reaction.Products];
        SpeciesTerm[] terms =
            [.. sides, .. reaction.ForwardOrders, .. reaction.ReverseOrders, .. reaction.ThirdBody?.Efficiencies ?? []];
        if (terms.Any(term => (uint)term.Species >= speciesCount || !double.IsFinite(term.Value)))
        {
            return "has an unknown species, or a coefficient that is not finite";
        }

        if (reaction.Reactants.IsEmpty || reaction.Products.IsEmpty || sides.Any(term => term.Value <= 0))
        {
            return "needs reactants and products, with positive coefficients";
        }

        if (reaction.ReverseRate is { } reverse)
        {
            return reaction.IsReversible
                ? FaultOf(reaction.Rate, reaction, speciesCount) ?? FaultOf(reverse, reaction, speciesCount)
                : "is irreversible but has a reverse rate";
        }

        return FaultOf(reaction.Rate, reaction, speciesCount);
    }

    private static string? FaultOf(RateLaw rate, Reaction reaction, int speciesCount) => rate switch
    {
        FalloffRate when reaction.ThirdBody is null => "has a fall-off rate but no third body",
        LinearBurkeRate { Colliders: var colliders }
            when colliders.Any(one => (uint)one.Species >= speciesCount || !(one.Efficiency.Factor >= 0))
                || colliders.DistinctBy(one => one.Species).Count() < colliders.Length =>
            "has a collider that is unknown or repeated, or has a negative efficiency",
        LinearBurkeRate burke => burke.Colliders.Select(one => one.Rate).OfType<RateLaw>().Prepend(burke.Reference)
            .Select(one => one is FalloffRate or PlogRate or ChebyshevRate ? FaultOf(one) : "has a collider without fall-off")
            .FirstOrDefault(fault => fault is not null),
        _ => FaultOf(rate),
    };

    private static string? FaultOf(RateLaw rate) => rate switch
    {
        BlowersMaselRate k when !(k.BondTemperature > Math.Max(0, k.Intrinsic.ActivationTemperature)) =>
            "needs a bond energy that is positive and above its barrier",
        FalloffRate falloff when falloff.Low.Factor * falloff.High.Factor < 0 => "has pressure limits of opposite signs",
        PlogRate plog when plog.Rates.IsEmpty || !plog.Rates.All(level => level.Pressure > 0) => "needs positive PLOG pressures",
        ChebyshevRate fit when !IsPositiveRange(fit.Temperature) || !IsPositiveRange(fit.Pressure) =>
            "needs positive, ascending Chebyshev ranges",
        ChebyshevRate { Coefficients: var rows }
            when rows.IsEmpty || rows.Any(row => row.IsEmpty || row.Length != rows[0].Length) =>
            "needs Chebyshev coefficients in rows of one length",
        _ => null,
    };

    private static bool IsPositiveRange(Interval range) => range.Low > 0 && range.High > range.Low;
}
