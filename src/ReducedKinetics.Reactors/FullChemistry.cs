using ReducedKinetics.Chemistry;

namespace ReducedKinetics.Reactors;

/// <summary>The detailed mechanism. Its state is the specific moles.</summary>
public sealed class FullChemistry : IChemistry
{
    private readonly ReactingGas reacting;
    private readonly StiffIntegrator integrator;
    private readonly double[] negligible;
    private MixtureTransport? transport;

    /// <summary>The default tolerances make it the truth that tables are judged by: ignition delays good to about 1e-6.</summary>
    /// <param name="mechanism">The mechanism.</param>
    /// <param name="relativeTolerance">Of each step.</param>
    /// <param name="absoluteTolerance">In kmol/kg. Radicals start from about 1e-15.</param>
    public FullChemistry(Mechanism mechanism, double relativeTolerance = 1e-8, double absoluteTolerance = 1e-22)
    {
        reacting = new ReactingGas(mechanism, default);
        negligible = [.. Enumerable.Repeat(absoluteTolerance, reacting.Size)];
        integrator = new StiffIntegrator(reacting, relativeTolerance, negligible);
    }

    /// <inheritdoc/>
    public IdealGas Gas => reacting.Gas;

    /// <inheritdoc/>
    public int Size => reacting.Size;

    /// <inheritdoc/>
    public ReadOnlySpan<double> Negligible => negligible;

    /// <inheritdoc/>
    public double OffTableFraction => 0;

    /// <inheritdoc/>
    public void Hold(ReactorConditions conditions, double mixtureFraction) => reacting.Conditions = conditions;

    /// <inheritdoc/>
    public double[] Reduce(ReadOnlySpan<double> moles) => moles.ToArray();

    /// <inheritdoc/>
    public double Expand(ReadOnlySpan<double> state, Span<double> moles)
    {
        state.CopyTo(moles);
        return reacting.Temperature(state);
    }

    /// <inheritdoc/>
    public void Confine(Span<double> state)
    {
        foreach (ref double amount in state)
        {
            amount = Math.Max(amount, 0);
        }
    }

    /// <inheritdoc/>
    public (double Density, double Diffusivity) Transport(ReadOnlySpan<double> state)
    {
        transport ??= new MixtureTransport(Gas.Mechanism);
        double temperature = reacting.Temperature(state);
        double diffusivity = transport.Conductivity(state, temperature) / Gas.HeatCapacity(state, temperature);
        return (reacting.Density(state, temperature), diffusivity);
    }

    /// <inheritdoc/>
    public double Viscosity(ReadOnlySpan<double> state) =>
        (transport ??= new MixtureTransport(Gas.Mechanism)).Viscosity(state, reacting.Temperature(state));

    /// <inheritdoc/>
    public double Advance(Span<double> state, double seconds)
    {
        integrator.Advance(state, seconds);
        return reacting.Temperature(state);
    }

    /// <inheritdoc/>
    public void Advance(Particles particles, double seconds)
    {
        var state = new double[Size];
        for (int i = 0; i < particles.Count; i++)
        {
            particles.Load(i, this, state);

            // Most particles are near rest, and need one step.
            if (integrator.TryAdvance(state, seconds, firstStep: seconds) != IntegrationStatus.Success)
            {
                particles.Load(i, this, state);
                integrator.Advance(state, seconds);
            }

            particles.Store(i, state);
        }
    }

    /// <inheritdoc/>
    public (double Seconds, double Temperature) March(Span<double> state, double elapsed, double longest)
    {
        if (elapsed == 0 || !state.SequenceEqual(integrator.State))
        {
            integrator.Start(state);
        }

        integrator.Step(integrator.Time + longest);
        integrator.State.CopyTo(state);
        return (integrator.Time - integrator.PreviousTime, reacting.Temperature(state));
    }

    /// <inheritdoc/>
    public void Derivative(ReadOnlySpan<double> state, Span<double> derivative) => reacting.Rates(state, derivative);

    /// <inheritdoc/>
    public void Jacobian(ReadOnlySpan<double> state, Span<double> jacobian) => ((IOdeSystem)reacting).Jacobian(state, jacobian);

    /// <inheritdoc/>
    public SparseJacobian? SparseJacobian(ReadOnlySpan<double> state) => reacting.SparseJacobian(state);
}
