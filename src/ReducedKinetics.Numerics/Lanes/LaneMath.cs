using System.Runtime.CompilerServices;

namespace ReducedKinetics.Numerics;

/// <summary>Elementary functions of one value in each lane. None branches, so a lane never depends on its neighbours.</summary>
internal static class LaneMath
{
    public const double Ln2 = 0.6931471805599453, Log2E = 1 / Ln2;

    /// <summary>2ˣ to a relative 3e-10, for x brought within ±1000.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Exp2<T>(T x)
        where T : struct, ILanes<T>
    {
        // x = n + r. Adding the rounder leaves n + 1023, the exponent field of 2ⁿ, in the lowest bits.
        const double Rounder = 6755399441055744 + 1023;
        const double C2 = Ln2 * Ln2 / 2, C3 = C2 * Ln2 / 3, C4 = C3 * Ln2 / 4, C5 = C4 * Ln2 / 5, C6 = C5 * Ln2 / 6;
        const double C7 = C6 * Ln2 / 7, C8 = C7 * Ln2 / 8;
        x = T.Min(T.All(1000), T.Max(T.All(-1000), x));
        T rounded = x + T.All(Rounder), r = x - (rounded - T.All(Rounder)), r2 = r * r;
        T even = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(r2, T.All(C8), T.All(C6)), r2, T.All(C4)), r2, T.All(C2));
        T odd = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(r2, T.All(C7), T.All(C5)), r2, T.All(C3)), r2, T.All(Ln2));
        T power = T.MantissaIntoExponent(rounded);
        return T.MultiplyAdd(T.MultiplyAdd(even, r, odd), r * power, power);
    }

    /// <summary>log₂ x of a positive, normal x, to 1e-12.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Log2<T>(T x)
        where T : struct, ILanes<T>
    {
        // x = 2ⁿ m with m from 1 to 2, and ln(m/√2) = 2 artanh s with s = (m − √2)/(m + √2).
        const double Root2 = 1.4142135623730951, C = 2 * Log2E;
        T exponent = T.ExponentIntoMantissa(x & T.All(double.PositiveInfinity)) | T.All(2048);
        T m = (x & ~T.All(double.NegativeInfinity)) | T.All(1);
        T s = (m - T.All(Root2)) / (m + T.All(Root2)), u = s * s, u2 = u * u;
        T even = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(u2, T.All(C / 13), T.All(C / 9)), u2, T.All(C / 5)), u2, T.All(C));
        T odd = T.MultiplyAdd(T.MultiplyAdd(u2, T.All(C / 11), T.All(C / 7)), u2, T.All(C / 3));
        return T.MultiplyAdd(T.MultiplyAdd(odd, u, even), s, exponent - T.All(2048 + 1023 - 0.5));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Abs<T>(T x)
        where T : struct, ILanes<T> => x & ~T.All(-0.0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsAnySet<T>(T mask)
        where T : struct, ILanes<T> => !T.IsAllSet(~mask);

    /// <summary>An index in bytes. Lists of these save a shift for each load, as no address scales by a whole vector.</summary>
    public static unsafe int OffsetOf<T>(int index)
        where T : unmanaged => checked(index * sizeof(T));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe T* At<T>(T* start, nint offset)
        where T : unmanaged => (T*)((byte*)start + offset);

    /// <summary>One lane of a value in memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe ref double Lane<T>(T* value, int lane)
        where T : unmanaged, ILanes<T> => ref ((double*)value)[lane];
}
