using System.Collections.Immutable;

namespace ReducedKinetics.Chemistry;

/// <summary>A rate coefficient, in kmol, m³ and s.</summary>
public abstract record RateLaw
{
    private protected RateLaw()
    {
    }
}

/// <summary>k = A T^b exp(−Tₐ/T).</summary>
/// <param name="Factor">A, which may be zero or negative.</param>
/// <param name="Exponent">b.</param>
/// <param name="ActivationTemperature">Tₐ = E/R, K.</param>
public sealed record ArrheniusRate(double Factor, double Exponent, double ActivationTemperature) : RateLaw;

/// <summary>With Pr = k₀[M]/k∞, k = k∞ F Pr/(1 + Pr); or k = k₀ F/(1 + Pr) if chemically activated.</summary>
/// <param name="Low">k₀.</param>
/// <param name="High">k∞.</param>
/// <param name="Broadening">F, or null for Lindemann's F = 1.</param>
/// <param name="IsChemicallyActivated">Whether the rate falls as the pressure rises.</param>
public sealed record FalloffRate(
    ArrheniusRate Low,
    ArrheniusRate High,
    Broadening? Broadening = null,
    bool IsChemicallyActivated = false) : RateLaw;

/// <summary>An Arrhenius rate that holds at one pressure, Pa.</summary>
public readonly record struct PressureRate(double Pressure, ArrheniusRate Rate);

/// <summary>ln k is linear in ln p between the given pressures, and constant beyond them.</summary>
/// <param name="Rates">In any order. Those at the same pressure are summed.</param>
public sealed record PlogRate(ImmutableArray<PressureRate> Rates) : RateLaw;

/// <summary>log₁₀ k = Σ aᵢⱼ φᵢ(T̃) φⱼ(p̃), with 1/T and log p mapped onto [−1, 1].</summary>
/// <param name="Temperature">The range of the fit, K.</param>
/// <param name="Pressure">The range of the fit, Pa.</param>
/// <param name="Coefficients">A row for each degree in temperature. a₀₀ carries the conversion of units.</param>
public sealed record ChebyshevRate(
    Interval Temperature,
    Interval Pressure,
    ImmutableArray<ImmutableArray<double>> Coefficients) : RateLaw;

/// <summary>k = A T^b exp(−E/RT), with a barrier E that follows the reaction's enthalpy ΔH(T), after Blowers and Masel.</summary>
/// <param name="Intrinsic">A, b, and the barrier E₀/R that holds where ΔH is zero.</param>
/// <param name="BondTemperature">w/R, K, with w the mean energy of the bonds that break and form. It exceeds E₀/R.</param>
public sealed record BlowersMaselRate(ArrheniusRate Intrinsic, double BondTemperature) : RateLaw;

/// <summary>A species that collides otherwise than the reference gas of a <see cref="LinearBurkeRate"/>.</summary>
/// <param name="Species">Its index in the mechanism.</param>
/// <param name="Efficiency">ε(T), which is 1 for the reference gas. It is not negative.</param>
/// <param name="Rate">k(T, p) in this gas alone, or null if it is the reference gas's at the pressure εp.</param>
public sealed record BurkeCollider(int Species, ArrheniusRate Efficiency, RateLaw? Rate = null);

/// <summary>
/// Burke's linear mixture rule in reduced pressure: k = Σ kᵢ(T, p ε/εᵢ) Xᵢ εᵢ/ε over all species, with ε = Σ Xᵢ εᵢ.
/// Each kᵢ is a PLOG, Chebyshev or fall-off rate.
/// </summary>
/// <param name="Reference">k(T, p) in the reference gas, which stands for every species that is not listed.</param>
/// <param name="Colliders">The others, each once.</param>
public sealed record LinearBurkeRate(RateLaw Reference, ImmutableArray<BurkeCollider> Colliders) : RateLaw;
