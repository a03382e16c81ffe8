using ReducedKinetics.Chemistry;
using ReducedKinetics.Runtime;

namespace ReducedKinetics.Reactors;

/// <summary>
/// A table or its stand-in, used through the same public calls as a flow solver would use. Its state is the table's coordinates.
/// </summary>
public sealed class TabulatedChemistry : IChemistry
{
    /// <summary>A long run takes steps of this share of its age, once they exceed the host's step.</summary>
    private const double StepShare = 1.0 / 2000;

    /// <summary>The relative step of a finite difference.</summary>
    private const double Nudge = 1e-6;

    private readonly IReducedModel table;
    private readonly IStepper stepper;
    private readonly double hostStep;
    private readonly double[] negligible, trial, massFractions, conditions = new double[3], temperature = new double[1];

    /// <summary>Takes the policy for states outside the table, and the step in s with which a run marches.</summary>
    public TabulatedChemistry(IReducedModel table, OffTable policy = OffTable.Error, double hostStep = 1e-6)
    {
        (this.table, this.hostStep) = (table, hostStep);
        stepper = table.CreateStepper(policy);
        Gas = new IdealGas(table.Mechanism);
        (trial, massFractions) = (new double[table.Dimension], new double[Gas.Size]);
        negligible = [.. Enumerable.Range(0, Size).Select(k => 1e-3 * table.Resolution(k))];
    }

    /// <inheritdoc/>
    public IdealGas Gas { get; }

    /// <inheritdoc/>
    public int Size => table.Dimension;

    /// <inheritdoc/>
    public ReadOnlySpan<double> Negligible => negligible;

    /// <summary>The counters of the calls on accepted states.</summary>
    public StepSummary Totals => stepper.Totals;

    /// <inheritdoc/>
    public double OffTableFraction => Totals.Cells == 0 ? 0 : (double)Totals.OffTable / Totals.Cells;

    /// <inheritdoc/>
    /// <exception cref="ArgumentException">The table was built for another kind of reactor.</exception>
    public void Hold(ReactorConditions conditions, double mixtureFraction)
    {
        if (conditions.Kind != table.Reactor)
        {
            throw new ArgumentException($"The table is for {table.Reactor}, not {conditions.Kind}.", nameof(conditions));
        }

        (this.conditions[0], this.conditions[1], this.conditions[2]) =
            (conditions.Mechanical, mixtureFraction, conditions.Thermal);
    }

    /// <inheritdoc/>
    public double[] Reduce(ReadOnlySpan<double> moles)
    {
        var state = new double[Size];
        Gas.ToMassFractions(moles, massFractions);
        table.Reduce(massFractions, Cell(state));
        return state;
    }

    /// <inheritdoc/>
    public double Expand(ReadOnlySpan<double> state, Span<double> moles)
    {
        state.CopyTo(trial);
        stepper.LookupComposition(Cell(trial), moles);
        Gas.FromMassFractions(moles, moles);
        return temperature[0];
    }

    /// <inheritdoc/>
    public void Confine(Span<double> state)
    {
        state.CopyTo(trial);
        if (table.Lookup(Cell(trial), Quantity.Temperature, temperature, OffTable.Skip).OffTable > 0
            && TrialPolicy() == OffTable.Clamp)
        {
            table.LookupComposition(Cell(trial), massFractions, OffTable.Clamp);
            table.Reduce(massFractions, Cell(state));
        }
    }

    /// <inheritdoc/>
    public (double Density, double Diffusivity) Transport(ReadOnlySpan<double> state)
    {
        state.CopyTo(trial);
        return (AtTrial(Quantity.Density), AtTrial(Quantity.Conductivity) / AtTrial(Quantity.HeatCapacity));
    }

    /// <inheritdoc/>
    public double Viscosity(ReadOnlySpan<double> state)
    {
        state.CopyTo(trial);
        return AtTrial(Quantity.Viscosity);
    }

    /// <inheritdoc/>
    public double Advance(Span<double> state, double seconds)
    {
        stepper.Advance(Cell(state), seconds);
        return temperature[0];
    }

    /// <inheritdoc/>
    public void Advance(Particles particles, double seconds) => stepper.Advance(
        Cells.FromBlock(particles.States, Size) with
        {
            Pressure = particles.Mechanical,
            MixtureFraction = particles.MixtureFraction,
            Enthalpy = particles.Thermal,
        },
        seconds);

    /// <inheritdoc/>
    public (double Seconds, double Temperature) March(Span<double> state, double elapsed, double longest)
    {
        double seconds = Math.Min(Math.Max(hostStep, StepShare * elapsed), longest);
        return (seconds, Advance(state, seconds));
    }

    /// <inheritdoc/>
    public void Derivative(ReadOnlySpan<double> state, Span<double> derivative)
    {
        state.CopyTo(trial);
        table.LookupRates(Cell(trial), derivative, TrialPolicy());
    }

    /// <inheritdoc/>
    public void Jacobian(ReadOnlySpan<double> state, Span<double> jacobian)
    {
        state.CopyTo(trial);
        if (table.LookupJacobian(Cell(trial), jacobian, TrialPolicy()).OffTable > 0)
        {
            DifferenceClampedRates(state, jacobian);
        }
    }

    /// <summary>
    /// Outside the table the rates are constant away from its edge, but the lookup gives the slopes within the edge. A Rosenbrock
    /// method would crawl on those.
    /// </summary>
    private void DifferenceClampedRates(ReadOnlySpan<double> state, Span<double> jacobian)
    {
        Span<double> nudged = stackalloc double[Size], here = stackalloc double[Size], there = stackalloc double[Size];
        Derivative(state, here);
        for (int k = 0; k < Size; k++)
        {
            double step = Nudge * Math.Max(Math.Abs(state[k]), table.Resolution(k));
            state.CopyTo(nudged);
            nudged[k] += step;
            Derivative(nudged, there);
            for (int i = 0; i < Size; i++)
            {
                jacobian[(i * Size) + k] = (there[i] - here[i]) / step;
            }
        }
    }

    private double AtTrial(Quantity quantity)
    {
        double value = 0;
        table.Lookup(Cell(trial), quantity, new Span<double>(ref value), TrialPolicy());
        return value;
    }

    /// <summary>A solver rejects a step whose rates are NaN, so a state that is not finite gets those and no exception.</summary>
    private OffTable TrialPolicy() => Array.TrueForAll(trial, double.IsFinite) ? OffTable.Clamp : OffTable.Skip;

    private Cells Cell(Span<double> state) => Cells.FromBlock(state, Size) with
    {
        Pressure = conditions.AsSpan(0, 1),
        MixtureFraction = conditions.AsSpan(1, 1),
        Enthalpy = conditions.AsSpan(2, 1),
        Temperature = temperature,
    };
}
