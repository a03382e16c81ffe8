using System.Runtime.CompilerServices;
using static ReducedKinetics.Numerics.LaneMath;

namespace ReducedKinetics.Numerics;

/// <summary>Factors one matrix in each lane, in place and along the diagonal, and solves with it. It serves one thread.</summary>
/// <remarks>Lanes cannot pivot each in its own way. A caller whose pivot fails shortens that lane's step instead.</remarks>
internal sealed unsafe class LaneLu<T>(LaneLuPlan plan, LaneMemory memory)
    where T : unmanaged, ILanes<T>
{
    private readonly T* tail = memory.Take<T>(plan.Size - plan.Head);

    /// <summary>The matrix, placed as the plan says. Factoring leaves −L, the inverse pivots and −U in its place.</summary>
    /// <remarks>The caller writes the negative of the matrix, so that every update is a plain multiply-add.</remarks>
    public T* Negated { get; } = memory.Take<T>(plan.Columns.Length);

    public void Clear() => new Span<T>(Negated, plan.Columns.Length).Clear();

    /// <summary>Adds a shift to the diagonal but for the border. Returns the lanes in which every pivot was positive.</summary>
    public T Factor(T shift)
    {
        T* a = Negated;
        T arePositive = ~default(T);
        int size = plan.Size, head = plan.Head;
        fixed (int* targets = plan.Targets, starts = plan.Starts, diagonals = plan.Diagonals)
        fixed ((int Diagonal, int End)* pivots = plan.Pivots)
        {
            int* target = targets;
            for (int i = 0; i < size; i++)
            {
                int listed = i < head ? diagonals[i] : diagonals[i] - (i - head);
                target = ClearListed(a, starts[i], listed, pivots, target);
                if (i > head)
                {
                    ClearDense(a + listed, i - head, size - head, a, starts + head + 1);
                }

                T inverse = T.All(1) / ((i < size - EliminationPlan.Border ? shift : default) - a[diagonals[i]]);
                arePositive &= T.IsAtMost(T.All(1e-300), inverse);
                a[diagonals[i]] = inverse;
            }
        }

        return arePositive;
    }

    /// <summary>Replaces the right-hand side by the solution.</summary>
    public void Solve(T* x)
    {
        T* a = Negated, dense = tail;
        nint head = plan.Head, width = plan.Size - head;
        fixed (int* order = plan.Order, starts = plan.Starts, diagonals = plan.Diagonals, columns = plan.Columns)
        {
            for (nint i = 0; i < head; i++)
            {
                x[order[i]] = AddListed(x[order[i]], a, columns, starts[i], diagonals[i], x);
            }

            for (nint t = 0, i = head; t < width; t++, i++)
            {
                dense[t] = AddListed(x[order[i]], a, columns, starts[i], starts[i + 1] - width, x);
            }

            Forward(a - width, starts + head + 1, width, dense);
            Backward(a - width, starts + head + 1, width, dense);
            for (nint t = 0; t < width; t++)
            {
                x[order[head + t]] = dense[t];
            }

            for (nint i = head - 1; i >= 0; i--)
            {
                x[order[i]] = AddListed(x[order[i]], a, columns, diagonals[i] + 1, starts[i + 1], x) * a[diagonals[i]];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T AddListed(T even, T* a, int* columns, nint first, nint end, T* x)
    {
        T odd = default;
        T* entry = a + first;
        int* column = columns + first, last = columns + end - 1;
        for (; column < last; column += 2, entry += 2)
        {
            even = T.MultiplyAdd(entry[0], *At(x, column[0]), even);
            odd = T.MultiplyAdd(entry[1], *At(x, column[1]), odd);
        }

        if (column == last)
        {
            odd = T.MultiplyAdd(*entry, *At(x, *column), odd);
        }

        return even + odd;
    }

    /// <summary>Substitutes in the dense block, whose row t starts at a + rows[t]. Four rows share each load of x.</summary>
    private static void Forward(T* a, int* rows, nint width, T* x)
    {
        nint t = 0;
        for (; t < (width & 3); t++)
        {
            for (nint j = 0; j < t; j++)
            {
                x[t] = T.MultiplyAdd(a[rows[t] + j], x[j], x[t]);
            }
        }

        for (; t < width; t += 4)
        {
            T* r0 = a + rows[t], r1 = a + rows[t + 1], r2 = a + rows[t + 2], r3 = a + rows[t + 3];
            T x0 = x[t], x1 = x[t + 1], x2 = x[t + 2], x3 = x[t + 3];
            nint j = 0;
            for (nint end = t * sizeof(T); j < end; j += sizeof(T))
            {
                T known = *At(x, j);
                x0 = T.MultiplyAdd(known, *At(r0, j), x0);
                x1 = T.MultiplyAdd(known, *At(r1, j), x1);
                x2 = T.MultiplyAdd(known, *At(r2, j), x2);
                x3 = T.MultiplyAdd(known, *At(r3, j), x3);
            }

            T* l2 = At(r2, j), l3 = At(r3, j);
            x1 = T.MultiplyAdd(x0, *At(r1, j), x1);
            x2 = T.MultiplyAdd(x1, l2[1], T.MultiplyAdd(x0, l2[0], x2));
            x[t] = x0;
            x[t + 1] = x1;
            x[t + 2] = x2;
            x[t + 3] = T.MultiplyAdd(x2, l3[2], T.MultiplyAdd(x1, l3[1], T.MultiplyAdd(x0, l3[0], x3)));
        }
    }

    private static void Backward(T* a, int* rows, nint width, T* x)
    {
        nint t = width - 1;
        for (; t >= (width & -4); t--)
        {
            T sum = x[t];
            for (nint j = width - 1; j > t; j--)
            {
                sum = T.MultiplyAdd(a[rows[t] + j], x[j], sum);
            }

            x[t] = sum * a[rows[t] + t];
        }

        for (t -= 3; t >= 0; t -= 4)
        {
            T* u0 = a + rows[t], u1 = a + rows[t + 1], u2 = a + rows[t + 2], u3 = a + rows[t + 3];
            T x0 = x[t], x1 = x[t + 1], x2 = x[t + 2], x3 = x[t + 3];
            for (nint j = (width - 1) * sizeof(T), end = (t + 3) * sizeof(T); j > end; j -= sizeof(T))
            {
                T known = *At(x, j);
                x0 = T.MultiplyAdd(known, *At(u0, j), x0);
                x1 = T.MultiplyAdd(known, *At(u1, j), x1);
                x2 = T.MultiplyAdd(known, *At(u2, j), x2);
                x3 = T.MultiplyAdd(known, *At(u3, j), x3);
            }

            x3 *= u3[t + 3];
            x2 = T.MultiplyAdd(x3, u2[t + 3], x2) * u2[t + 2];
            x1 = T.MultiplyAdd(x2, u1[t + 2], T.MultiplyAdd(x3, u1[t + 3], x1)) * u1[t + 1];
            x[t] = T.MultiplyAdd(x1, u0[t + 1], T.MultiplyAdd(x2, u0[t + 2], T.MultiplyAdd(x3, u0[t + 3], x0))) * u0[t];
            x[t + 1] = x1;
            x[t + 2] = x2;
            x[t + 3] = x3;
        }
    }

    private static int* ClearListed(T* a, nint first, nint end, (int Diagonal, int End)* pivots, int* target)
    {
        for (nint l = first; l < end; l++)
        {
            T* upper = a + pivots[l].Diagonal, stop = a + pivots[l].End;
            T multiplier = a[l] * *upper;
            a[l] = multiplier;
            for (upper++; upper < stop; upper++, target++)
            {
                T* entry = At(a, *target);
                *entry = T.MultiplyAdd(multiplier, *upper, *entry);
            }
        }

        return target;
    }

    /// <summary>Clears the first entries of a row of the dense block, four at a time to spare loads and stores.</summary>
    private static void ClearDense(T* row, nint count, nint width, T* a, int* ends)
    {
        nint k = 0;
        for (; k + 4 <= count; k += 4)
        {
            T* u0 = a + ends[k] - width, u1 = a + ends[k + 1] - width, u2 = a + ends[k + 2] - width, u3 = a + ends[k + 3] - width;
            T l0 = row[k] * u0[k];
            T l1 = T.MultiplyAdd(l0, u0[k + 1], row[k + 1]) * u1[k + 1];
            T l2 = T.MultiplyAdd(l1, u1[k + 2], T.MultiplyAdd(l0, u0[k + 2], row[k + 2])) * u2[k + 2];
            T l3 = T.MultiplyAdd(l1, u1[k + 3], T.MultiplyAdd(l0, u0[k + 3], row[k + 3]));
            l3 = T.MultiplyAdd(l2, u2[k + 3], l3) * u3[k + 3];
            row[k] = l0;
            row[k + 1] = l1;
            row[k + 2] = l2;
            row[k + 3] = l3;
            for (nint j = (k + 4) * sizeof(T), end = width * sizeof(T); j < end; j += sizeof(T))
            {
                T sum = T.MultiplyAdd(l1, *At(u1, j), T.MultiplyAdd(l0, *At(u0, j), *At(row, j)));
                *At(row, j) = T.MultiplyAdd(l3, *At(u3, j), T.MultiplyAdd(l2, *At(u2, j), sum));
            }
        }

        for (; k < count; k++)
        {
            T* upper = a + ends[k] - width;
            T multiplier = row[k] * upper[k];
            row[k] = multiplier;
            for (nint j = k + 1; j < width; j++)
            {
                row[j] = T.MultiplyAdd(multiplier, upper[j], row[j]);
            }
        }
    }
}
