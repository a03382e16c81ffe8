using System.IO.Hashing;
using System.Text;

namespace ReducedKinetics.Cli;

/// <summary>Names an output's temporary file, .rk-TARGET-RANDOM.partial, and deletes those of killed runs.</summary>
/// <remarks>
/// A run locks its file while it lives. Some cluster file systems have no locks, so a file for another output must also be idle.
/// </remarks>
internal static class PartialFiles
{
    private static readonly TimeSpan LongestPause = TimeSpan.FromMinutes(10);

    public static string NameFor(string target) =>
        Path.Combine(Path.GetDirectoryName(target)!, $"{Prefix(target)}{Guid.NewGuid():N}.partial");

    public static void DeleteAbandoned(string target)
    {
        var options = new EnumerationOptions { AttributesToSkip = FileAttributes.ReparsePoint };
        foreach (FileInfo file in new FileInfo(target).Directory!.GetFiles(".rk-*.partial", options))
        {
            // Earlier releases did not name the output.
            bool isForAnother = file.Name.Count('-') > 1 && !file.Name.StartsWith(Prefix(target), StringComparison.Ordinal);
            if (!isForAnother || DateTime.UtcNow - file.LastWriteTimeUtc > LongestPause)
            {
                DeleteUnlessLocked(file.FullName);
            }
        }
    }

    private static string Prefix(string target) =>
        $".rk-{XxHash32.HashToUInt32(Encoding.UTF8.GetBytes(Path.GetFileName(target))):x8}-";

    private static void DeleteUnlessLocked(string path)
    {
        try
        {
            File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None).Dispose();
            File.Delete(path);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // It belongs to a live run, or to another user.
        }
    }
}
