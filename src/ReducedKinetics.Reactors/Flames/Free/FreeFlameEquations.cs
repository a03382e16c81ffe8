using ReducedKinetics.Chemistry;

namespace ReducedKinetics.Reactors.Flames;

/// <summary>The free flame's equations, w ∂y/∂t + m y′ − y″ = w f(y) with w = ρ λ/cp. The parameter is the mass flux m.</summary>
/// <remarks>
/// The differences are fitted to exp(m s), the solution without chemistry. So they are exact in the preheat zone, of second order
/// in the reaction zone, and keep the state positive at any spacing. The inlet takes the fresh gas's flux, and the outlet has no
/// gradient. With differential diffusion the enthalpy follows each state as a further unknown.
/// </remarks>
internal sealed class FreeFlameEquations(
    IChemistry chemistry, FreshMixture fresh, double[] feed, double[] places, MixtureTransport? transport)
    : FlameEquations(chemistry, places.Length, feed, feed)
{
    private readonly ReactorConditions conditions = fresh.Conditions(chemistry.Gas, ReactorKind.ConstantPressure);
    private readonly double[] weights = new double[places.Length];
    private readonly DifferentialDiffusion? diffusion =
        transport is null ? null : new(chemistry.Gas, transport, fresh.Pressure, places.Length - 1);

    public override void Hold(int i, ReadOnlySpan<double> point) => Chemistry.Hold(
        diffusion is null ? conditions : conditions with { Thermal = EnthalpyUnit * point[^1] }, fresh.MixtureFraction);

    /// <summary>ρ and λ/cp.</summary>
    public (double Density, double Diffusivity) Transport(ReadOnlySpan<double> point)
    {
        Hold(0, point);
        return Chemistry.Transport(point[..Chemistry.Size]);
    }

    public override void Refresh(int i, ReadOnlySpan<double> point)
    {
        (double density, double diffusivity) = Transport(point);
        weights[i] = density * diffusivity;
    }

    public override void Prepare(double[] unknowns)
    {
        base.Prepare(unknowns);
        for (int i = 0; diffusion is not null && i < Points - 1; i++)
        {
            diffusion.Prepare(i, At(unknowns, i), At(unknowns, i + 1), Math.Exp(unknowns[^1]), places[i + 1] - places[i]);
        }
    }

    /// <summary>The capacity is w times the width of s whose sources count for the point.</summary>
    public override (double Lower, double Upper, double Capacity) Stencil(double[] unknowns, int i)
    {
        double massFlux = Math.Exp(unknowns[^1]);
        double behind = i > 0 ? places[i] - places[i - 1] : 0, ahead = i < Points - 1 ? places[i + 1] - places[i] : 0;
        return (
            behind > 0 ? Conductance(-massFlux, behind) : massFlux,
            ahead > 0 ? Conductance(massFlux, ahead) : 0,
            weights[i] * ((behind * Reach(-massFlux * behind)) + (ahead * Reach(massFlux * ahead))));
    }

    public override void Row(double[] unknowns, int i, TimeDerivative time, ReadOnlySpan<double> source, Span<double> row)
    {
        base.Row(unknowns, i, time, source, row);
        diffusion?.AddOutflow(this, unknowns, i, row);
    }
}
