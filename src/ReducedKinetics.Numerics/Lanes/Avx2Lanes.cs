using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ReducedKinetics.Numerics;

/// <summary>Four cells in an AVX2 register.</summary>
internal readonly unsafe struct Avx2Lanes(Vector256<double> lanes) : ILanes<Avx2Lanes>
{
    private readonly Vector256<double> lanes = lanes;

    public static int Count => Vector256<double>.Count;

    public static Avx2Lanes operator +(Avx2Lanes left, Avx2Lanes right) => new(left.lanes + right.lanes);

    public static Avx2Lanes operator -(Avx2Lanes left, Avx2Lanes right) => new(left.lanes - right.lanes);

    public static Avx2Lanes operator *(Avx2Lanes left, Avx2Lanes right) => new(left.lanes * right.lanes);

    public static Avx2Lanes operator /(Avx2Lanes left, Avx2Lanes right) => new(left.lanes / right.lanes);

    public static Avx2Lanes operator &(Avx2Lanes left, Avx2Lanes right) => new(left.lanes & right.lanes);

    public static Avx2Lanes operator |(Avx2Lanes left, Avx2Lanes right) => new(left.lanes | right.lanes);

    public static Avx2Lanes operator ~(Avx2Lanes value) => new(~value.lanes);

    public static Avx2Lanes All(double value) => new(Vector256.Create(value));

    public static Avx2Lanes Load(double* source) => new(Vector256.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Avx2Lanes First, Avx2Lanes Second) LoadPairs(double* pairs)
    {
        Vector256<double> low = Vector256.Load(pairs), high = Vector256.Load(pairs + 4);
        const byte InOrder = 0b11_01_10_00;
        return (
            new(Avx2.Permute4x64(Avx.UnpackLow(low, high), InOrder)),
            new(Avx2.Permute4x64(Avx.UnpackHigh(low, high), InOrder)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Avx2Lanes LoadColumn(float* records, int column)
    {
        Vector256<int> places = Vector256.Create(0, 4, 0, 4, 0, 0, 0, 0) + Vector256.Create(column);
        Vector128<float> low = Avx2.PermuteVar8x32(Vector256.Load(records), places).GetLower();
        Vector128<float> high = Avx2.PermuteVar8x32(Vector256.Load(records + 8), places).GetLower();
        return new(Avx.ConvertToVector256Double(Sse.MoveLowToHigh(low, high)));
    }

    public static void Store(Avx2Lanes value, double* destination) => value.lanes.Store(destination);

    public static void StoreSingles(Avx2Lanes value, float* destination) =>
        Avx.ConvertToVector128Single(value.lanes).Store(destination);

    public static Avx2Lanes MultiplyAdd(Avx2Lanes a, Avx2Lanes b, Avx2Lanes c) =>
        new(Vector256.MultiplyAddEstimate(a.lanes, b.lanes, c.lanes));

    public static Avx2Lanes Min(Avx2Lanes left, Avx2Lanes right) => new(Vector256.MinNative(left.lanes, right.lanes));

    public static Avx2Lanes Max(Avx2Lanes left, Avx2Lanes right) => new(Vector256.MaxNative(left.lanes, right.lanes));

    public static Avx2Lanes Floor(Avx2Lanes value) => new(Vector256.Floor(value.lanes));

    public static Avx2Lanes ExponentIntoMantissa(Avx2Lanes value) => new((value.lanes.AsUInt64() >>> 11).AsDouble());

    public static Avx2Lanes MantissaIntoExponent(Avx2Lanes value) => new((value.lanes.AsUInt64() << 52).AsDouble());

    public static Avx2Lanes IsAtMost(Avx2Lanes left, Avx2Lanes right) => new(Vector256.LessThanOrEqual(left.lanes, right.lanes));

    public static Avx2Lanes Select(Avx2Lanes mask, Avx2Lanes whereSet, Avx2Lanes whereClear) =>
        new(Vector256.ConditionalSelect(mask.lanes, whereSet.lanes, whereClear.lanes));

    public static bool IsAllSet(Avx2Lanes mask) => mask.lanes.ExtractMostSignificantBits() == (1U << Count) - 1;
}
