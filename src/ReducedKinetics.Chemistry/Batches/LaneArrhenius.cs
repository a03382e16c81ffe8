using System.Runtime.CompilerServices;
using static ReducedKinetics.Numerics.LaneMath;

namespace ReducedKinetics.Chemistry;

/// <summary>k = A 2^(b log₂ T + B/T), at one temperature in each lane.</summary>
internal readonly struct LaneArrhenius(ArrheniusRate rate)
{
    private readonly double factor = rate.Factor, exponent = rate.Exponent, barrier = -rate.ActivationTemperature * Log2E;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Value<T>(T log2Temperature, T inverseTemperature)
        where T : struct, ILanes<T> =>
        T.All(factor) * Exp2(T.MultiplyAdd(T.All(exponent), log2Temperature, T.All(barrier) * inverseTemperature));

    /// <summary>d ln k/d ln T.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T LogSlope<T>(T inverseTemperature)
        where T : struct, ILanes<T> => T.MultiplyAdd(T.All(barrier * -Ln2), inverseTemperature, T.All(exponent));
}
