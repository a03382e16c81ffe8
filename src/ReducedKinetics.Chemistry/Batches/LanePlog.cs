using static ReducedKinetics.Numerics.LaneMath;

namespace ReducedKinetics.Chemistry;

/// <summary>A rate of <see cref="PlogGroup"/>, by the same rules, for one gas in each lane. It is immutable.</summary>
internal sealed unsafe class LanePlog
{
    private const double Tiny = 1e-300;

    private readonly double[] logPressures;
    private readonly LaneArrhenius[][] levels;

    public LanePlog(PlogRate rate)
    {
        var sorted = rate.Rates.GroupBy(term => Math.Log2(term.Pressure)).OrderBy(level => level.Key).ToArray();
        logPressures = [.. sorted.Select(level => level.Key)];
        levels = [.. sorted.Select(level => level.Select(term => new LaneArrhenius(term.Rate)).ToArray())];
    }

    /// <summary>k at log₂ p, with ∂ ln k/∂ ln T at constant pressure and ∂ ln k/∂ ln p.</summary>
    public T Evaluate<T>(LaneThermo<T> thermo, T logPressure, out T byLogTemperature, out T byLogPressure)
        where T : unmanaged, ILanes<T>
    {
        T value = default, isLeft = ~default(T);
        (byLogTemperature, byLogPressure) = (default, default);
        for (int above = 0; above <= levels.Length && IsAnySet(isLeft); above++)
        {
            T isHere = above == levels.Length ? isLeft : isLeft & ~T.IsAtMost(T.All(logPressures[above]), logPressure);
            if (IsAnySet(isHere))
            {
                T slope, steepness = default;
                T found = above == 0 || above == levels.Length
                    ? Sum(levels[Math.Max(above - 1, 0)], thermo, out slope)
                    : Between(above, thermo, logPressure, out slope, out steepness);
                value |= found & isHere;
                byLogTemperature |= slope & isHere;
                byLogPressure |= steepness & isHere;
                isLeft &= ~isHere;
            }
        }

        return value;
    }

    private static T Sum<T>(LaneArrhenius[] terms, LaneThermo<T> thermo, out T logSlope)
        where T : unmanaged, ILanes<T>
    {
        T sum = default, slope = default;
        foreach (ref readonly LaneArrhenius term in terms.AsSpan())
        {
            T value = term.Value(thermo.Log2Temperature, thermo.InverseTemperature);
            sum += value;
            slope = T.MultiplyAdd(value, term.LogSlope(thermo.InverseTemperature), slope);
        }

        logSlope = (slope / sum) & T.IsAtMost(T.All(Tiny), Abs(sum));
        return sum;
    }

    private T Between<T>(int above, LaneThermo<T> thermo, T logPressure, out T logSlope, out T steepness)
        where T : unmanaged, ILanes<T>
    {
        T low = Sum(levels[above - 1], thermo, out T lowSlope), high = Sum(levels[above], thermo, out T highSlope);
        T sign = T.All(1) | (low & high & T.All(-0.0));
        (low, high) = (low * sign, high * sign);
        (lowSlope, highSlope) = (lowSlope & T.IsAtMost(T.All(Tiny), low), highSlope & T.IsAtMost(T.All(Tiny), high));
        (low, high) = (Log2(T.Max(low, T.All(Tiny))), Log2(T.Max(high, T.All(Tiny))));
        T inverseWidth = T.All(1 / (logPressures[above] - logPressures[above - 1]));
        T share = (logPressure - T.All(logPressures[above - 1])) * inverseWidth;
        logSlope = T.MultiplyAdd(share, highSlope - lowSlope, lowSlope);
        steepness = (high - low) * inverseWidth;
        return sign * Exp2(T.MultiplyAdd(share, high - low, low));
    }
}
