namespace ReducedKinetics.Numerics;

/// <summary>
/// A few cells' values of one quantity, one cell per SIMD lane. The kernels are written once over this, and every width does the
/// same arithmetic in the same order, so all give the same bits.
/// </summary>
/// <remarks>A comparison gives all bits set, which is also a NaN, where it holds, and zero where it does not.</remarks>
internal unsafe interface ILanes<T>
    where T : struct, ILanes<T>
{
    static abstract int Count { get; }

    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T operator *(T left, T right);

    static abstract T operator /(T left, T right);

    static abstract T operator &(T left, T right);

    static abstract T operator |(T left, T right);

    static abstract T operator ~(T value);

    static abstract T All(double value);

    static abstract T Load(double* source);

    /// <summary>Splits <see cref="Count"/> consecutive pairs into their first and second members.</summary>
    static abstract (T First, T Second) LoadPairs(double* pairs);

    /// <summary>One member of each of <see cref="Count"/> consecutive records of four.</summary>
    static abstract T LoadColumn(float* records, int column);

    static abstract void Store(T value, double* destination);

    static abstract void StoreSingles(T value, float* destination);

    /// <summary>a b + c, fused where the processor can.</summary>
    static abstract T MultiplyAdd(T a, T b, T c);

    /// <summary>The smaller value. The result for a NaN depends on the processor.</summary>
    static abstract T Min(T left, T right);

    /// <summary>The larger value. The result for a NaN depends on the processor.</summary>
    static abstract T Max(T left, T right);

    static abstract T Floor(T value);

    /// <summary>The bits moved right by the width of the exponent, which puts the exponent at the top of the mantissa.</summary>
    static abstract T ExponentIntoMantissa(T value);

    /// <summary>The bits moved left by the width of the mantissa, which makes the lowest ones the exponent.</summary>
    static abstract T MantissaIntoExponent(T value);

    static abstract T IsAtMost(T left, T right);

    static abstract T Select(T mask, T whereSet, T whereClear);

    static abstract bool IsAllSet(T mask);
}
