using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace ReducedKinetics.Chemistry;

/// <summary>Three factors on each side of a reaction, as indices: a species, the constant 1, or a power law.</summary>
internal readonly record struct Factors(int R0, int R1, int R2, int P0, int P1, int P2);

/// <summary>The structure of a mechanism's reactions, flattened for evaluation. It is immutable.</summary>
internal sealed class ReactionNetwork
{
    /// <summary>A reaction's rate has a partial derivative by each of its six factors, and last by [M].</summary>
    public const int PartialsPerReaction = 2 * FactorsPerSide + 1;

    private const int FactorsPerSide = 3;

    private static readonly ConditionalWeakTable<Mechanism, ReactionNetwork> Flattened = [];

    private readonly int size;
    private readonly List<PowerLaw> powerLaws = [];
    private readonly List<SparseMatrix.Entry> jacobianEntries = [];
    private readonly Lazy<SparseMatrix> denseAssembly, sparseAssembly;
    private readonly Lazy<SparsityPattern> pattern;

    private ReactionNetwork(Mechanism mechanism)
    {
        size = mechanism.Species.Length;
        Reactions =
        [
            .. mechanism.Reactions.SelectMany(SplitExplicitReverse).OrderBy(reaction => !reaction.IsReversible)
                .ThenBy(reaction => !IsPair(reaction)).ThenBy(reaction => ArrheniusGroup.Varies(reaction.Rate)),
        ];
        PairCount = Reactions.Count(IsPair);
        ReversibleCount = Reactions.Count(reaction => reaction.IsReversible);
        PartialCount = PartialsPerReaction * Reactions.Length;
        Factors = new Factors[Reactions.Length];
        List<SparseMatrix.Entry> stoichiometry = [];
        List<(int Reaction, int Partial)> burkePartials = [];
        for (int i = 0; i < Reactions.Length; i++)
        {
            Reaction reaction = Reactions[i];
            SpeciesTerm[] net =
                Merge(reaction.Products.Concat(reaction.Reactants.Select(term => term with { Value = -term.Value })));
            stoichiometry.AddRange(net.Select(term => new SparseMatrix.Entry(term.Species, i, term.Value)));
            int first = PartialsPerReaction * i;
            int[] left = AddSide(reaction.Reactants, reaction.ForwardOrders, first, net);
            int[] right = reaction.IsReversible
                ? AddSide(reaction.Products, reaction.ReverseOrders, first + FactorsPerSide, net)
                : [One, One, One];
            Factors[i] = new Factors(left[0], left[1], left[2], right[0], right[1], right[2]);
            foreach (SpeciesTerm term in reaction.ThirdBody is { } body ? RateCoefficients.ExcessEfficiencies(body) : [])
            {
                AddDependence(net, term.Species, first + PartialsPerReaction - 1, term.Value);
            }

            foreach (BurkeCollider collider in (reaction.Rate as LinearBurkeRate)?.Colliders ?? [])
            {
                burkePartials.Add((i, PartialCount));
                AddDependence(net, collider.Species, PartialCount++, 1);
            }
        }

        (PowerLaws, BurkePartials) = ([.. powerLaws], [.. burkePartials]);
        (NetCoefficients, Stoichiometry) = (stoichiometry, new SparseMatrix(stoichiometry));
        denseAssembly = new(() => new SparseMatrix(jacobianEntries));
        pattern = new(() => new SparsityPattern(size, jacobianEntries.Select(entry => Math.DivRem(entry.Row, size))));
        sparseAssembly = new(() => new SparseMatrix(
            jacobianEntries.Select(entry => entry with { Row = Pattern.PlaceOf(entry.Row / size, entry.Row % size) })));
    }

    /// <summary>The reversible ones first. One with an explicit reverse rate has become two irreversible ones.</summary>
    public Reaction[] Reactions { get; }

    public int ReversibleCount { get; }

    /// <summary>The first so many reactions are reversible, and have at most two factors on each side.</summary>
    public int PairCount { get; }

    public Factors[] Factors { get; }

    /// <summary>The index of the factor 1. The species come before it, and the power laws after it.</summary>
    public int One => size;

    public PowerLaw[] PowerLaws { get; }

    /// <summary>Where the derivative by each listed collider of a linear-Burke rate is kept, reaction after reaction.</summary>
    public (int Reaction, int Partial)[] BurkePartials { get; }

    public int PartialCount { get; private set; }

    /// <summary>What each partial derivative adds to the Jacobian. An entry's row is i n + j, for ∂ω̇ᵢ/∂cⱼ.</summary>
    public IReadOnlyList<SparseMatrix.Entry> JacobianEntries => jacobianEntries;

    /// <summary>The net coefficient of each species (row) in each reaction (column).</summary>
    public IReadOnlyList<SparseMatrix.Entry> NetCoefficients { get; }

    /// <summary>From rates of progress to production rates.</summary>
    public SparseMatrix Stoichiometry { get; }

    /// <summary>From the partial derivatives to the Jacobian, by rows.</summary>
    public SparseMatrix DenseAssembly => denseAssembly.Value;

    /// <summary>Where the Jacobian has entries, apart from those that all species share.</summary>
    public SparsityPattern Pattern => pattern.Value;

    /// <summary>From the partial derivatives to the entries of <see cref="Pattern"/>.</summary>
    public SparseMatrix SparseAssembly => sparseAssembly.Value;

    /// <summary>Evaluators of one mechanism share its network, so a further one costs little to make.</summary>
    public static ReactionNetwork Of(Mechanism mechanism) => Flattened.GetValue(mechanism, one => new ReactionNetwork(one));

    private static bool IsPair(Reaction reaction) =>
        reaction.IsReversible
        && reaction.Reactants.Sum(term => term.Value) <= 2 && reaction.Products.Sum(term => term.Value) <= 2;

    private static Reaction[] SplitExplicitReverse(Reaction reaction) => reaction.ReverseRate is { } reverse
        ?
        [
            reaction with { IsReversible = false },
            new Reaction(reaction.Equation, reaction.Products, reaction.Reactants, reverse)
            {
                IsReversible = false,
                ForwardOrders = reaction.ReverseOrders,
                ThirdBody = reaction.ThirdBody,
            },
        ]
        : [reaction];

    private static SpeciesTerm[] Merge(IEnumerable<SpeciesTerm> terms) =>
    [
        .. terms.GroupBy(term => term.Species, (species, same) => new SpeciesTerm(species, same.Sum(term => term.Value)))
            .Where(term => term.Value != 0),
    ];

    private int[] AddSide(
        ImmutableArray<SpeciesTerm> side, ImmutableArray<SpeciesTerm> givenOrders, int partial, SpeciesTerm[] net)
    {
        SpeciesTerm[] coefficients = Merge(side);
        int[] factors = [One, One, One];
        if (givenOrders.All(coefficients.Contains)
            && coefficients.All(term => double.IsInteger(term.Value))
            && coefficients.Sum(term => term.Value) <= FactorsPerSide)
        {
            int slot = 0;
            foreach (int species in coefficients.SelectMany(term => Enumerable.Repeat(term.Species, (int)term.Value)))
            {
                AddDependence(net, species, partial + slot, 1);
                factors[slot++] = species;
            }

            return factors;
        }

        SpeciesTerm[] orders =
            [.. givenOrders.Concat(coefficients).DistinctBy(term => term.Species).Where(term => term.Value != 0)];
        powerLaws.Add(new PowerLaw(coefficients, orders, partial, PartialCount));
        foreach (SpeciesTerm order in orders)
        {
            AddDependence(net, order.Species, PartialCount++, 1);
        }

        factors[0] = One + powerLaws.Count;
        return factors;
    }

    private void AddDependence(SpeciesTerm[] net, int species, int partial, double weight)
    {
        foreach (SpeciesTerm term in net)
        {
            jacobianEntries.Add(new SparseMatrix.Entry(checked(term.Species * size + species), partial, weight * term.Value));
        }
    }
}
