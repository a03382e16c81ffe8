using System.Runtime.InteropServices;
using System.Text;

namespace ReducedKinetics.Cli;

/// <summary>
/// Writes a file under a temporary name and then renames it, so that a failed run leaves an earlier file intact.
/// </summary>
internal static class OutputFile
{
    private static readonly PosixSignal[] Interruptions = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP];

    /// <summary>
    /// Refuses, before any work is done, a path that cannot be written or that is one of the run's inputs. It also frees the
    /// room that killed runs left taken in that folder.
    /// </summary>
    public static void Check(string path, params IEnumerable<string?> inputs)
    {
        if (string.IsNullOrWhiteSpace(path))
        {
            throw new UsageException("The name of the output file is empty.");
        }

        string target = Resolve(path);
        if (Directory.Exists(target))
        {
            throw new UsageException($"{path}: this is a folder. Name a file to write.");
        }

        if (!Directory.Exists(Path.GetDirectoryName(target)))
        {
            throw new UsageException($"{path}: the folder to write it in does not exist.");
        }

        if (inputs.Any(input => !string.IsNullOrEmpty(input) && Resolve(input) == target))
        {
            throw new UsageException($"{path}: this is an input of the run, and would be overwritten. Choose another name.");
        }

        if (!IsDevice(path))
        {
            RequireWritable(path, target);
            PartialFiles.DeleteAbandoned(target);
        }
    }

    /// <summary>Writes UTF-8 text without a byte-order mark.</summary>
    public static void WriteText(string path, Action<TextWriter> write) => Write(path, stream =>
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        write(writer);
    });

    public static void Write(string path, Action<Stream> write)
    {
        Check(path);
        string target = Resolve(path);
        if (!OperatingSystem.IsWindows() && IsDevice(path))
        {
            // Renaming over /dev/null or /dev/stdout would replace the device itself.
            using var buffer = new MemoryStream();
            write(buffer);
            using var device = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            buffer.WriteTo(device);
            return;
        }

        string temporary = PartialFiles.NameFor(target);
        var cleanUps =
            Interruptions.Select(signal => PosixSignalRegistration.Create(signal, _ => File.Delete(temporary))).ToList();
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, target, overwrite: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            string cause = failure.Message.Replace(temporary, path, StringComparison.Ordinal);
            throw new IOException($"{path}: could not be written: {cause}. An earlier file of that name is unchanged.", failure);
        }
        finally
        {
            cleanUps.ForEach(registration => registration.Dispose());
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }

    public static bool IsDevice(string path) =>
        path.Length > 0 && Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd";

    /// <summary>Only making a file tells: permissions do not show a read-only mount or a full quota.</summary>
    private static void RequireWritable(string path, string target)
    {
        try
        {
            File.Create(PartialFiles.NameFor(target), 1, FileOptions.DeleteOnClose).Dispose();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new UsageException($"{path}: no file can be made in that folder. Check its permissions and its free space.");
        }
    }

    private static string Resolve(string path)
    {
        var file = new FileInfo(path);
        return file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
    }
}
