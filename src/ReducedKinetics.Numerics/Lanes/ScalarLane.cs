namespace ReducedKinetics.Numerics;

/// <summary>
/// One cell, in plain arithmetic: the reference for the SIMD widths, and what the last few cells of a batch use.
/// </summary>
internal readonly unsafe struct ScalarLane(double lane) : ILanes<ScalarLane>
{
    private readonly double lane = lane;

    public static int Count => 1;

    private ulong Bits => BitConverter.DoubleToUInt64Bits(lane);

    public static ScalarLane operator +(ScalarLane left, ScalarLane right) => new(left.lane + right.lane);

    public static ScalarLane operator -(ScalarLane left, ScalarLane right) => new(left.lane - right.lane);

    public static ScalarLane operator *(ScalarLane left, ScalarLane right) => new(left.lane * right.lane);

    public static ScalarLane operator /(ScalarLane left, ScalarLane right) => new(left.lane / right.lane);

    public static ScalarLane operator &(ScalarLane left, ScalarLane right) => FromBits(left.Bits & right.Bits);

    public static ScalarLane operator |(ScalarLane left, ScalarLane right) => FromBits(left.Bits | right.Bits);

    public static ScalarLane operator ~(ScalarLane value) => FromBits(~value.Bits);

    public static ScalarLane All(double value) => new(value);

    public static ScalarLane Load(double* source) => new(*source);

    public static (ScalarLane First, ScalarLane Second) LoadPairs(double* pairs) => (new(pairs[0]), new(pairs[1]));

    public static ScalarLane LoadColumn(float* records, int column) => new(records[column]);

    public static void Store(ScalarLane value, double* destination) => *destination = value.lane;

    public static void StoreSingles(ScalarLane value, float* destination) => *destination = (float)value.lane;

    public static ScalarLane MultiplyAdd(ScalarLane a, ScalarLane b, ScalarLane c) =>
        new(double.MultiplyAddEstimate(a.lane, b.lane, c.lane));

    public static ScalarLane Min(ScalarLane left, ScalarLane right) => new(double.MinNative(left.lane, right.lane));

    public static ScalarLane Max(ScalarLane left, ScalarLane right) => new(double.MaxNative(left.lane, right.lane));

    public static ScalarLane Floor(ScalarLane value) => new(Math.Floor(value.lane));

    public static ScalarLane ExponentIntoMantissa(ScalarLane value) => FromBits(value.Bits >>> 11);

    public static ScalarLane MantissaIntoExponent(ScalarLane value) => FromBits(value.Bits << 52);

    public static ScalarLane IsAtMost(ScalarLane left, ScalarLane right) =>
        FromBits(left.lane <= right.lane ? ulong.MaxValue : 0);

    public static ScalarLane Select(ScalarLane mask, ScalarLane whereSet, ScalarLane whereClear) =>
        mask.Bits != 0 ? whereSet : whereClear;

    public static bool IsAllSet(ScalarLane mask) => mask.Bits != 0;

    private static ScalarLane FromBits(ulong bits) => new(BitConverter.UInt64BitsToDouble(bits));
}
