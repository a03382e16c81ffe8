using System.Runtime.CompilerServices;

namespace ReducedKinetics.Chemistry;

/// <summary>What all threads' <see cref="LaneReactor{T}"/> of one mechanism share. It is immutable.</summary>
internal sealed unsafe class ReactorStructure<T>
    where T : unmanaged, ILanes<T>
{
    private static readonly ConditionalWeakTable<Mechanism, ReactorStructure<T>> Known = [];

    private ReactorStructure(Mechanism mechanism)
    {
        Network = ReactionNetwork.Of(mechanism);
        int n = Network.One;
        Plan = new LaneLuPlan(Network.Pattern, sizeof(T));
        Assembly = new LaneMatrix<T>(
        [
            .. Network.JacobianEntries.Select(entry => entry with { Row = Plan.PlaceOf(entry.Row / n, entry.Row % n) }),
            .. Network.NetCoefficients.SelectMany(entry => Enumerable.Range(0, 2).Select(j => new SparseMatrix.Entry(
                Plan.PlaceOf(entry.Row, n + j), Network.PartialCount + (2 * entry.Column) + j, entry.Value))),
        ]);
        Stoichiometry = new LaneMatrix<T>(Network.NetCoefficients);
        Pairs = [.. Network.Factors.Take(Network.PairCount).Select(f => (Side(f.R0), Side(f.R1), Side(f.P0), Side(f.P1)))];
        Turnover = new LaneMatrix<T>(Network.NetCoefficients.Select(entry => entry with { Value = Math.Abs(entry.Value) }));
        Orders = [.. Network.Factors.Select(f => (Order(f.R0, f.R1, f.R2), Order(f.P0, f.P1, f.P2)))];
        (TotalRow, EnergyRow) = (Row(n), Row(n + 1));

        double Order(params int[] factors) =>
            factors.Sum(k => k < n ? 1 : k == n ? 0 : Network.PowerLaws[k - n - 1].Orders.Sum(term => term.Value));

        static int Side(int factor) => LaneMath.OffsetOf<PairFactor<T>>(factor);

        int[] Row(int row) => [.. Enumerable.Range(0, n + 2).Select(column => Plan.PlaceOf(row, column))];
    }

    public ReactionNetwork Network { get; }

    public LaneLuPlan Plan { get; }

    /// <summary>To the species' rows, from the network's partial derivatives and then each reaction's by N and T.</summary>
    public LaneMatrix<T> Assembly { get; }

    /// <summary>From rates of progress to production rates.</summary>
    public LaneMatrix<T> Stoichiometry { get; }

    /// <summary>For the network's pairs, the offsets of their factors in an array of <see cref="PairFactor{T}"/>.</summary>
    public (int R0, int R1, int P0, int P1)[] Pairs { get; }

    /// <summary>The magnitudes of the stoichiometric coefficients.</summary>
    public LaneMatrix<T> Turnover { get; }

    /// <summary>The overall order of each reaction's two directions, without its third body.</summary>
    public (double Forward, double Reverse)[] Orders { get; }

    /// <summary>The places of the entries in the row of N.</summary>
    public int[] TotalRow { get; }

    /// <summary>The same for T.</summary>
    public int[] EnergyRow { get; }

    public static ReactorStructure<T> Of(Mechanism mechanism) => Known.GetValue(mechanism, one => new ReactorStructure<T>(one));
}

/// <summary>What a factor gives to a reaction with two on each side, so that one product serves mass action and 1/Kc.</summary>
internal struct PairFactor<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>c and exp −μ for a reactant, and c exp μ for a product.</summary>
    public T Value, Down, ValueUp;
}
