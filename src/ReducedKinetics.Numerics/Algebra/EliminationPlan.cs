namespace ReducedKinetics.Numerics;

/// <summary>
/// The order in which <see cref="SparseLu"/> eliminates, and the entries that this fills in. Markowitz's rule picks a head of
/// loosely coupled unknowns. The tail that is left, mostly radicals and major species, is nearly dense. It is immutable.
/// </summary>
internal sealed class EliminationPlan
{
    /// <summary>Two more unknowns after the tail, with full rows and columns, stand for the terms of rank one.</summary>
    public const int Border = 2;

    /// <param name="pattern">The matrix's entries.</param>
    /// <param name="sparseCost">An operation on a listed entry costs about as much as this many in a dense block.</param>
    public EliminationPlan(SparsityPattern pattern, double sparseCost = 8)
    {
        int size = pattern.Size;
        HashSet<int>[] rows = [.. Enumerable.Range(0, size).Select(i => pattern.ColumnsOf(i).ToArray().ToHashSet())];
        HashSet<int>[] columns = [.. rows.Select(_ => new HashSet<int>())];
        List<int>[] lower = [.. rows.Select(_ => new List<int>())];
        foreach ((int i, HashSet<int> row) in rows.Index())
        {
            row.ToList().ForEach(j => columns[j].Add(i));
        }

        List<int> head = [], tail = [.. Enumerable.Range(0, size)];
        long Cost(int k) => (long)rows[k].Count * columns[k].Count;
        while (tail.Count > 0 && tail.MinBy(Cost) is var k && sparseCost * Cost(k) < (long)tail.Count * tail.Count)
        {
            rows[k].Remove(k);
            columns[k].Remove(k);
            foreach (int i in columns[k])
            {
                rows[i].Remove(k);
                rows[i].UnionWith(rows[k]);
                lower[i].Add(head.Count);
            }

            foreach (int j in rows[k])
            {
                columns[j].Remove(k);
                columns[j].UnionWith(columns[k]);
            }

            head.Add(k);
            tail.Remove(k);
        }

        (Head, Order) = (head.Count, [.. head, .. tail]);
        int[] rank = [.. Enumerable.Range(0, size).OrderBy(place => Order[place])];
        Columns = [.. pattern.Columns.Select(j => rank[j])];
        IEnumerable<int> wholeHead = Enumerable.Range(0, Head), border = Enumerable.Range(size, Border);
        (LowerStarts, LowerColumns) = Flatten([.. Order.Select(i => lower[i]), .. border.Select(_ => wholeHead)]);
        (UpperStarts, UpperColumns) = Flatten(head.Select(k => rows[k].Select(j => rank[j]).Order().Concat(border)));
    }

    /// <summary>The number of unknowns that are eliminated by their lists.</summary>
    public int Head { get; }

    /// <summary>The unknowns in the order of elimination. All other indices here are places in this order.</summary>
    public int[] Order { get; }

    /// <summary>The column of each entry of the pattern.</summary>
    public int[] Columns { get; }

    /// <summary>Where each row begins in <see cref="LowerColumns"/>.</summary>
    public int[] LowerStarts { get; }

    /// <summary>The entries of L within the head's columns, in rising order.</summary>
    public int[] LowerColumns { get; }

    /// <summary>Where each row of the head begins in <see cref="UpperColumns"/>.</summary>
    public int[] UpperStarts { get; }

    /// <summary>The entries of U to the right of the diagonal.</summary>
    public int[] UpperColumns { get; }

    private static (int[] Starts, int[] Columns) Flatten(IEnumerable<IEnumerable<int>> rows)
    {
        List<int> starts = [0], columns = [];
        foreach (IEnumerable<int> row in rows)
        {
            columns.AddRange(row);
            starts.Add(columns.Count);
        }

        return ([.. starts], [.. columns]);
    }
}
