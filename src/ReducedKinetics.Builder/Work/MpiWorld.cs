using ReducedKinetics.Chemistry;

namespace ReducedKinetics.Builder;

/// <summary>
/// The ranks of an MPI job as the workers of a build. Rank 0 hands each request to whichever other rank is free.
/// </summary>
/// <remarks>If a rank dies or fails the whole job ends, and the next run resumes from the checkpoints.</remarks>
internal sealed class MpiWorld : IBuildWorkers, IDisposable
{
    private const int FailedComputation = 1;

    private readonly MpiLibrary mpi;
    private readonly TextWriter errors;
    private readonly Dictionary<int, int> busy = [];

    private MpiWorld(MpiLibrary mpi, TextWriter errors) => (this.mpi, this.errors) = (mpi, errors);

    /// <summary>Whether this is rank 0, which runs the build. The others call <see cref="Serve"/>.</summary>
    public bool IsRoot => mpi.Rank == 0;

    /// <summary>The number of ranks.</summary>
    public int Size => mpi.Size;

    /// <summary>Loads the MPI library of the launcher, and joins its job. It can be called once in a process.</summary>
    /// <exception cref="ComputationException">No MPI library could be loaded, or it is not the launcher's.</exception>
    public static MpiWorld Join(TextWriter errors) => new(new MpiLibrary(), errors);

    /// <summary>Answers rank 0's requests until it is done.</summary>
    public void Serve() => OrAbort(() =>
    {
        while (mpi.Receive(0) is { Length: > 0 } request)
        {
            mpi.Send(0, BuildWorker.Answer(request));
        }
    });

    /// <inheritdoc/>
    public void Run(int count, Func<int, byte[]> request, Action<int, byte[]> answered)
    {
        for (int next = 0; next < count || busy.Count > 0;)
        {
            if (Size == 1)
            {
                answered(next, BuildWorker.Answer(request(next++)));
                continue;
            }

            foreach (int rank in Enumerable.Range(1, Size - 1).Where(rank => next < count && !busy.ContainsKey(rank)))
            {
                byte[] message = request(next);
                OrAbort(() => mpi.Send(rank, message));
                busy[rank] = next++;
            }

            int finished = mpi.WaitForAny([.. busy.Keys]);
            byte[] answer = [];
            OrAbort(() => answer = mpi.Receive(finished));
            busy.Remove(finished, out int number);
            answered(number, answer);
        }
    }

    /// <summary>Leaves the job. Rank 0 first lets the others finish what they are doing, and dismisses them.</summary>
    public void Dispose() => OrAbort(() =>
    {
        for (int rank = 1; IsRoot && rank < Size; rank++)
        {
            if (busy.Remove(rank))
            {
                mpi.Receive(rank);
            }

            mpi.Send(rank, []);
        }

        mpi.Finish();
    });

    // A rank that fails within an exchange cannot leave in order: its partner would wait for the rest, and MPI_Finalize for both.
    private void OrAbort(Action exchange)
    {
        try
        {
            exchange();
        }
        catch (Exception failure)
        {
            try
            {
                string cause = failure.GetBaseException() is OutOfMemoryException ? "it ran out of memory" : failure.Message;
                errors.WriteLine(
                    $"Rank {mpi.Rank} failed: {cause.TrimEnd('.')}. Run the build again to resume from its checkpoints.");
                errors.Flush();
            }
            finally
            {
                mpi.Abort(FailedComputation);
            }
        }
    }
}
