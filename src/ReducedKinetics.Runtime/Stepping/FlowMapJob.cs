using System.Numerics;
using System.Runtime.CompilerServices;

namespace ReducedKinetics.Runtime;

/// <summary>Advances a batch of cells along the flow map, a block at a time.</summary>
/// <param name="table">The table.</param>
/// <param name="policy">What to do outside it.</param>
/// <param name="plan">The step.</param>
/// <param name="blended">The map for the plan's remainder if it has been written out, or else null.</param>
/// <param name="instructions">The width to work at.</param>
internal unsafe struct FlowMapJob(
    TableContents table, OffTable policy, StepPlan plan, float* blended, InstructionSet instructions)
    : ICellJob, IBlockWork, IPointWork
{
    private PinnedCells cells;
    private Outliers outliers;
    private double* scratch;
    private int stride;
    private StepPlan plan = plan;

    /// <summary>If not null, a step for each cell, in place of the plan.</summary>
    public double* Seconds { get; init; }

    public StepSummary Run(in PinnedCells batch)
    {
        stride = Seconds is null ? Math.Min(batch.Count, Stencils.BlockSize) : 1;
        double* space = stackalloc double[ScratchSize(stride)];
        scratch = space;
        (cells, outliers) = (batch, new Outliers(table, policy, batch));
        if (Seconds is null)
        {
            instructions.ForEachBlock(batch.Count, stride, ref this);
        }

        for (int cell = 0; Seconds is not null && cell < batch.Count; cell++)
        {
            plan = new StepPlan(table.FlowMap, Seconds[cell], table.Layout.SliceCount > 1);
            Run<ScalarLane>(cell, 1);
        }

        return outliers.Summary;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<T>(int first, int count)
        where T : struct, ILanes<T>
    {
        AxisValues values = cells.Values.From(first);
        MapKernel kernel = Follow<T>(values, count, scratch, stride);
        if (!Commit<T>(kernel, values, cells.TemperatureFrom(first), count))
        {
            for (int slot = 0; slot < count; slot++)
            {
                if (double.IsNaN(kernel.Stencils.Misses[slot]))
                {
                    outliers.Handle(first + slot, ref this);
                }
            }
        }
    }

    public readonly bool TryAnswer(int cell, double* point)
    {
        double* space = stackalloc double[ScratchSize(1)];
        MapKernel kernel = Follow<ScalarLane>(AxisValues.OfPoint(point, table.Layout.Axes.Length), 1, space, 1);
        return Commit<ScalarLane>(kernel, cells.Values.From(cell), cells.TemperatureFrom(cell), 1);
    }

    public readonly void LeaveUnanswered(int cell) => cells.SetTemperature(cell, double.NaN);

    /// <summary>
    /// The coordinate after a lookup. Rounding must not take it below the table, where a host would see a negative amount.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Moved<T>(double* start, MapKernel.Column increments, nint cell, T lowest)
        where T : struct, ILanes<T> => T.Max(T.Load(start + cell) + increments.Load<T>(cell), lowest);

    /// <summary>Marks the cells that end too cold, or whose record is NaN, as missed too. True if none is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool MarkMasked<T>(in MapKernel kernel, double* temperature, int count)
        where T : struct, ILanes<T>
    {
        double* misses = kernel.Stencils.Misses;
        MapKernel.Column temperatures = kernel.Result(kernel.Stencils.Layout.Dimension);
        T allHeld = ~T.All(0);
        for (nint cell = 0; cell < count; cell += T.Count)
        {
            T kelvin = temperatures.Load<T>(cell) | T.Load(misses + cell);
            T held = T.IsAtMost(T.All(TableLayout.Coldest), kelvin);
            T.Store(~held, misses + cell);
            allHeld &= held;
            if (temperature is not null)
            {
                T.Store(kelvin | ~held, temperature + cell);
            }
        }

        return T.IsAllSet(allHeld);
    }

    /// <summary>Writes the new state of each cell that the table held. True if it held them all.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static bool Commit<T>(in MapKernel kernel, in AxisValues destination, double* temperature, int count)
        where T : struct, ILanes<T>
    {
        bool allHeld = MarkMasked<T>(kernel, temperature, count);
        TableLayout layout = kernel.Stencils.Layout;
        double* misses = kernel.Stencils.Misses;
        for (int k = 0; k < layout.Dimension; k++)
        {
            int axis = layout.AxisOf(k);
            double* start = kernel.Stencils.Clamped(axis), result = destination[axis];
            T lowest = T.All(layout.Axes[axis].Lowest);
            MapKernel.Column increments = kernel.Result(k);
            for (nint cell = 0; cell < count; cell += T.Count)
            {
                T moved = Moved(start, increments, cell, lowest);
                T.Store(T.Select(T.Load(misses + cell), T.Load(result + cell), moved), result + cell);
            }
        }

        return allHeld;
    }

    /// <summary>Makes the result of one lookup the input of the next. A cell that was missed goes on as NaN.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void Relay<T>(in MapKernel kernel, ref AxisValues values, double* between, int count)
        where T : struct, ILanes<T>
    {
        MarkMasked<T>(kernel, null, count);
        TableLayout layout = kernel.Stencils.Layout;
        for (int k = 0; k < layout.Dimension; k++)
        {
            int axis = layout.AxisOf(k);
            double* start = kernel.Stencils.Clamped(axis), result = between + (k * kernel.Stencils.Stride);
            T lowest = T.All(layout.Axes[axis].Lowest);
            MapKernel.Column increments = kernel.Result(k);
            for (nint cell = 0; cell < count; cell += T.Count)
            {
                T.Store(Moved(start, increments, cell, lowest) | T.Load(kernel.Stencils.Misses + cell), result + cell);
            }

            values[axis] = result;
        }
    }

    private readonly int ScratchSize(int length) =>
        (table.Layout.Dimension * length) + MapKernel.ScratchSize(table.Layout, length);

    /// <summary>Does the plan's lookups, and returns the kernel that holds the last one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly MapKernel Follow<T>(AxisValues values, int count, double* space, int length)
        where T : struct, ILanes<T>
    {
        FlowMap map = table.FlowMap;
        var kernel = new MapKernel(table.Layout, space + (table.Layout.Dimension * length), length);
        ulong levels = plan.Levels;
        kernel.Stencils.PlaceAmongSlices<T>(values, count);
        for (long lookup = 0; ; lookup++)
        {
            kernel.Stencils.PlaceInSlices<T>(values, count);
            if (lookup < plan.LongestRepeats || levels != 0)
            {
                int level = lookup < plan.LongestRepeats ? plan.LongestLevel : BitOperations.Log2(levels);
                levels &= ~(1UL << level);
                kernel.Interpolate<T, StoredMap>(new StoredMap(map.Records(level)), count);
            }
            else if (blended is null)
            {
                kernel.Interpolate<T, BlendedMap>(new BlendedMap(map, plan.RemainderLevel, plan.Remainder), count);
            }
            else
            {
                kernel.Interpolate<T, StoredMap>(new StoredMap(blended), count);
            }

            if (lookup == plan.Lookups - 1)
            {
                return kernel;
            }

            Relay<T>(kernel, ref values, space, count);
        }
    }
}
