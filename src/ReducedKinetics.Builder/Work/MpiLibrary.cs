using System.Runtime.InteropServices;
using ReducedKinetics.Chemistry;

namespace ReducedKinetics.Builder;

/// <summary>
/// The few MPI calls that a build needs, bound at run time to Open MPI or to MPICH and the libraries that share its ABI.
/// </summary>
/// <remarks>
/// Open MPI's handles are the addresses of global variables, and MPICH's are 32-bit constants. Both pass in a register, so one
/// signature serves. Their MPI_Status differs, so it is never used: a message's length is sent ahead of it.
/// </remarks>
internal sealed unsafe class MpiLibrary
{
    private const int Tag = 0;

    private readonly nint library, world, bytes, ignoreStatus;

    public MpiLibrary()
    {
        string? openMpiSize = Environment.GetEnvironmentVariable("OMPI_COMM_WORLD_SIZE");
        string? mpichSize = Environment.GetEnvironmentVariable("PMI_SIZE");
        string[] names = MpiSearch.Candidates(Environment.GetEnvironmentVariable, MpiSearch.Launcher());
        library = names.Select(name => NativeLibrary.TryLoad(name, out nint handle) ? handle : 0)
            .FirstOrDefault(handle => handle != 0);
        if (library == 0 || !NativeLibrary.TryGetExport(library, "MPI_Init_thread", out _))
        {
            throw new ComputationException(
                $"No MPI library could be loaded; tried {string.Join(", ", names)}. "
                + "Load your MPI module, or name the library in RK_MPI_LIBRARY.");
        }

        // The MPICH values are MPI_COMM_WORLD, MPI_BYTE and MPI_STATUS_IGNORE from its mpi.h.
        (world, bytes, ignoreStatus) = NativeLibrary.TryGetExport(library, "ompi_mpi_comm_world", out nint openWorld)
            ? (openWorld, Export("ompi_mpi_byte"), 0)
            : ((nint)0x44000000, (nint)0x4c00010d, (nint)1);
        const int Funneled = 1;
        int provided, rank, size;
        Check(((delegate* unmanaged<void*, void*, int, int*, int>)Export("MPI_Init_thread"))(null, null, Funneled, &provided));
        Check(((delegate* unmanaged<nint, int*, int>)Export("MPI_Comm_rank"))(world, &rank));
        Check(((delegate* unmanaged<nint, int*, int>)Export("MPI_Comm_size"))(world, &size));
        (Rank, Size) = (rank, size);

        // A library that is not the launcher's starts every process as a job of its own, and all would write the same table.
        string? launchedSize = openMpiSize ?? mpichSize ?? Environment.GetEnvironmentVariable("SLURM_STEP_NUM_TASKS");
        if (size == 1 && int.TryParse(launchedSize, out int launched) && launched > 1)
        {
            Finish();
            throw new ComputationException(
                $"{launched} processes were launched, but the MPI library sees one. "
                + "Name the launcher's library in RK_MPI_LIBRARY.");
        }
    }

    public int Rank { get; }

    public int Size { get; }

    public void Send(int rank, byte[] message)
    {
        var send = (delegate* unmanaged<void*, int, nint, int, int, nint, int>)Export("MPI_Send");
        int length = message.Length;
        Check(send(&length, sizeof(int), bytes, rank, Tag, world));
        fixed (byte* start = message)
        {
            Check(send(start, length, bytes, rank, Tag, world));
        }
    }

    public byte[] Receive(int rank)
    {
        var receive = (delegate* unmanaged<void*, int, nint, int, int, nint, nint, int>)Export("MPI_Recv");
        int length;
        WaitForAny([rank]);
        Check(receive(&length, sizeof(int), bytes, rank, Tag, world, ignoreStatus));
        var message = new byte[length];
        fixed (byte* start = message)
        {
            Check(receive(start, length, bytes, rank, Tag, world, ignoreStatus));
        }

        return message;
    }

    /// <summary>
    /// Returns a rank that has sent a message. It sleeps between looks, where MPI's own waiting would spin on a core.
    /// </summary>
    public int WaitForAny(int[] ranks)
    {
        var probe = (delegate* unmanaged<int, int, nint, int*, nint, int>)Export("MPI_Iprobe");
        while (true)
        {
            foreach (int rank in ranks)
            {
                int hasArrived;
                Check(probe(rank, Tag, world, &hasArrived, ignoreStatus));
                if (hasArrived != 0)
                {
                    return rank;
                }
            }

            Thread.Sleep(2);
        }
    }

    public void Finish() => Check(((delegate* unmanaged<int>)Export("MPI_Finalize"))());

    /// <summary>Ends every rank of the job, with this exit code.</summary>
    public void Abort(int exitCode)
    {
        _ = ((delegate* unmanaged<nint, int, int>)Export("MPI_Abort"))(world, exitCode);
        Environment.Exit(exitCode);
    }

    private static void Check(int code)
    {
        if (code != 0)
        {
            throw new ComputationException(
                $"An MPI call failed with code {code}. Run the build again to resume from its checkpoints.");
        }
    }

    private nint Export(string name) => NativeLibrary.GetExport(library, name);
}
