using System.Diagnostics;

namespace ReducedKinetics.Builder;

/// <summary>Processor time, for estimates. Nothing that is built depends on it.</summary>
internal static class ProcessorClock
{
    /// <summary>Work that takes longer than this, in s, has been compiled well before it ends.</summary>
    private const double Compiled = 2;

    /// <summary>The seconds that all threads spend on some work.</summary>
    public static double Of(Action work)
    {
        TimeSpan before = Environment.CpuUsage.TotalTime;
        work();
        return (Environment.CpuUsage.TotalTime - before).TotalSeconds;
    }

    /// <summary>The same for work that will be done many times, without the compilation that its first runs pay for.</summary>
    public static double Warm(Action work)
    {
        var clock = Stopwatch.StartNew();
        double least = Of(work);
        for (int run = 0; run < 8 && clock.Elapsed.TotalSeconds < Compiled; run++)
        {
            least = Math.Min(least, Of(work));
        }

        return least;
    }
}
