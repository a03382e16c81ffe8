using ReducedKinetics.Chemistry;
using ReducedKinetics.Reactors;
using ReducedKinetics.Runtime;

namespace ReducedKinetics.Tests.Checks;

/// <summary>
/// A stand-in for a table of the one reaction 2 H2 + O2 = 2 H2O. The amount of water fixes its state, so the model is exact, and
/// any error that a check finds is the check's own or one of the faults below.
/// </summary>
internal sealed class OneStepModel(CombustionCase combustion) : IReducedModel
{
    private const int Water = 2;

    private static readonly double[] Change = [-1, -0.5, 1, 0];

    private readonly double[] fuel = Mixtures.FromMoleAmounts(OneStep, combustion.Fuel);
    private readonly double[] oxidizer = Mixtures.FromMoleAmounts(OneStep, combustion.Oxidizer);
    private readonly ThreadLocal<FullChemistry> full = new(() => new FullChemistry(OneStep));

    public static Mechanism OneStep { get; } = new(
        ShippedCase.Case.Mechanism.Elements,
        "H2 O2 H2O N2".Split(' ').Select(name => ShippedCase.Case.Mechanism.Species[ShippedCase.Case.Mechanism.IndexOf(name)]),
        [new Reaction("2 H2 + O2 <=> 2 H2O", [new(0, 2), new(1, 1)], [new(Water, 2)], new ArrheniusRate(1e15, 0, 15000))]);

    /// <summary>Lean and cold. Water and oxygen are checked.</summary>
    public static CombustionCase Premixed { get; } = new(
        OneStep, ReactorKind.ConstantPressure, [1, 0, 0, 0], [0, 1, 0, 3.76], new(0.5, 0.5), new(400, 400), new(1e5, 1e5), 1,
        Tolerance: 0.02)
    {
        Species = [Water, 1],
    };

    public static CombustionCase NonPremixed { get; } = Premixed with
    {
        Fuel = [1, 0, 0, 2],
        EquivalenceRatio = new(0, double.PositiveInfinity),
        FuelTemperature = 300,
    };

    /// <summary>A fault: all rates are this many times the true ones.</summary>
    public double Speed { get; init; } = 1;

    /// <summary>A fault: this share of the scarcer reactant burns each second, however cold it is.</summary>
    public double Smoulder { get; init; }

    /// <summary>A fault: the gas comes to rest with this share of the scarcer reactant left.</summary>
    public double Stall { get; init; }

    public Mechanism Mechanism => OneStep;

    public ReactorKind Reactor => combustion.Reactor;

    public CombustionCase? Case => null;

    public int Dimension => 1;

    public IReadOnlyList<TableAxis> Axes => [];

    public ReadOnlySpan<double> CoordinateWeights(int k) => new double[] { 0, 0, 1, 0 };

    public double Resolution(int k) => 1e-9;

    public bool Has(Quantity quantity) => true;

    public IStepper CreateStepper(OffTable policy = OffTable.Error) => new Steps(this);

    public StepSummary Lookup(in Cells cells, Quantity quantity, Span<double> destination, OffTable policy = OffTable.Error)
    {
        double[] moles = Moles(cells, 0, cells.Coordinate(0)[0]);
        (double density, double diffusivity) = full.Value!.Transport(moles);
        destination[0] = quantity switch { Quantity.Density => density, Quantity.Conductivity => diffusivity, _ => 1 };
        return default;
    }

    public StepSummary LookupComposition(in Cells cells, Span<double> massFractions, OffTable policy = OffTable.Error)
    {
        for (int i = 0; i < cells.Count; i++)
        {
            double[] moles = Moles(cells, i, cells.Coordinate(0)[i]);
            cells.Temperature[i] = full.Value!.Expand(moles, moles);
            full.Value.Gas.ToMassFractions(moles, massFractions.Slice(i * moles.Length, moles.Length));
        }

        return default;
    }

    public StepSummary LookupRates(in Cells cells, Span<double> rates, OffTable policy = OffTable.Error)
    {
        rates[0] = Rate(cells, 0, cells.Coordinate(0)[0]).Value;
        return default;
    }

    public StepSummary LookupJacobian(in Cells cells, Span<double> jacobians, OffTable policy = OffTable.Error)
    {
        jacobians[0] = Rate(cells, 0, cells.Coordinate(0)[0]).Slope;
        return default;
    }

    public void Reduce(ReadOnlySpan<double> massFractions, in Cells cells)
    {
        for (int i = 0; i < cells.Count; i++)
        {
            cells.Coordinate(0)[i] = massFractions[(i * Change.Length) + Water] / OneStep.Species[Water].MolarMass;
        }
    }

    public void Dispose() => full.Dispose();

    /// <summary>The most water that a mixture can make.</summary>
    private double Most(double share) => Math.Min(share * fuel[0], 2 * (1 - share) * oxidizer[1]);

    /// <summary>Also holds this thread's chemistry at the cell's conditions.</summary>
    private double[] Moles(in Cells cells, int i, double water)
    {
        double share = cells.MixtureFraction[i];
        full.Value!.Hold(new ReactorConditions(Reactor, cells.Enthalpy[i], cells.Pressure[i]), share);
        var moles = new double[Change.Length];
        for (int k = 0; k < moles.Length; k++)
        {
            moles[k] = double.Lerp(oxidizer[k], fuel[k], share) + (Change[k] * Math.Clamp(water, 0, Most(share)));
        }

        return moles;
    }

    private (double Value, double Slope) Rate(in Cells cells, int i, double water)
    {
        const double Nudge = 1e-10;
        double most = Most(cells.MixtureFraction[i]);
        Span<double> rates = stackalloc double[Change.Length], found = stackalloc double[2];
        for (int side = 0; side < 2; side++)
        {
            double here = (water - (side * Nudge * Math.Sign(water - (most / 2)))) / (1 - Stall);
            double[] moles = Moles(cells, i, here);
            full.Value!.Derivative(moles, rates);
            found[side] = (Speed * rates[Water]) + (Smoulder * (most - here));
        }

        return (found[0], (found[0] - found[1]) / (water > most / 2 ? Nudge : -Nudge));
    }

    /// <summary>Exponential Euler steps, each so short that the rate is nearly linear over it.</summary>
    private sealed class Steps(OneStepModel model) : IStepper
    {
        public StepSummary Totals => default;

        public StepSummary Advance(in Cells cells, double seconds)
        {
            for (int i = 0; i < cells.Count; i++)
            {
                ref double water = ref cells.Coordinate(0)[i];
                double stride = 2e-3 * model.Most(cells.MixtureFraction[i]);
                for (double left = seconds; left > 0 && stride > 0;)
                {
                    (double rate, double slope) = model.Rate(cells, i, water);
                    double step = Math.Min(left, slope < 0 && Math.Abs(rate / slope) < 1e-7 * stride ? left
                        : Math.Min(stride / Math.Abs(rate), slope < 0 ? -0.2 / slope : left));
                    water += rate * (Math.Abs(slope * step) < 1e-6 ? step : (Math.Exp(slope * step) - 1) / slope);
                    left -= step;
                }

                if (!cells.Temperature.IsEmpty)
                {
                    double[] moles = model.Moles(cells, i, water);
                    cells.Temperature[i] = model.full.Value!.Expand(moles, moles);
                }
            }

            return default;
        }

        public StepSummary LookupComposition(in Cells cells, Span<double> massFractions) =>
            model.LookupComposition(cells, massFractions);
    }
}
