namespace ReducedKinetics.Builder;

/// <summary>A piece of a build, and the keys of the slices that it needs.</summary>
internal sealed record WorkItem(string Kind, double[] Numbers, string[] Inputs)
{
    public string Key { get; } = CheckpointStore.Hash(new Message([Kind, .. Inputs], Numbers, []).Encode());
}

/// <summary>Gets pieces of a build done on threads or by workers, unless a checkpoint has the answer already.</summary>
internal sealed class WorkQueue(
    byte[] job, CheckpointStore store, BuildOptions options, Action<string, WorkItem> finished, CancellationToken cancellation)
{
    private readonly Lock reporting = new();

    /// <summary>Returns what <paramref name="digest"/> makes of each answer, in the order of the items.</summary>
    public T[] Run<T>(string stage, IReadOnlyList<WorkItem> items, Func<Message, T> digest)
        where T : class
    {
        var results = new T?[items.Count];
        ParallelOptions parallel = options.Parallel(cancellation);
        Concurrently.For(items.Count, parallel, i => results[i] = store.Find(items[i].Key) is { } known ? digest(known) : null);
        int[] due = [.. Enumerable.Range(0, items.Count).Where(i => results[i] is null)];
        Enumerable.Range(0, items.Count).Except(due).ToList().ForEach(Report);
        if (options.Workers is { } workers)
        {
            workers.Run(due.Length, i => Request(i).Encode(), (i, answer) => Finish(i, Message.Decode(answer)));
        }
        else
        {
            Concurrently.For(due.Length, parallel, i => Finish(i, BuildWorker.Answer(Request(i), cancellation)));
        }

        return results!;

        Message Request(int i) => new(
            [items[due[i]].Kind], items[due[i]].Numbers, [job, .. items[due[i]].Inputs.Select(key => store.Get(key).Blobs[0])]);

        void Finish(int i, Message answer)
        {
            cancellation.ThrowIfCancellationRequested();
            store.Put(items[due[i]].Key, BuildWorker.Succeeded(answer));
            results[due[i]] = digest(answer);
            Report(due[i]);
        }

        void Report(int item)
        {
            lock (reporting)
            {
                finished(stage, items[item]);
            }
        }
    }
}
