using System.Collections.Concurrent;
using System.IO.Hashing;
using ReducedKinetics.Chemistry;

namespace ReducedKinetics.Builder;

/// <summary>Keeps the answers of a build under the hashes of their requests, in a folder or else in memory.</summary>
/// <remarks>
/// A file is named JOB-REQUEST.msgpack, and holds the answer followed by a MessagePack bin of 16 bytes: the XXH128 of its name
/// and the answer. Only files of that form are ever deleted.
/// </remarks>
internal sealed class CheckpointStore
{
    private const string Extension = ".msgpack", Partial = ".partial";
    private const int SealLength = 18;

    private readonly ConcurrentDictionary<string, Message> memory = [];
    private readonly string? folder;
    private readonly string prefix;
    private readonly Action<string>? notice;

    public CheckpointStore(string? folder, byte[] job, Action<string>? notice)
    {
        (this.folder, prefix, this.notice) = (folder, Hash(job)[..16] + "-", notice);
        if (folder is null)
        {
            return;
        }

        Directory.CreateDirectory(folder);
        ILookup<bool, string> found = OwnFiles(folder)
            .ToLookup(path => Path.GetFileName(path).StartsWith(prefix, StringComparison.Ordinal));
        if (found[false].Any())
        {
            notice?.Invoke(
                $"{folder}: its checkpoints are from another case or another version of this program, so they are deleted.");
        }

        if (found[true].Count(path => path.EndsWith(Extension, StringComparison.Ordinal)) is > 0 and var count)
        {
            notice?.Invoke($"{folder}: resuming from {count} checkpoints.");
        }

        found[false].Concat(found[true].Where(path => path.EndsWith(Partial, StringComparison.Ordinal)))
            .ToList().ForEach(File.Delete);
    }

    /// <summary>A file for other work, which is cleared up with the checkpoints. Null if they are in memory.</summary>
    public string? ScratchPath => folder is null ? null : PathOf(new string('0', 32)) + Partial;

    /// <summary>The bytes that checkpoints of any build take in a folder.</summary>
    public static long BytesIn(string? folder) => OwnFiles(folder).Sum(path => new FileInfo(path).Length);

    public static string Hash(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(XxHash128.Hash(bytes));

    /// <summary>The answer, or null if it is missing or damaged.</summary>
    public Message? Find(string key)
    {
        if (folder is null || !File.Exists(PathOf(key)))
        {
            return memory.GetValueOrDefault(key);
        }

        byte[] bytes = File.ReadAllBytes(PathOf(key));
        var answer = new ArraySegment<byte>(bytes, 0, Math.Max(bytes.Length - SealLength, 0));
        if (bytes.AsSpan(answer.Count).SequenceEqual(Seal(key, [answer])))
        {
            return Message.Decode(answer);
        }

        notice?.Invoke($"{PathOf(key)}: this checkpoint is damaged, so it is not used.");
        File.Delete(PathOf(key));
        return null;
    }

    public Message Get(string key) => Find(key)
        ?? throw new ComputationException(
            $"{folder}: a checkpoint was deleted or damaged during the build. Run it again to replace that one.");

    public void Put(string key, Message answer)
    {
        if (folder is null)
        {
            memory[key] = answer;
            return;
        }

        List<ArraySegment<byte>> pieces = answer.Pieces();
        using (FileStream file = File.Create(PathOf(key) + Partial))
        {
            pieces.ForEach(piece => file.Write(piece));
            file.Write(Seal(key, pieces));
        }

        File.Move(PathOf(key) + Partial, PathOf(key), overwrite: true);
    }

    public void Discard()
    {
        memory.Clear();
        OwnFiles(folder).ToList().ForEach(File.Delete);
        if (Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any())
        {
            Directory.Delete(folder);
        }
    }

    private byte[] Seal(string key, List<ArraySegment<byte>> answer)
    {
        var hash = new XxHash128();
        hash.Append(System.Text.Encoding.ASCII.GetBytes(prefix + key));
        answer.ForEach(piece => hash.Append(piece));
        return [MessagePack.MessagePackCode.Bin8, 16, .. hash.GetCurrentHash()];
    }

    private string PathOf(string key) => Path.Combine(folder!, prefix + key + Extension);

    private static IEnumerable<string> OwnFiles(string? folder) => Directory.Exists(folder)
        ? Directory.EnumerateFiles(folder, $"{new string('?', 16)}-{new string('?', 32)}{Extension}*")
        : [];
}
