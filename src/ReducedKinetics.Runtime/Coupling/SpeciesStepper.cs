using ReducedKinetics.Chemistry;

namespace ReducedKinetics.Runtime;

/// <summary>
/// The chemistry step for a host that keeps all its species. Each thread needs its own; its calls allocate nothing.
/// </summary>
/// <remarks>
/// Under <see cref="OffTable.FullKinetics"/> every cell is within <see cref="Tolerance"/>: the table's step is kept only where
/// the cell's own rates confirm it, and the other cells are integrated. Under the other policies the table is taken as a model. A
/// cell's change vanishes with the step, its mass and elements are conserved to rounding, and no mass fraction becomes negative
/// unless one was. Its result does not depend on the batch that it is in.
/// </remarks>
public sealed class SpeciesStepper
{
    /// <summary>The usual limit on a composition's distance from the grid.</summary>
    public const double DefaultDistanceLimit = 0.01;

    /// <summary>The usual <see cref="Tolerance"/>.</summary>
    public const double DefaultTolerance = 0.01;

    /// <summary>Cells at a time: enough to keep the integrator's lanes full.</summary>
    private const int BlockSize = 4 * GridBlock.Size;

    private static readonly TableAxis StepAxis = new("step", "s", 0, 0, 0);

    private readonly KineticsTable table;
    private readonly HostSpecies host;
    private readonly GasBlock block;
    private readonly GridBlock? grid;
    private readonly BatchIntegrator integrator;
    private readonly DirectStep? direct;
    private readonly TableAxis thermalAxis, mechanicalAxis;
    private readonly CellStatus[] statuses = new CellStatus[BlockSize], faults = new CellStatus[BlockSize];
    private readonly int[] chosen = new int[BlockSize];

    /// <summary>Matches the host's species with the table's.</summary>
    /// <param name="table">The table. If it holds only a mechanism, every cell is integrated, under any policy.</param>
    /// <param name="species">
    /// The host's species, in its own order. Case does not matter. It may lack species that cannot form from the others, and may
    /// have some of its own, which are left alone.
    /// </param>
    /// <param name="policy">For cells off the table or far from its grid. Full kinetics start from the host's state.</param>
    /// <param name="distanceLimit">On the Euclidean norm of a cell's mass fractions less the grid's.</param>
    /// <exception cref="ArgumentException">A species is missing or repeated. The message names the differences.</exception>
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

        table.CheckOpen();
        (this.table, Policy) = (table, policy);
        host = new HostSpecies(table.Mechanism, species);
        block = new GasBlock(BlockSize, table.Mechanism.Species.Length);
        grid = table.HasGrid ? new GridBlock(table, host, policy, distanceLimit) : null;
        integrator = BatchIntegrator.Create(table.Mechanism, table.Reactor, DefaultTolerance, InstructionSets.Best);
        direct =
            grid is null || policy == OffTable.FullKinetics ? new DirectStep(table.Gas, table.Reactor, integrator, block) : null;
        thermalAxis = Axis(TableLayout.ThermalQuantity(table.Reactor));
        mechanicalAxis = Axis(TableLayout.MechanicalQuantity(table.Reactor));

        static TableAxis Axis((string Name, string Unit) quantity) => new(quantity.Name, quantity.Unit, 0, 0, 0);
    }

    /// <summary>What happens to cells outside the table, or too far from its grid.</summary>
    public OffTable Policy { get; }

    /// <summary>The relative error allowed in a step under full kinetics, from 1e-7 to 0.1.</summary>
    public double Tolerance
    {
        get => integrator.Tolerance;
        set => integrator.Tolerance = value is >= 1e-7 and <= 0.1
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "The tolerance must be from 1e-7 to 0.1.");
    }

    /// <summary>The counters of all calls so far.</summary>
    public StepSummary Totals { get; private set; }

    internal int SpeciesCount => host.Count;

    internal BatchIntegrator Integrator => integrator;

    /// <summary>
    /// Advances the cells' mass fractions by a step of any length. A cell with no answer keeps its own, and its temperature is
    /// NaN.
    /// </summary>
    /// <exception cref="OffTableException">A cell got no answer, and the policy is not <see cref="OffTable.Skip"/>.</exception>
    public StepSummary Advance(in SpeciesCells cells, double seconds)
    {
        CheckStep(seconds);
        return Run(cells, seconds, default);
    }

    /// <summary>The same, with a step for each cell.</summary>
    /// <exception cref="OffTableException">A cell got no answer, and the policy is not <see cref="OffTable.Skip"/>.</exception>
    public StepSummary Advance(in SpeciesCells cells, ReadOnlySpan<double> seconds)
    {
        Stepper.CheckStepCount(seconds, cells.Count);
        foreach (double step in seconds)
        {
            CheckStep(step);
        }

        return Run(cells, 0, seconds);
    }

    private static void CheckStep(double seconds)
    {
        if (!(seconds is >= 0 and <= double.MaxValue))
        {
            throw new ArgumentOutOfRangeException(nameof(seconds), seconds, "A step must be finite and not negative.");
        }
    }

    private static bool IsBad(CellStatus status) => status is CellStatus.NotFinite or CellStatus.Impossible;

    private StepSummary Run(in SpeciesCells cells, double common, ReadOnlySpan<double> seconds)
    {
        table.CheckOpen();
        cells.Check(host.Count);
        StepSummary total = default;
        for (int first = 0; first < cells.Count; first += BlockSize)
        {
            int count = Math.Min(BlockSize, cells.Count - first);
            block.Seconds.AsSpan(0, count).Fill(common);
            seconds.Slice(seconds.IsEmpty ? 0 : first, seconds.IsEmpty ? 0 : count).CopyTo(block.Seconds);
            StepSummary summary = Gather(cells, first, count).Add(AskTable(count));
            ConfirmTable(count);
            summary = summary.Add(AnswerOthers(count));
            summary = summary.Add(Scatter(cells, first, count));
            total = total.Add(summary.From(first));
        }

        Totals = Totals.Add(total);
        return Outliers.Enforce(Policy, total);
    }

    private StepSummary Gather(in SpeciesCells cells, int first, int count)
    {
        cells.Enthalpy.Slice(first, count).CopyTo(block.Thermal);
        cells.Pressure.Slice(first, count).CopyTo(block.Mechanical);
        var summary = new StepSummary(count, 0, 0, null);
        Excursion fault = default;
        for (int cell = 0; cell < count; cell++)
        {
            faults[cell] = CellStatus.OnTable;
            if (!host.TryRead(cells, first + cell, block.Before(cell), ref fault) || !HasConditions(cell, ref fault))
            {
                faults[cell] = fault.Status;
                summary = summary.Note(fault with { Cell = cell });
            }
        }

        return summary;
    }

    private bool HasConditions(int cell, ref Excursion fault)
    {
        (double thermal, double mechanical) = (block.Thermal[cell], block.Mechanical[cell]);
        if (double.IsFinite(thermal) && mechanical is > 0 and <= double.MaxValue)
        {
            return true;
        }

        (TableAxis axis, double value) = double.IsFinite(thermal) ? (mechanicalAxis, mechanical) : (thermalAxis, thermal);
        fault = new Excursion(cell, double.IsFinite(value) ? CellStatus.Impossible : CellStatus.NotFinite, axis, value, 0, 0);
        return false;
    }

    private StepSummary AskTable(int count)
    {
        StepSummary summary = default;
        block.Temperature.AsSpan(0, count).Fill(TemperatureSearch.Moderate);
        block.IsGood.AsSpan(0, count).Clear();
        statuses.AsSpan(0, count).Fill(CellStatus.NoGrid);
        for (int first = 0; grid is not null && first < count; first += GridBlock.Size)
        {
            summary = summary.Add(grid.Advance(block, first, statuses.AsSpan(first, Math.Min(GridBlock.Size, count - first))));
        }

        for (int cell = 0; cell < count; cell++)
        {
            if (IsBad(faults[cell]))
            {
                (statuses[cell], block.IsGood[cell]) = (faults[cell], false);
            }
            else if (block.IsGood[cell] && block.Seconds[cell] == 0)
            {
                block.Before(cell).CopyTo(block.After(cell));
            }
        }

        return summary;
    }

    private void ConfirmTable(int count)
    {
        int found = 0;
        for (int cell = 0; direct is not null && cell < count; cell++)
        {
            chosen[found] = cell;
            found += block.IsGood[cell] && block.Seconds[cell] > 0 ? 1 : 0;
        }

        integrator.Judge(block, chosen.AsSpan(0, found));
        foreach (int cell in chosen.AsSpan(0, found))
        {
            statuses[cell] = block.IsGood[cell] ? CellStatus.OnTable : CellStatus.AboveTolerance;
        }
    }

    /// <summary>
    /// Refuses the cells off the table that have no temperature, and integrates the rest if the policy says so.
    /// </summary>
    private StepSummary AnswerOthers(int count)
    {
        StepSummary summary = default;
        int found = 0, possible = 0;
        for (int cell = 0; cell < count; cell++)
        {
            chosen[found] = cell;
            found += statuses[cell] == CellStatus.OnTable || IsBad(statuses[cell]) ? 0 : 1;
        }

        integrator.FindTemperatures(block, chosen.AsSpan(0, found), isAfter: false);
        foreach (int cell in chosen.AsSpan(0, found))
        {
            if (HasTemperature(cell, ref summary))
            {
                chosen[possible++] = cell;
            }
        }

        direct?.Advance(chosen.AsSpan(0, possible));
        foreach (int cell in chosen.AsSpan(0, direct is null ? 0 : possible))
        {
            if (!block.IsGood[cell])
            {
                Refuse(new Excursion(cell, CellStatus.IntegrationFailed, StepAxis, block.Seconds[cell], 0, 0), ref summary);
            }
        }

        return summary;
    }

    private bool HasTemperature(int cell, ref StepSummary summary)
    {
        bool has = block.Temperature[cell] is >= TemperatureSearch.Coldest and <= TemperatureSearch.Hottest;
        if (!has)
        {
            Refuse(new Excursion(cell, CellStatus.Impossible, thermalAxis, block.Thermal[cell], 0, 0), ref summary);
        }

        return has;
    }

    private void Refuse(in Excursion fault, ref StepSummary summary)
    {
        (statuses[fault.Cell], block.IsGood[fault.Cell]) = (fault.Status, false);
        summary = summary.Note(fault);
    }

    private StepSummary Scatter(in SpeciesCells cells, int first, int count)
    {
        // The host keeps its own enthalpy, so a new composition is an answer only if it has a temperature there.
        StepSummary summary = default;
        int found = 0, offTable = 0, unanswered = 0;
        for (int cell = 0; cell < count; cell++)
        {
            chosen[found] = cell;
            found += block.IsGood[cell] ? 1 : 0;
        }

        integrator.FindTemperatures(block, chosen.AsSpan(0, found), isAfter: true);
        for (int cell = 0; cell < count; cell++)
        {
            bool isAnswered = block.IsGood[cell] && HasTemperature(cell, ref summary);
            offTable += statuses[cell] == CellStatus.OnTable ? 0 : 1;
            if (!isAnswered)
            {
                block.Temperature[cell] = double.NaN;
                unanswered++;
            }
            else if (block.Seconds[cell] > 0)
            {
                host.Write(cells, first + cell, block.After(cell));
            }
        }

        if (!cells.Temperature.IsEmpty)
        {
            block.Temperature.AsSpan(0, count).CopyTo(cells.Temperature[first..]);
        }

        if (!cells.Status.IsEmpty)
        {
            statuses.AsSpan(0, count).CopyTo(cells.Status[first..]);
        }

        return summary with { OffTable = offTable, Unanswered = unanswered };
    }
}
