using System.Globalization;

namespace ReducedKinetics.Builder;

/// <summary>Lists the libraries that may be the launcher's MPI, the likeliest first.</summary>
/// <remarks>
/// Asked for one name after another, the loader would take the system's MPICH before a module's library of another name.
/// So the folders that the job's environment names are searched first, each for all names.
/// </remarks>
internal static class MpiSearch
{
    // A launcher may start its ranks through a few wrappers, such as shell scripts.
    private const int MostAncestors = 4;

    private static readonly string[] OpenMpi = ["libmpi.so.40", "libmpi.40.dylib"];

    // Cray's and Intel's libraries share MPICH's ABI.
    private static readonly string[] Mpich =
        ["libmpi_cray.so.12", "libmpi_cray.so", "libmpi_gnu.so", "libmpi.so.12", "libmpich.so.12", "libmpi.12.dylib"];

    private static readonly string[] Launchers = ["hydra", "mpiexec", "mpirun", "orte", "prte"];

    /// <param name="variable">Reads the environment.</param>
    /// <param name="launcher">The launcher's program, if it is known.</param>
    public static string[] Candidates(Func<string, string?> variable, string? launcher)
    {
        if (variable("RK_MPI_LIBRARY") is { Length: > 0 } chosen)
        {
            return [chosen];
        }

        string[] Paths(string name) => variable(name)?.Split(':', StringSplitOptions.RemoveEmptyEntries) ?? [];
        string[] prefixes = Path.GetDirectoryName(Path.GetDirectoryName(launcher)) is { } own and not "/usr" ? [own] : [];
        string[] folders =
        [
            .. prefixes.SelectMany(prefix => new[] { $"{prefix}/lib", $"{prefix}/lib64" }), .. Paths("LD_LIBRARY_PATH"),
            .. Paths("CRAY_LD_LIBRARY_PATH"), .. Paths("CRAY_MPICH_DIR").Select(prefix => $"{prefix}/lib"),
        ];
        IEnumerable<string> Places(string[] names) =>
            folders.SelectMany(folder => names.Select(name => Path.Combine(folder, name))).Where(File.Exists).Concat(names);

        return variable("OMPI_COMM_WORLD_SIZE") is not null ? [.. Places(OpenMpi)]
            : (variable("PMI_SIZE") ?? variable("CRAY_MPICH_DIR")) is not null ? [.. Places(Mpich), .. Places(OpenMpi)]
            : [.. Places([.. OpenMpi, .. Mpich])];
    }

    /// <summary>The program of the nearest ancestor of this process that is an MPI launcher, where Linux tells.</summary>
    public static string? Launcher()
    {
        try
        {
            int process = Environment.ProcessId;
            for (int level = 0; level < MostAncestors; level++)
            {
                string parent = File.ReadLines($"/proc/{process}/status")
                    .First(line => line.StartsWith("PPid:", StringComparison.Ordinal));
                process = int.Parse(parent.AsSpan("PPid:".Length), CultureInfo.InvariantCulture);
                if (new FileInfo($"/proc/{process}/exe").LinkTarget is { } program
                    && Launchers.Any(name => Path.GetFileName(program).StartsWith(name, StringComparison.Ordinal)))
                {
                    return program;
                }
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Another system, or another user's process.
        }

        return null;
    }
}
