namespace ReducedKinetics.Numerics;

/// <summary>
/// Where <see cref="LaneLu{T}"/> keeps each entry of a sparse matrix with a border of two full rows and columns, and where each
/// update lands. Rows follow each other in the order of elimination, fill included. It is immutable.
/// </summary>
internal sealed class LaneLuPlan
{
    /// <summary>With a matrix in each lane, a listed entry costs little more than one in a dense block.</summary>
    private const double SparseCost = 1.6;

    private readonly int[] ranks, rankedColumns;

    /// <param name="pattern">The entries, without the border.</param>
    /// <param name="bytes">The size of one entry in all its lanes.</param>
    public LaneLuPlan(SparsityPattern pattern, int bytes)
    {
        var plan = new EliminationPlan(pattern, SparseCost);
        (Head, Size) = (plan.Head, pattern.Size + EliminationPlan.Border);
        Order = [.. plan.Order, .. Enumerable.Range(pattern.Size, EliminationPlan.Border)];
        ranks = [.. Enumerable.Range(0, Size).OrderBy(place => Order[place])];
        List<int> columns = [], targets = [];
        (Starts, Diagonals) = (new int[Size + 1], new int[Size]);
        var places = new int[Size];
        for (int i = 0; i < Size; i++)
        {
            int[] lower = plan.LowerColumns[plan.LowerStarts[i]..plan.LowerStarts[i + 1]];
            columns.AddRange(lower);
            columns.AddRange(i < Head ? [i, .. Upper(i)] : Enumerable.Range(Head, Size - Head));
            Starts[i + 1] = columns.Count;
            for (int p = Starts[i]; p < columns.Count; p++)
            {
                places[columns[p]] = p;
            }

            Diagonals[i] = places[i];
            targets.AddRange(lower.SelectMany(Upper).Select(j => checked(places[j] * bytes)));
        }

        (rankedColumns, Targets) = ([.. columns], [.. targets]);
        Columns = [.. columns.Select(j => Order[j] * bytes)];
        Pivots = [.. columns.Select(j => (Diagonals[j], Starts[j + 1]))];

        int[] Upper(int k) => plan.UpperColumns[plan.UpperStarts[k]..plan.UpperStarts[k + 1]];
    }

    /// <summary>The number of unknowns, the border's two last.</summary>
    public int Size { get; }

    /// <summary>The rows that are eliminated by their lists. The others end in a dense block.</summary>
    public int Head { get; }

    /// <summary>The unknown of each row.</summary>
    public int[] Order { get; }

    /// <summary>The place of each row's first entry, and last the number of entries.</summary>
    public int[] Starts { get; }

    /// <summary>The place of each row's diagonal entry.</summary>
    public int[] Diagonals { get; }

    /// <summary>The unknown that each entry multiplies, in bytes.</summary>
    public int[] Columns { get; }

    /// <summary>For each entry, the diagonal and the end of the row that clears it.</summary>
    public (int Diagonal, int End)[] Pivots { get; }

    /// <summary>The place that each update by a row of the head changes, in bytes and in the order of the work.</summary>
    public int[] Targets { get; }

    /// <summary>The place of an entry of the pattern or the border.</summary>
    public int PlaceOf(int row, int column)
    {
        int start = Starts[ranks[row]];
        return start + rankedColumns.AsSpan(start..Starts[ranks[row] + 1]).BinarySearch(ranks[column]);
    }
}
