namespace ReducedKinetics.Runtime;

/// <summary>
/// The flow map blended for one step length and written out, which saves three quarters of a lookup's loads. Results are the same
/// to the bit with and without it.
/// </summary>
internal sealed unsafe class BlendCache(FlowMap map, TableLayout layout)
{
    /// <summary>256 MB: what a thread may spend on it. Memory that is never written costs nothing.</summary>
    private const long MostNumbers = 1 << 26;

    /// <summary>Writing this many numbers out costs about what blending on the fly costs for one row of a cell.</summary>
    private const int NumbersPerRow = 8;

    /// <summary>Where the heap is limited, the caches leave half of it to what a stepper cannot do without.</summary>
    private static readonly long HeapShare = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2;

    private readonly NodeArray<float> records =
        NodeArray.Allocate<float>(Fits(map.LevelLength) ? map.LevelLength : 0, clear: false);
    private double written = double.NaN, wanted = double.NaN;
    private long demand;

    /// <summary>
    /// The map for a plan's remainder, once enough cells have asked for it to be worth writing, and null until then.
    /// </summary>
    public float* For(in StepPlan plan, int cells)
    {
        if (plan.Remainder != written && plan.Remainder > 0 && records.Length > 0)
        {
            (demand, wanted) = (((long)cells * plan.RemainderRepeats) + (plan.Remainder == wanted ? demand : 0), plan.Remainder);
            if (demand * NumbersPerRow * layout.RowStarts.Length >= records.Length)
            {
                if (double.IsNaN(written))
                {
                    HugePages.Request(records);
                }

                new BlendedMap(map, plan.RemainderLevel, plan.Remainder).CopyTo(records.Start, (nint)records.Length);
                (written, demand) = (plan.Remainder, 0);
            }
        }

        return plan.Remainder == written ? records.Start : null;
    }

    private static bool Fits(long numbers) =>
        numbers <= MostNumbers && GC.GetTotalMemory(forceFullCollection: false) + (numbers * sizeof(float)) <= HeapShare;
}
