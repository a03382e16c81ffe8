using ReducedKinetics.Builder;
using ReducedKinetics.Chemistry;

namespace ReducedKinetics.Tests.Builder;

public sealed class CheckpointTests : IDisposable
{
    private static readonly CombustionCase Narrow =
        ShippedCase.ForIgnition with { Temperature = new(1200, 1240), Tolerance = 0.05 };
    private static readonly Lazy<byte[]> Uninterrupted =
        new(() => ShippedCase.Bytes(TableBuilder.Build(Narrow, new BuildOptions { Threads = 3 })));

    private readonly ScratchFolder folder = new();
    private readonly List<string> notices = [];
    private readonly Relay workers = new();

    private string Checkpoints => folder.PathOf("checkpoints");

    public void Dispose() => folder.Dispose();

    private TableDraft Draft(CombustionCase combustion) =>
        TableBuilder.Draft(
            combustion, new BuildOptions { CheckpointFolder = Checkpoints, Notice = notices.Add, Workers = workers });

    private void Interrupt(CombustionCase combustion)
    {
        workers.Limit = 1;
        Assert.Throws<IOException>(() => Draft(combustion));
        (workers.Limit, workers.Answers) = (int.MaxValue, 0);
    }

    private void FinishWithTheSameBytes()
    {
        TableDraft draft = Draft(Narrow);
        using var stream = new MemoryStream();
        draft.Save(stream);
        Assert.True(stream.ToArray().AsSpan().SequenceEqual(Uninterrupted.Value));
        draft.DiscardCheckpoints();
    }

    [Fact]
    public void AnInterruptedBuildResumesWithoutRepeatingItsWork()
    {
        Interrupt(Narrow);
        Draft(Narrow);
        Assert.EndsWith("resuming from 1 checkpoints.", Assert.Single(notices), StringComparison.Ordinal);
        Assert.Equal(Directory.GetFiles(Checkpoints).Length - 1, workers.Answers);
        workers.Limit = 0;
        FinishWithTheSameBytes();
        Assert.False(Directory.Exists(Checkpoints));
    }

    [Fact]
    public void ACaseThatIsRefusedLeavesEarlierCheckpointsAlone()
    {
        Interrupt(Narrow);
        var options = new BuildOptions { CheckpointFolder = Checkpoints, MostSlices = 1 };
        Assert.Throws<UnsupportedCaseException>(() => TableBuilder.Draft(Narrow with { Pressure = new(1e5, 2e5) }, options));
        Assert.Single(Directory.GetFiles(Checkpoints));
    }

    [Fact]
    public void ADamagedCheckpointIsNotUsed()
    {
        Interrupt(Narrow);
        string file = Assert.Single(Directory.GetFiles(Checkpoints));
        byte[] bytes = File.ReadAllBytes(file);
        bytes[bytes.Length / 2] ^= 1;
        File.WriteAllBytes(file, bytes);
        FinishWithTheSameBytes();
        Assert.Contains(notices, notice => notice.Contains("is damaged, so it is not used", StringComparison.Ordinal));
    }

    [Fact]
    public void CheckpointsOfAnotherCaseAreNotUsedAndOtherFilesAreLeftAlone()
    {
        Interrupt(Narrow with { Pressure = new(1.1e5, 1.1e5) });
        File.WriteAllText(Path.Combine(Checkpoints, "notes.msgpack"), "mine");
        FinishWithTheSameBytes();
        Assert.Contains("from another case", Assert.Single(notices), StringComparison.Ordinal);
        Assert.Equal(["mine"], Directory.GetFiles(Checkpoints).Select(File.ReadAllText));
    }

    /// <summary>Passes requests as bytes, last first, and dies after a number of them.</summary>
    private sealed class Relay : IBuildWorkers
    {
        public int Limit { get; set; } = int.MaxValue;

        public int Answers { get; set; }

        public void Run(int count, Func<int, byte[]> request, Action<int, byte[]> answered)
        {
            for (int i = count - 1; i >= 0; i--, Answers++)
            {
                answered(i, Answers < Limit ? BuildWorker.Answer(request(i)) : throw new IOException("The worker died."));
            }
        }
    }
}
