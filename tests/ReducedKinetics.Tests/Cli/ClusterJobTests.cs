using ReducedKinetics.Builder;
using ReducedKinetics.Cli;

namespace ReducedKinetics.Tests.Cli;

/// <summary>What a build meets on a cluster. validation/mpi/run does the same under real MPI libraries.</summary>
public sealed class ClusterJobTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    private string Place(string relative)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(folder.PathOf(relative))!);
        return folder.Write(relative, "");
    }

    private string CompileMpi(string relative)
    {
        string library = Place(relative), source = Repository.PathOf("tests/ReducedKinetics.Tests/Cli/mpi.c");
        Assert.Equal(0, OutsideTool.Run("cc", "-shared", "-fPIC", $"-DNAME=\"{relative}\"", source, "-o", library).ExitCode);
        return library;
    }

    private static (int ExitCode, string Out, string Error) RunWorker(params string[] environment) => OutsideTool.Run(
        "env", [.. environment, "dotnet", Path.Combine(AppContext.BaseDirectory, "rk.dll"), "build", "case.yaml", "--mpi"]);

    [ToolFact("cc", "--version")]
    public void AWorkerThatThrowsEndsTheJob()
    {
        (int code, _, string error) = RunWorker($"RK_MPI_LIBRARY={CompileMpi("mpi.so")}");
        Assert.Equal(1, code);
        Assert.Matches("Rank 1 failed: .* resume from its checkpoints.\nMPI_Abort", error);
        Assert.DoesNotContain("MPI_Finalize", error, StringComparison.Ordinal);
    }

    // 'rk build' exits with 2 on this exception, and with 1 on a failed computation.
    [Fact]
    public void AWorkersRefusalReachesRankZeroAsBadInput()
    {
        byte[] job = new Message(["another version"], [], []).Encode();
        var answer = Message.Decode(BuildWorker.Answer(new Message([BuildWorker.SliceKind], [0, 0, 0], [job]).Encode()));
        Assert.Contains("another version", Assert.Throws<UnsupportedCaseException>(() => BuildWorker.Succeeded(answer)).Message);
    }

    [ToolFact("cc", "--version")]
    public void TheLibraryOfTheLoadedModuleIsUsed()
    {
        Array.ForEach(["system/libmpich.so.12", "module/libmpi.so.12", "cray/libmpi_cray.so.12"], name => CompileMpi(name));
        string system = folder.PathOf("system");
        Assert.StartsWith(
            "MPI_Init in module/", RunWorker("PMI_SIZE=2", $"LD_LIBRARY_PATH={folder.PathOf("module")}:{system}").Error);
        Assert.StartsWith(
            "MPI_Init in cray/", RunWorker("LD_LIBRARY_PATH=", $"CRAY_LD_LIBRARY_PATH={folder.PathOf("cray")}").Error);
    }

    [Fact]
    public void TheLaunchersOwnLibraryComesFirst()
    {
        string own = Place("spack/lib/libmpi.so.12"), other = Place("module/libmpich.so.12"), open = Place("module/libmpi.so.40");
        var environment = new Dictionary<string, string> { ["PMI_SIZE"] = "2", ["LD_LIBRARY_PATH"] = folder.PathOf("module") };
        string[] Found() => MpiSearch.Candidates(environment.GetValueOrDefault, folder.PathOf("spack/bin/hydra_pmi_proxy"));
        Assert.Equal([own, other], Found()[..2]);
        environment["OMPI_COMM_WORLD_SIZE"] = "2";
        Assert.Equal(open, Found()[0]);
    }

    [Fact]
    public void TheNextRunDeletesWhatAKilledOneLeft()
    {
        string table = folder.PathOf("table.h5"), neighbour = folder.PathOf("other.h5");
        string[] abandoned = [PartialFiles.NameFor(table), PartialFiles.NameFor(neighbour), folder.PathOf(".rk-0a1b.partial")];
        string[] kept = [PartialFiles.NameFor(neighbour), folder.PathOf("notes.partial")];
        Array.ForEach([.. abandoned, .. kept], path => File.WriteAllText(path, ""));
        File.SetLastWriteTimeUtc(abandoned[1], DateTime.UtcNow.AddDays(-1));

        // The inner run starts while the outer one writes, and must leave its file alone.
        OutputFile.Write(table, stream =>
        {
            OutputFile.Check(table);
            stream.WriteByte(7);
        });
        Assert.Equal([7], File.ReadAllBytes(table));
        Assert.Equal(kept.Append(table).Order(), Directory.GetFiles(folder.Root).Order());
    }
}
