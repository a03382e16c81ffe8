using ReducedKinetics.Runtime;

namespace ReducedKinetics.Cli;

/// <summary>Opens a table for the commands that need its grid.</summary>
internal static class TableInput
{
    public static KineticsTable OpenWithGrid(string path)
    {
        var table = KineticsTable.Open(path);
        if (table.HasGrid)
        {
            return table;
        }

        table.Dispose();
        throw new UsageException($"{path}: this file from 'rk compile' holds only a mechanism. Use a table from 'rk build'.");
    }
}
