using System.Numerics;
using System.Runtime.InteropServices;

namespace ReducedKinetics.Grids;

/// <summary>
/// The small dense operations of the per-node loops, where a library's allocations would cost more than the sums.
/// </summary>
internal static class Dense
{
    /// <summary>This thread's factorisations, by size.</summary>
    [ThreadStatic]
    private static Dictionary<int, DenseLu>? solvers;

    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        int i = 0;
        Vector<double> lanes = default;
        for (; i <= left.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            lanes += new Vector<double>(left[i..]) * new Vector<double>(right[i..]);
        }

        double sum = Vector.Sum(lanes);
        for (; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    public static int IndexOfMax(ReadOnlySpan<double> x)
    {
        (int at, double largest) = (0, x[0]);
        for (int i = 1; i < x.Length; i++)
        {
            if (x[i] > largest)
            {
                (at, largest) = (i, x[i]);
            }
        }

        return at;
    }

    /// <summary>y += a x.</summary>
    public static void AddScaled(double a, ReadOnlySpan<double> x, Span<double> y)
    {
        int i = 0;
        for (; i <= x.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            (new Vector<double>(y[i..]) + (a * new Vector<double>(x[i..]))).CopyTo(y[i..]);
        }

        for (; i < x.Length; i++)
        {
            y[i] += a * x[i];
        }
    }

    public static void Scale(double a, Span<double> x)
    {
        foreach (ref double entry in x)
        {
            entry *= a;
        }
    }

    /// <summary>y = A x, with A by rows.</summary>
    public static void Multiply(ReadOnlySpan<double> matrix, ReadOnlySpan<double> x, Span<double> y)
    {
        for (int i = 0; i < y.Length; i++)
        {
            y[i] = Dot(matrix.Slice(i * x.Length, x.Length), x);
        }
    }

    public static bool IsFinite(ReadOnlySpan<double> x)
    {
        foreach (double entry in x)
        {
            if (!double.IsFinite(entry))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Overwrites b with the solution of A x = b. False when A is singular.</summary>
    public static bool TrySolve(ReadOnlySpan<double> matrix, Span<double> b)
    {
        DenseLu lu = CollectionsMarshal.GetValueRefOrAddDefault(solvers ??= [], b.Length, out _) ??= new DenseLu(b.Length);
        if (!lu.Factor(matrix[..(b.Length * b.Length)]))
        {
            return false;
        }

        lu.Solve(b);
        return IsFinite(b);
    }

    public static void Swap(Span<double> left, Span<double> right)
    {
        for (int i = 0; i < left.Length; i++)
        {
            (left[i], right[i]) = (right[i], left[i]);
        }
    }
}
