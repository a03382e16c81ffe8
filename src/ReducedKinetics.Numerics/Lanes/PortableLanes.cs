using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ReducedKinetics.Numerics;

/// <summary>Two cells in a 128-bit register: NEON on ARM, SSE on older x86.</summary>
internal readonly unsafe struct PortableLanes(Vector128<double> lanes) : ILanes<PortableLanes>
{
    private readonly Vector128<double> lanes = lanes;

    public static int Count => Vector128<double>.Count;

    public static PortableLanes operator +(PortableLanes left, PortableLanes right) => new(left.lanes + right.lanes);

    public static PortableLanes operator -(PortableLanes left, PortableLanes right) => new(left.lanes - right.lanes);

    public static PortableLanes operator *(PortableLanes left, PortableLanes right) => new(left.lanes * right.lanes);

    public static PortableLanes operator /(PortableLanes left, PortableLanes right) => new(left.lanes / right.lanes);

    public static PortableLanes operator &(PortableLanes left, PortableLanes right) => new(left.lanes & right.lanes);

    public static PortableLanes operator |(PortableLanes left, PortableLanes right) => new(left.lanes | right.lanes);

    public static PortableLanes operator ~(PortableLanes value) => new(~value.lanes);

    public static PortableLanes All(double value) => new(Vector128.Create(value));

    public static PortableLanes Load(double* source) => new(Vector128.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (PortableLanes First, PortableLanes Second) LoadPairs(double* pairs)
    {
        return (new(Vector128.Create(pairs[0], pairs[2])), new(Vector128.Create(pairs[1], pairs[3])));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes LoadColumn(float* records, int column)
    {
        return new(Vector128.Create((double)records[column], records[4 + column]));
    }

    public static void Store(PortableLanes value, double* destination) => value.lanes.Store(destination);

    public static void StoreSingles(PortableLanes value, float* destination) =>
        *(double*)destination = Vector128.Narrow(value.lanes, value.lanes).AsDouble().ToScalar();

    public static PortableLanes MultiplyAdd(PortableLanes a, PortableLanes b, PortableLanes c) =>
        new(Vector128.MultiplyAddEstimate(a.lanes, b.lanes, c.lanes));

    public static PortableLanes Min(PortableLanes left, PortableLanes right) => new(Vector128.MinNative(left.lanes, right.lanes));

    public static PortableLanes Max(PortableLanes left, PortableLanes right) => new(Vector128.MaxNative(left.lanes, right.lanes));

    public static PortableLanes Floor(PortableLanes value) => new(Vector128.Floor(value.lanes));

    public static PortableLanes ExponentIntoMantissa(PortableLanes value) => new((value.lanes.AsUInt64() >>> 11).AsDouble());

    public static PortableLanes MantissaIntoExponent(PortableLanes value) => new((value.lanes.AsUInt64() << 52).AsDouble());

    public static PortableLanes IsAtMost(PortableLanes left, PortableLanes right) =>
        new(Vector128.LessThanOrEqual(left.lanes, right.lanes));

    public static PortableLanes Select(PortableLanes mask, PortableLanes whereSet, PortableLanes whereClear) =>
        new(Vector128.ConditionalSelect(mask.lanes, whereSet.lanes, whereClear.lanes));

    public static bool IsAllSet(PortableLanes mask) => mask.lanes.ExtractMostSignificantBits() == (1U << Count) - 1;
}
