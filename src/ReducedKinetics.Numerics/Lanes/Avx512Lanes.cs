using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ReducedKinetics.Numerics;

/// <summary>Eight cells in an AVX-512 register.</summary>
internal readonly unsafe struct Avx512Lanes(Vector512<double> lanes) : ILanes<Avx512Lanes>
{
    private readonly Vector512<double> lanes = lanes;

    public static int Count => Vector512<double>.Count;

    public static Avx512Lanes operator +(Avx512Lanes left, Avx512Lanes right) => new(left.lanes + right.lanes);

    public static Avx512Lanes operator -(Avx512Lanes left, Avx512Lanes right) => new(left.lanes - right.lanes);

    public static Avx512Lanes operator *(Avx512Lanes left, Avx512Lanes right) => new(left.lanes * right.lanes);

    public static Avx512Lanes operator /(Avx512Lanes left, Avx512Lanes right) => new(left.lanes / right.lanes);

    public static Avx512Lanes operator &(Avx512Lanes left, Avx512Lanes right) => new(left.lanes & right.lanes);

    public static Avx512Lanes operator |(Avx512Lanes left, Avx512Lanes right) => new(left.lanes | right.lanes);

    public static Avx512Lanes operator ~(Avx512Lanes value) => new(~value.lanes);

    public static Avx512Lanes All(double value) => new(Vector512.Create(value));

    public static Avx512Lanes Load(double* source) => new(Vector512.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Avx512Lanes First, Avx512Lanes Second) LoadPairs(double* pairs)
    {
        Vector512<double> low = Vector512.Load(pairs), high = Vector512.Load(pairs + 8);
        return (
            new(Avx512F.PermuteVar8x64x2(low, Vector512.Create(0L, 2, 4, 6, 8, 10, 12, 14), high)),
            new(Avx512F.PermuteVar8x64x2(low, Vector512.Create(1L, 3, 5, 7, 9, 11, 13, 15), high)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Avx512Lanes LoadColumn(float* records, int column)
    {
        Vector512<int> places = Vector512.Create(0, 4, 8, 12, 16, 20, 24, 28, 0, 0, 0, 0, 0, 0, 0, 0) + Vector512.Create(column);
        Vector512<float> members = Avx512F.PermuteVar16x32x2(Vector512.Load(records), places, Vector512.Load(records + 16));
        return new(Avx512F.ConvertToVector512Double(members.GetLower()));
    }

    public static void Store(Avx512Lanes value, double* destination) => value.lanes.Store(destination);

    public static void StoreSingles(Avx512Lanes value, float* destination) =>
        Avx512F.ConvertToVector256Single(value.lanes).Store(destination);

    public static Avx512Lanes MultiplyAdd(Avx512Lanes a, Avx512Lanes b, Avx512Lanes c) =>
        new(Vector512.MultiplyAddEstimate(a.lanes, b.lanes, c.lanes));

    public static Avx512Lanes Min(Avx512Lanes left, Avx512Lanes right) => new(Vector512.MinNative(left.lanes, right.lanes));

    public static Avx512Lanes Max(Avx512Lanes left, Avx512Lanes right) => new(Vector512.MaxNative(left.lanes, right.lanes));

    public static Avx512Lanes Floor(Avx512Lanes value) => new(Vector512.Floor(value.lanes));

    public static Avx512Lanes ExponentIntoMantissa(Avx512Lanes value) => new((value.lanes.AsUInt64() >>> 11).AsDouble());

    public static Avx512Lanes MantissaIntoExponent(Avx512Lanes value) => new((value.lanes.AsUInt64() << 52).AsDouble());

    public static Avx512Lanes IsAtMost(Avx512Lanes left, Avx512Lanes right) =>
        new(Vector512.LessThanOrEqual(left.lanes, right.lanes));

    public static Avx512Lanes Select(Avx512Lanes mask, Avx512Lanes whereSet, Avx512Lanes whereClear) =>
        new(Vector512.ConditionalSelect(mask.lanes, whereSet.lanes, whereClear.lanes));

    public static bool IsAllSet(Avx512Lanes mask) => mask.lanes.ExtractMostSignificantBits() == (1U << Count) - 1;
}
