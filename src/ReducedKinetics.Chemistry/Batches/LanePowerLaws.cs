using static ReducedKinetics.Numerics.LaneMath;

namespace ReducedKinetics.Chemistry;

/// <summary>A <see cref="PowerLaw"/> for one gas in each lane.</summary>
/// <remarks>
/// An order below one has an infinite slope at zero, which no step can pass as a species runs out. So each factor is
/// c (|c| + c₀)^(order − 1), which is linear in the last traces. A factor of negative order is zero unless c is positive.
/// </remarks>
internal static unsafe class LanePowerLaws
{
    /// <summary>c₀, kmol/m³.</summary>
    private const double LastTrace = 1e-14;

    /// <summary>
    /// The product, with the derivative of the factor at <paramref name="differentiated"/> in that factor's place.
    /// </summary>
    public static T Value<T>(this PowerLaw law, T* concentrations, int differentiated = -1)
        where T : unmanaged, ILanes<T>
    {
        T log = default, linear = T.All(1);
        for (int j = 0; j < law.Orders.Length; j++)
        {
            (int species, double order) = law.Orders[j];
            T c = concentrations[species], size = Abs(c) + T.All(LastTrace);
            log = T.MultiplyAdd(T.All(order - 1), Log2(size), log);
            linear *= j == differentiated ? T.MultiplyAdd(T.All(order), Abs(c), T.All(LastTrace)) / size : c;
            if (order < 0)
            {
                linear &= ~T.IsAtMost(c, default);
            }
        }

        return Exp2(log) * linear;
    }

    /// <summary>The chain rule, from the derivative by the product to those by its species.</summary>
    public static void Differentiate<T>(this PowerLaw law, T* concentrations, T* partials)
        where T : unmanaged, ILanes<T>
    {
        for (int j = 0; j < law.Orders.Length; j++)
        {
            partials[law.FirstSpeciesPartial + j] = partials[law.Partial] * law.Value(concentrations, j);
        }
    }
}
