using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ReducedKinetics.Runtime;

/// <summary>Sums over one cell's species, four at a time. The rows are too short to pay for a call.</summary>
internal static class Rows
{
    private const int Width = 4;

    /// <summary>Σ wᵢ aᵢ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Weigh(ReadOnlySpan<double> weights, ReadOnlySpan<double> a)
    {
        a = a[..weights.Length];
        Vector256<double> sums = default;
        int i = 0;
        for (; i + Width <= a.Length; i += Width)
        {
            sums += Load(weights, i) * Load(a, i);
        }

        double sum = Vector256.Sum(sums);
        for (; i < a.Length; i++)
        {
            sum += weights[i] * a[i];
        }

        return sum;
    }

    /// <summary>Σ wᵢ (aᵢ − bᵢ), or without weights Σ (aᵢ − bᵢ)².</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double WeighDifference(ReadOnlySpan<double> a, ReadOnlySpan<double> b, ReadOnlySpan<double> weights = default)
    {
        b = b[..a.Length];
        weights = weights.IsEmpty ? default : weights[..a.Length];
        Vector256<double> sums = default;
        int i = 0;
        for (; i + Width <= a.Length; i += Width)
        {
            Vector256<double> gap = Load(a, i) - Load(b, i);
            sums += gap * (weights.IsEmpty ? gap : Load(weights, i));
        }

        double sum = Vector256.Sum(sums);
        for (; i < a.Length; i++)
        {
            sum += (a[i] - b[i]) * (weights.IsEmpty ? a[i] - b[i] : weights[i]);
        }

        return sum;
    }

    /// <summary>end + w (own − start), but no more negative than w own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Shift(
        ReadOnlySpan<double> end, double w, ReadOnlySpan<double> own, ReadOnlySpan<double> start, Span<double> result)
    {
        end = end[..result.Length];
        own = own[..result.Length];
        start = start[..result.Length];
        int i = 0;
        for (; i + Width <= result.Length; i += Width)
        {
            Vector256<double> kept = Load(own, i) * w;
            Vector256.MaxNative(kept + (Load(end, i) - (Load(start, i) * w)), Vector256.MinNative(kept, default))
                .StoreUnsafe(ref MemoryMarshal.GetReference(result), (nuint)i);
        }

        for (; i < result.Length; i++)
        {
            result[i] = double.MaxNative((own[i] * w) + (end[i] - (start[i] * w)), double.MinNative(own[i] * w, 0));
        }
    }

    /// <summary>aᵢ *= wᵢ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scale(ReadOnlySpan<double> weights, Span<double> a)
    {
        a = a[..weights.Length];
        int i = 0;
        for (; i + Width <= a.Length; i += Width)
        {
            (Load(weights, i) * Load(a, i)).StoreUnsafe(ref MemoryMarshal.GetReference(a), (nuint)i);
        }

        for (; i < a.Length; i++)
        {
            a[i] *= weights[i];
        }
    }

    private static Vector256<double> Load(ReadOnlySpan<double> row, int i) =>
        Vector256.LoadUnsafe(ref MemoryMarshal.GetReference(row), (nuint)i);
}
