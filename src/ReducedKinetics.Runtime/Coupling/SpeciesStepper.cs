using ReducedKinetics.Chemistry;

namespace ReducedKinetics.Runtime;

/// <summary>
/// The chemistry step for a host that keeps all its species. Each thread needs its own; its calls allocate nothing.
/// </summary>
/// <remarks>
/// A cell goes to the point of the grid with its coordinates, however short the step, and then along the flow map. Its mass and
/// elements are conserved to rounding, and no mass fraction becomes negative unless one was. Species that the table's streams
/// cannot form stay as they are.
/// </remarks>
public sealed class SpeciesStepper
{
    /// <summary>The usual limit on a composition's distance from the grid.</summary>
    public const double DefaultDistanceLimit = 0.01;

    // A cell on the table and this near its grid is spared the search for a temperature.
    private const double SurelyAGas = 0.1;

    // Transport lets the sum of the mass fractions drift, but never this far.
    private const double LargestMassError = 0.5;

    private readonly KineticsTable table;
    private readonly IdealGas gas;
    private readonly int[] places;
    private readonly double[] moles;
    private readonly GridBlock block;
    private readonly ElementBalance balance;
    private readonly CompositionIntegrator? fullKinetics;
    private readonly TableAxis distanceAxis;
    private readonly CellStatus[] statuses = new CellStatus[GridBlock.Size];
    private readonly bool[] answered = new bool[GridBlock.Size];

    /// <summary>Matches the host's species with the table's.</summary>
    /// <param name="table">The table.</param>
    /// <param name="species">The names of all the mechanism's species, in the host's order. Case does not matter.</param>
    /// <param name="policy">For cells off the table or far from its grid. Full kinetics start from the host's state.</param>
    /// <param name="distanceLimit">On the Euclidean norm of a cell's mass fractions less the grid's.</param>
    /// <exception cref="ArgumentException">The species are not the mechanism's. The message names the differences.</exception>
    public SpeciesStepper(
        KineticsTable table,
        IReadOnlyList<string> species,
        OffTable policy = OffTable.Error,
        double distanceLimit = DefaultDistanceLimit)
    {
        if (!Enum.IsDefined(policy))
        {
            throw new ArgumentOutOfRangeException(nameof(policy), $"There is no off-table policy {(int)policy}.");
        }

        if (!(distanceLimit > 0))
        {
            throw new ArgumentOutOfRangeException(nameof(distanceLimit), "The limit on the distance must be positive.");
        }

        (this.table, gas, Policy) = (table, table.Contents.Gas, policy);
        places = SpeciesOrder.Match(table.Mechanism, species);
        moles = new double[places.Length];
        block = new GridBlock(table, policy == OffTable.Clamp, distanceLimit);
        int[] held = HeldSpecies.ByFitnessToCarry(table.Contents);
        balance = new ElementBalance(table.Mechanism, held);
        fullKinetics = policy == OffTable.FullKinetics ? new CompositionIntegrator(table.Mechanism, held) : null;
        distanceAxis = new TableAxis("distance_from_the_grid", "1", 0, 0, distanceLimit);
    }

    /// <summary>What happens to cells outside the table, or too far from its grid.</summary>
    public OffTable Policy { get; }

    /// <summary>The counters of all calls so far.</summary>
    public StepSummary Totals { get; private set; }

    internal int SpeciesCount => places.Length;

    /// <summary>Advances the cells' mass fractions. A cell with no answer keeps its own, and its temperature is NaN.</summary>
    /// <exception cref="OffTableException">A cell got no answer, and the policy is not <see cref="OffTable.Skip"/>.</exception>
    public StepSummary Advance(in SpeciesCells cells, double seconds)
    {
        Stepper.CheckStep(seconds);
        cells.Check(places.Length);
        var summary = new StepSummary(cells.Count, 0, 0, null);
        for (int first = 0; first < cells.Count; first += GridBlock.Size)
        {
            int count = Math.Min(GridBlock.Size, cells.Count - first);
            Gather(cells, first, count);
            if (block.Advance(cells.Enthalpy.Slice(first, count), cells.Pressure.Slice(first, count), seconds) is { } left)
            {
                summary = summary.Add(new StepSummary(0, 0, 0, left with { Cell = first + left.Cell }));
            }

            for (int slot = 0; slot < count; slot++)
            {
                bool isHeld = block.Status(slot) == CellStatus.OnTable && block.IsNear(slot)
                    && balance.TryRestore(block.Before(slot), block.After(slot))
                    && (block.Distance(slot) <= SurelyAGas || IsAGas(cells, first + slot, slot));
                (statuses[slot], answered[slot]) =
                    isHeld ? (CellStatus.OnTable, true) : ApplyPolicy(cells, first + slot, slot, seconds, ref summary);
            }

            Scatter(cells, first, count);
        }

        Totals = Totals.Add(summary);
        return Outliers.Enforce(Policy, summary);
    }

    private static ReactorConditions Conditions(ReactorKind reactor, in SpeciesCells cells, int cell) =>
        new(reactor, cells.Enthalpy[cell], cells.Pressure[cell]);

    private void Gather(in SpeciesCells cells, int first, int count)
    {
        (int cellStride, int speciesStride) = cells.Strides(places.Length);
        ReadOnlySpan<int> order = places;
        for (int slot = 0; slot < count; slot++)
        {
            Span<double> own = cells.MassFractions[((first + slot) * cellStride)..], before = block.Before(slot)[..order.Length];
            for (int i = 0; i < order.Length; i++)
            {
                before[i] = own[order[i] * speciesStride];
            }
        }
    }

    private (CellStatus Status, bool IsAnswered) ApplyPolicy(
        in SpeciesCells cells, int cell, int slot, double seconds, ref StepSummary summary)
    {
        CellStatus status = block.Status(slot);
        Excursion? far = null;
        if (status == CellStatus.OnTable)
        {
            status = CellStatus.FarFromGrid;
            far = new Excursion(cell, status, distanceAxis, block.Distance(slot), 0, distanceAxis.High);
        }

        Span<double> before = block.Before(slot), after = block.After(slot);
        bool isAnswered = status != CellStatus.NotFinite && (Policy == OffTable.Clamp
            ? !double.IsNaN(block.Temperature(slot)) && balance.TryRestore(before, after)
            : fullKinetics?.TryAdvance(Conditions(table.Reactor, cells, cell), before, after, seconds) == true)
            && IsAGas(cells, cell, slot);
        summary = summary.Add(new StepSummary(0, 1, isAnswered ? 0 : 1, far));
        return (status, isAnswered);
    }

    // The host keeps its own mass, enthalpy and pressure, so a new composition is an answer only if a gas can have them.
    private bool IsAGas(in SpeciesCells cells, int cell, int slot)
    {
        double mass = 0;
        foreach (double fraction in block.After(slot))
        {
            mass += fraction;
        }

        ReactorConditions conditions = Conditions(table.Reactor, cells, cell);
        return Math.Abs(mass - 1) <= LargestMassError && conditions.Mechanical > 0
            && Temperature(conditions, block.After(slot), block.Temperature(slot)) > 0;
    }

    private void Scatter(in SpeciesCells cells, int first, int count)
    {
        (int cellStride, int speciesStride) = cells.Strides(places.Length);
        ReadOnlySpan<int> order = places;
        for (int slot = 0; slot < count; slot++)
        {
            Span<double> own = cells.MassFractions[((first + slot) * cellStride)..];
            Span<double> result = (answered[slot] ? block.After(slot) : block.Before(slot))[..order.Length];
            for (int i = 0; i < order.Length; i++)
            {
                own[order[i] * speciesStride] = result[i];
            }
        }

        for (int slot = 0; slot < count && !cells.Temperature.IsEmpty; slot++)
        {
            cells.Temperature[first + slot] = answered[slot]
                ? Temperature(Conditions(table.Reactor, cells, first + slot), block.After(slot), block.Temperature(slot))
                : double.NaN;
        }

        if (!cells.Status.IsEmpty)
        {
            statuses.AsSpan(0, count).CopyTo(cells.Status[first..]);
        }
    }

    private double Temperature(ReactorConditions conditions, ReadOnlySpan<double> massFractions, double guess)
    {
        gas.FromMassFractions(massFractions, moles);
        return conditions.Kind switch
        {
            ReactorKind.ConstantPressure => gas.TemperatureAtEnthalpy(moles, conditions.Thermal, guess),
            ReactorKind.ConstantVolume => gas.TemperatureAtEnergy(moles, conditions.Thermal, guess),
            _ => conditions.Thermal,
        };
    }
}
