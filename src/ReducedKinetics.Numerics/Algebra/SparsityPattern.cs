namespace ReducedKinetics.Numerics;

/// <summary>Where the entries of a square matrix lie, row after row. It includes the diagonal, and is immutable.</summary>
internal sealed class SparsityPattern
{
    private readonly Lazy<EliminationPlan> plan;

    public SparsityPattern(int size, IEnumerable<(int Row, int Column)> entries)
    {
        ILookup<int, int> byRow = entries.ToLookup(entry => entry.Row, entry => entry.Column);
        List<int> starts = [0], columns = [];
        for (int i = 0; i < size; i++)
        {
            columns.AddRange(byRow[i].Append(i).Distinct().Order());
            starts.Add(columns.Count);
        }

        (Starts, Columns) = ([.. starts], [.. columns]);
        Diagonal = [.. Enumerable.Range(0, size).Select(i => PlaceOf(i, i))];
        plan = new Lazy<EliminationPlan>(() => new EliminationPlan(this));
    }

    public int Size => Diagonal.Length;

    /// <summary>The place of each row's first entry, and last the number of entries.</summary>
    public int[] Starts { get; }

    public int[] Columns { get; }

    /// <summary>The place of each diagonal entry.</summary>
    public int[] Diagonal { get; }

    public EliminationPlan Plan => plan.Value;

    public Span<int> ColumnsOf(int row) => Columns.AsSpan(Starts[row]..Starts[row + 1]);

    public int PlaceOf(int row, int column) => Starts[row] + ColumnsOf(row).BinarySearch(column);
}
