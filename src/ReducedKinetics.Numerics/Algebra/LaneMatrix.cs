using static ReducedKinetics.Numerics.LaneMath;

namespace ReducedKinetics.Numerics;

/// <summary>A <see cref="SparseMatrix"/> laid out for a vector in each lane of one width. It is immutable.</summary>
internal sealed unsafe class LaneMatrix<T>
    where T : unmanaged, ILanes<T>
{
    private readonly SparseMatrix.Slice[] slices;
    private readonly SparseMatrix.Terms[] terms;

    public LaneMatrix(IEnumerable<SparseMatrix.Entry> entries) =>
        (slices, terms) = SparseMatrix.Arrange(
            entries.Select(entry => entry with { Row = OffsetOf<T>(entry.Row), Column = OffsetOf<T>(entry.Column) }));

    /// <summary>y = A x. Rows without entries are left as they are.</summary>
    public void Multiply(T* x, T* y)
    {
        fixed (SparseMatrix.Terms* first = terms)
        {
            SparseMatrix.Terms* next = first;
            foreach (ref readonly SparseMatrix.Slice slice in slices.AsSpan())
            {
                T a = default, b = default, c = default, d = default;
                SparseMatrix.Terms* end = next + slice.Length;
                do
                {
                    a = T.MultiplyAdd(T.All(next->A), *At(x, next->ColumnA), a);
                    b = T.MultiplyAdd(T.All(next->B), *At(x, next->ColumnB), b);
                    c = T.MultiplyAdd(T.All(next->C), *At(x, next->ColumnC), c);
                    d = T.MultiplyAdd(T.All(next->D), *At(x, next->ColumnD), d);
                }
                while (++next < end);

                // A short slice repeats its last row with zeros, so the true sum is stored last.
                *At(y, slice.RowD) = d;
                *At(y, slice.RowC) = c;
                *At(y, slice.RowB) = b;
                *At(y, slice.RowA) = a;
            }
        }
    }
}
