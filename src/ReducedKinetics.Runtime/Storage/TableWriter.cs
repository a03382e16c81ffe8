using ReducedKinetics.Chemistry;
using static ReducedKinetics.Runtime.TableSchema;

namespace ReducedKinetics.Runtime;

/// <summary>Writes a table file. The same table always gives the same bytes.</summary>
internal static class TableWriter
{
    /// <summary>Writes a table whose nodes come in parts, so that it need never be in memory whole.</summary>
    /// <param name="stream">Empty, and able to read and seek.</param>
    /// <param name="layout">The axes of the whole.</param>
    /// <param name="equilibrium">ξ at the equilibrium of each slice.</param>
    /// <param name="accuracy">Of the whole.</param>
    /// <param name="combustion">Its case, if it has one.</param>
    /// <param name="parts">
    /// Consecutive runs of slices, all with the same ladder of steps. Each is used before the next is asked for.
    /// </param>
    public static void Write(
        Stream stream, TableLayout layout, double[] equilibrium, TableAccuracy accuracy,
        CombustionCase? combustion, IEnumerable<TableContents> parts)
    {
        var file = new Hdf5Writer(stream);
        long written = 0;
        foreach (TableContents part in parts)
        {
            if (written == 0)
            {
                file.Attribute("format", "reduced-kinetics-table");
                file.Attribute("format_version", TableSeal.FormatVersion);
                file.Add("equilibrium", equilibrium, Shape(layout.Axes[..TableLayout.SliceAxes], layout.Dimension), "kmol/kg");
                AddChemistry(file, part);
                AddAxes(file, layout);
                ReserveNodes(file, layout.Axes, part);
                StoredAccuracy.Add(file, accuracy);
                AddCase(file, combustion);
                file.WriteStructure(TableSeal.Size);
            }

            FillNodes(file, part, written, layout.NodeCount);
            written += part.Layout.NodeCount;
        }

        ArgumentOutOfRangeException.ThrowIfNotEqual(written, layout.NodeCount);
        stream.Seek(0, SeekOrigin.End);
        stream.Write(new byte[NodeArray.Overrun]);
        TableSeal.Write(stream);
    }

    private static void AddChemistry(Hdf5Writer file, TableContents table)
    {
        MechanismFile.AddMechanism(file, table.Mechanism);
        double[] weights = [.. table.CoordinateWeights.SelectMany(row => row)];
        file.Add("species/coordinate_weights", weights, Shape([], table.Layout.Dimension, table.SpeciesCount), "1");
    }

    private static void AddAxes(Hdf5Writer file, TableLayout layout)
    {
        file.Add("axes/order", layout.Axes.Select(axis => axis.Name).ToArray());
        foreach ((int index, Axis axis) in layout.Axes.Index())
        {
            file.Add($"axes/{axis.Name}/positions", axis.Positions, unit: "1");
            file.Add($"axes/{axis.Name}/bounds", axis.Bounds, Shape(layout.Axes[..index], 2), axis.Unit);
            if (axis.Spacing is { } s)
            {
                double[] spacing = [s.CellsPerOctave, s.LowOctaves, s.LowEnd, s.EvenCells, s.HighStart, s.HighOctaves];
                file.Add($"axes/{axis.Name}/spacing", spacing);
            }

            if (axis.Margin > 0)
            {
                file.Add($"axes/{axis.Name}/margin", [axis.Margin]);
            }
        }
    }

    private static void ReserveNodes(Hdf5Writer file, Axis[] axes, TableContents like)
    {
        int n = like.SpeciesCount, q = like.Layout.Dimension;
        file.Reserve<byte>("nodes/valid", Shape(axes), "1");
        file.Reserve<double>("nodes/specific_moles", Shape(axes, n), "kmol/kg");
        file.Reserve<double>("nodes/rates", Shape(axes, q), "kmol/kg/s");
        foreach ((_, string path, string unit) in Properties.Where(entry => like.Properties.ContainsKey(entry.Quantity)))
        {
            file.Reserve<float>(path, Shape(axes), unit);
        }

        file.Reserve<float>("projector/tangents", Shape(axes, q, n), "1");
        file.Reserve<float>("projector/covectors", Shape(axes, q, n), "1");
        FlowMap map = like.FlowMap;
        file.Add("flow_map/steps", map.Steps, unit: "s");
        file.Add("flow_map/ends_at_rest", [map.EndsAtRest ? 1 : 0]);
        file.Reserve<float>("flow_map/records", [(ulong)map.Steps.Length, .. Shape(axes, q + 1)], "kmol/kg, and last K");
        file.Reserve<float>(
            "flow_map/slopes", [(ulong)map.LastBlendedLevel + 1, .. Shape(axes, q + 1)], "kmol/kg/s, and last K/s");
    }

    private static void FillNodes(Hdf5Writer file, TableContents part, long firstNode, long allNodes)
    {
        Fill("nodes/valid", part.Valid);
        Fill("nodes/specific_moles", part.SpecificMoles);
        Fill("nodes/rates", part.Rates);
        foreach ((Quantity quantity, string path, _) in Properties.Where(entry => part.Properties.ContainsKey(entry.Quantity)))
        {
            Fill(path, part.Properties[quantity]);
        }

        Fill("projector/tangents", part.Tangents);
        Fill("projector/covectors", part.Covectors);
        Fill("flow_map/records", part.FlowMap.AllRecords, part.FlowMap.Steps.Length);
        Fill("flow_map/slopes", part.FlowMap.AllSlopes, part.FlowMap.LastBlendedLevel + 1);

        void Fill<T>(string path, NodeArray<T> values, int levels = 1)
            where T : unmanaged
        {
            long length = values.Length / levels, width = length / part.Layout.NodeCount;
            for (int level = 0; level < levels; level++)
            {
                file.Fill(path, ((level * allNodes) + firstNode) * width, values, level * length, length);
            }
        }
    }

    private static void AddCase(Hdf5Writer file, CombustionCase? combustion)
    {
        if (combustion is null)
        {
            return;
        }

        file.Add("case/fuel", combustion.Fuel.ToArray(), unit: "1");
        file.Add("case/oxidizer", combustion.Oxidizer.ToArray(), unit: "1");
        file.Add("case/equivalence_ratio", [combustion.EquivalenceRatio.Low, combustion.EquivalenceRatio.High], unit: "1");
        file.Add("case/temperature", [combustion.Temperature.Low, combustion.Temperature.High], unit: "K");
        file.Add("case/pressure", [combustion.Pressure.Low, combustion.Pressure.High], unit: "Pa");
        file.Add("case/tolerance", [combustion.Tolerance], unit: "1");
        (string, double?)[] temperatures = [("fuel", combustion.FuelTemperature), ("wall", combustion.WallTemperature)];
        foreach ((string name, double? kelvin) in temperatures)
        {
            if (kelvin is not null)
            {
                file.Add($"case/{name}_temperature", [kelvin.Value], unit: "K");
            }
        }

        if (combustion.Dimension is { } dimension)
        {
            file.Add("case/dimension", [dimension]);
        }

        if (combustion.Purpose != CasePurpose.None)
        {
            file.Add("case/purpose", Purposes.Names(combustion.Purpose));
        }

        if (combustion.Species?.ToList() is { } named)
        {
            file.Add("case/species", combustion.Mechanism.Species.Select((_, k) => named.IndexOf(k) + 1).ToArray());
        }

        if (combustion.Coordinates is { Count: > 0 } rows)
        {
            file.Add("case/coordinates", rows.SelectMany(row => row).ToArray(), Shape([], rows.Count, rows[0].Count), "1");
        }
    }
}
