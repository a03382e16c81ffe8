using System.Collections.Immutable;

namespace ReducedKinetics.Chemistry;

/// <summary>A species, by its index in the mechanism, with a stoichiometric coefficient, an order or an efficiency.</summary>
public readonly record struct SpeciesTerm(int Species, double Value);

/// <summary>The collision partner M, with [M] = Σ efficiencyₖ cₖ.</summary>
/// <param name="Efficiencies">The species whose efficiency is not the default, each once.</param>
/// <param name="DefaultEfficiency">The efficiency of all others.</param>
public sealed record ThirdBody(ImmutableArray<SpeciesTerm> Efficiencies, double DefaultEfficiency = 1)
{
    /// <summary>One species alone, as in <c>(+AR)</c>.</summary>
    public static ThirdBody Collider(int species) => new([new SpeciesTerm(species, 1)], 0);
}

/// <summary>A reaction. Its rate of progress is q = k Π cₖ^order − k′ Π cₖ^order′, in kmol/m³/s.</summary>
/// <param name="Equation">The text that names it in messages.</param>
/// <param name="Reactants">Positive coefficients, without M. A species may be listed twice, and on both sides.</param>
/// <param name="Products">Likewise.</param>
/// <param name="Rate">The forward rate coefficient k.</param>
public sealed record Reaction(
    string Equation,
    ImmutableArray<SpeciesTerm> Reactants,
    ImmutableArray<SpeciesTerm> Products,
    RateLaw Rate)
{
    /// <summary>
    /// Whether it also runs backward: with k′ = k/Kc, unless there is a <see cref="ReverseRate"/>. True by default.
    /// </summary>
    public bool IsReversible { get; init; } = true;

    /// <summary>An explicit k′ for a reversible reaction (CHEMKIN's REV).</summary>
    public RateLaw? ReverseRate { get; init; }

    /// <summary>Orders that replace the reactants' coefficients, or add species that are no reactants (FORD).</summary>
    public ImmutableArray<SpeciesTerm> ForwardOrders { get; init; } = [];

    /// <summary>Orders that replace the products' coefficients, or add species that are no products (RORD).</summary>
    public ImmutableArray<SpeciesTerm> ReverseOrders { get; init; } = [];

    /// <summary>
    /// The collision partner. A <see cref="FalloffRate"/> needs one, for its reduced pressure. Any other rate is multiplied
    /// by [M], so a PLOG, Chebyshev or linear-Burke rate has none, even if its equation is written with <c>(+M)</c>.
    /// </summary>
    public ThirdBody? ThirdBody { get; init; }

    /// <inheritdoc/>
    public override string ToString() => Equation;
}
