global using Lanes = System.Runtime.Intrinsics.Vector256<double>;

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ReducedKinetics.Numerics;

/// <summary>
/// Four doubles at a time, over arrays padded to whole vectors. Nothing here checks an index: callers check lengths where
/// data enters. Machines with narrower registers run each operation as two halves.
/// </summary>
internal static class Simd
{
    public const int Width = 4;

    /// <summary>exp of anything smaller in magnitude is a normal double.</summary>
    private const double ExponentLimit = 700;

    public static int Padded(int count) => (count + Width - 1) / Width * Width;

    public static double[] Pad(IEnumerable<double> values)
    {
        double[] array = [.. values];
        Array.Resize(ref array, Padded(array.Length));
        return array;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T At<T>(this T[] array, int index) =>
        ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(array), (uint)index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Load(this double[] array, int index) => Vector256.LoadUnsafe(ref array.At(index));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(this double[] array, int index, Lanes value) => value.StoreUnsafe(ref array.At(index));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes All(double value) => Vector256.Create(value);

    /// <summary>a b + c.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Fma(Lanes a, Lanes b, Lanes c) => Vector256.MultiplyAddEstimate(a, b, c);

    /// <summary>eˣ to a few units in the last place, but zero below e⁻⁷⁰⁰ and never above e⁷⁰⁰.</summary>
    /// <remarks>
    /// Unlike <see cref="Vector256.Exp(Lanes)"/> it has no branch and is inlined, so neighbouring calls overlap.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Exp(Lanes x)
    {
        // x = n ln 2 + r. Adding the rounder leaves n + 1023, the exponent field of 2ⁿ, in the lowest bits.
        const double Rounder = 6755399441055744 + 1023, Ln2High = 0.6931471803691238, Ln2Low = 1.9082149292705877e-10;
        Lanes bounded = Vector256.ConditionalSelect(Vector256.GreaterThan(x, All(ExponentLimit)), All(ExponentLimit), x);
        Lanes rounded = Fma(bounded, All(1.4426950408889634), All(Rounder)), n = rounded - All(Rounder);
        Lanes r = Fma(n, All(-Ln2Low), Fma(n, All(-Ln2High), bounded)), r2 = r * r, r4 = r2 * r2;

        // Taylor's series to r¹², grouped to keep the chains of dependent operations short.
        Lanes low = Fma(Fma(r, All(1.0 / 6), All(1.0 / 2)), r2, r);
        Lanes middle = Fma(Fma(r, All(1.0 / 5040), All(1.0 / 720)), r2, Fma(r, All(1.0 / 120), All(1.0 / 24)));
        Lanes high = Fma(Fma(r, All(1.0 / 39916800), All(1.0 / 3628800)), r2, Fma(r, All(1.0 / 362880), All(1.0 / 40320)));
        Lanes series = Fma(Fma(Fma(r4, All(1.0 / 479001600), high), r4, middle), r4, low);
        Lanes power = Vector256.ShiftLeft(rounded.AsInt64(), 52).AsDouble();
        return Vector256.AndNot(Fma(series, power, power), Vector256.LessThan(x, All(-ExponentLimit)));
    }

    /// <summary>ln x of a positive, normal x, to a few units in the last place. It is inlined, as <see cref="Exp"/> is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Log(Lanes x)
    {
        // x = 2ⁿ m with m from √½ to √2, and ln m = 2 artanh s with s = (m − 1)/(m + 1).
        const long RootHalf = 0x3FE6A09E667F3BCD, One = 0x3FF0000000000000, Mantissa = (1L << 52) - 1;
        const double TwoTo52 = 4503599627370496;
        Vector256<long> shifted = x.AsInt64() + Vector256.Create(One - RootHalf);
        Lanes n = ((shifted >>> 52).AsDouble() | All(TwoTo52)) - All(TwoTo52 + 1023);
        Lanes m = ((shifted & Vector256.Create(Mantissa)) + Vector256.Create(RootHalf)).AsDouble();
        Lanes s = (m - Lanes.One) / (m + Lanes.One), u = s * s, u2 = u * u, u4 = u2 * u2;
        Lanes low = Fma(Fma(u, All(2.0 / 7), All(2.0 / 5)), u2, Fma(u, All(2.0 / 3), All(2)));
        Lanes middle = Fma(Fma(u, All(2.0 / 15), All(2.0 / 13)), u2, Fma(u, All(2.0 / 11), All(2.0 / 9)));
        Lanes series = Fma(Fma(Fma(u, All(2.0 / 19), All(2.0 / 17)), u4, middle), u4, low);
        return Fma(n, All(0.6931471805599453), s * series);
    }

    public static double Sum(ReadOnlySpan<double> values)
    {
        ref double first = ref MemoryMarshal.GetReference(values);
        Lanes sums = Lanes.Zero;
        int i = 0;
        for (; i <= values.Length - Width; i += Width)
        {
            sums += Vector256.LoadUnsafe(ref first, (nuint)i);
        }

        double sum = Vector256.Sum(sums);
        for (; i < values.Length; i++)
        {
            sum += values[i];
        }

        return sum;
    }

    public static bool HasNegative(ReadOnlySpan<double> values) =>
        MemoryMarshal.Cast<double, long>(values).ContainsAnyInRange(long.MinValue + 1, -1);

    /// <summary>yᵢ = factor xᵢ + offset over the length of y. The spans need no padding, and may be the same.</summary>
    public static void Scale(ReadOnlySpan<double> x, double factor, double offset, Span<double> y)
    {
        ref double source = ref MemoryMarshal.GetReference(x[..y.Length]);
        ref double target = ref MemoryMarshal.GetReference(y);
        int i = 0;
        for (; i <= y.Length - Width; i += Width)
        {
            Fma(Vector256.LoadUnsafe(ref source, (nuint)i), All(factor), All(offset)).StoreUnsafe(ref target, (nuint)i);
        }

        for (; i < y.Length; i++)
        {
            y[i] = double.MultiplyAddEstimate(x[i], factor, offset);
        }
    }

    /// <summary>Σ aᵢ bᵢ over the length of a. The spans need no padding.</summary>
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        ref double first = ref MemoryMarshal.GetReference(a);
        ref double second = ref MemoryMarshal.GetReference(b[..a.Length]);
        Lanes sums = Lanes.Zero;
        int i = 0;
        for (; i <= a.Length - Width; i += Width)
        {
            sums = Fma(Vector256.LoadUnsafe(ref first, (nuint)i), Vector256.LoadUnsafe(ref second, (nuint)i), sums);
        }

        double sum = Vector256.Sum(sums);
        for (; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>yᵢ += factor xᵢ + offset over the length of y. The spans need no padding.</summary>
    public static void AddScaled(ReadOnlySpan<double> x, double factor, double offset, Span<double> y)
    {
        ref double source = ref MemoryMarshal.GetReference(x[..y.Length]);
        ref double target = ref MemoryMarshal.GetReference(y);
        int i = 0;
        for (; i <= y.Length - Width; i += Width)
        {
            Lanes change = Fma(Vector256.LoadUnsafe(ref source, (nuint)i), All(factor), All(offset));
            (Vector256.LoadUnsafe(ref target, (nuint)i) + change).StoreUnsafe(ref target, (nuint)i);
        }

        for (; i < y.Length; i++)
        {
            y[i] += x[i] * factor + offset;
        }
    }
}
