using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;

namespace ReducedKinetics.Tests.Support;

/// <summary>
/// Feeds a reader damaged input. It may give a result or its own kind of error, but never fail otherwise, hang, or take 1 GB.
/// </summary>
/// <remarks>validation/fuzz/run sets the RK_FUZZ variables for a longer search, and judges the times in its report.</remarks>
internal static class Fuzzer
{
    private const long MostBytes = 1L << 30;

    private static readonly int Runs = Setting("RK_FUZZ_RUNS", 300), FirstSeed = Setting("RK_FUZZ_SEED", 0);

    public static async Task Run<TInput, TRefusal>(
        TInput valid, Func<TInput, Random, TInput> damage, Action<TInput> read, [CallerMemberName] string name = "")
        where TRefusal : Exception
    {
        read(valid);
        (int refused, long mostBytes, TimeSpan longest, int slowest) = (0, 0, TimeSpan.Zero, 0);
        for (int seed = FirstSeed; seed < FirstSeed + Runs; seed++)
        {
            TInput input = damage(valid, new Random(seed));
            TimeSpan start = Environment.CpuUsage.TotalTime;
            try
            {
                (bool isRefused, long bytes) =
                    await Task.Run(() => Try<TRefusal>(() => read(input))).WaitAsync(TimeSpan.FromMinutes(1));
                Assert.InRange(bytes, 0, MostBytes);
                (refused, mostBytes) = (refused + (isRefused ? 1 : 0), Math.Max(mostBytes, bytes));
            }
            catch (Exception failure)
            {
                Assert.Fail($"Seed {seed}: {failure}\n{input}");
            }

            TimeSpan spent = Environment.CpuUsage.TotalTime - start;
            (longest, slowest) = spent > longest ? (spent, seed) : (longest, slowest);
        }

        // Both outcomes must occur, or the damage explores nothing.
        Assert.InRange(refused, Runs / 5, Runs - 1);
        if (Environment.GetEnvironmentVariable("RK_FUZZ_REPORT") is { } report)
        {
            var line = new JsonObject
            {
                ["name"] = name,
                ["runs"] = Runs,
                ["refused"] = refused,
                ["bytes"] = mostBytes,
                ["seconds"] = longest.TotalSeconds,
                ["slowest"] = slowest,
            };
            await File.AppendAllLinesAsync(report, [line.ToJsonString()]);
        }
    }

    private static (bool IsRefused, long Bytes) Try<TRefusal>(Action read)
        where TRefusal : Exception
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        bool isRefused = false;
        try
        {
            read();
        }
        catch (TRefusal refusal) when (refusal.InnerException is not OutOfMemoryException)
        {
            Assert.NotEmpty(refusal.Message);
            isRefused = true;
        }

        return (isRefused, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    private static int Setting(string name, int usual) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : usual;
}
