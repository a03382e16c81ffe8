using ReducedKinetics.Chemistry;
using static ReducedKinetics.Runtime.TableSchema;

namespace ReducedKinetics.Runtime;

/// <summary>Opens a table file, and checks every size that the kernels rely on to stay inside it.</summary>
internal static class TableReader
{
    /// <summary>A step's plan keeps a bit for each level.</summary>
    private const int MostLevels = 64;

    /// <summary>The integrator's tolerances are shares of a coordinate's finest spacing, and must not underflow.</summary>
    private const double FinestSpacing = 1e-150;

    public static KineticsTable Open(string path, bool checkContent) => Open(path, Map(path, checkContent));

    /// <summary>Opens the bytes of a table file that the builder has just written or checked.</summary>
    public static KineticsTable Open(ArraySegment<byte> image) => Open("a table in memory", new MappedHdf5(image));

    private static KineticsTable Open(string path, MappedHdf5 file)
    {
        try
        {
            return MechanismFile.Is(file)
                ? MechanismFile.Read(file)
                : new KineticsTable(ReadContents(file), file) { Fingerprint = file.Fingerprint };
        }
        catch (OutOfMemoryException)
        {
            file.Dispose();
            throw;
        }
        catch (Exception failure)
        {
            // PureHDF reports a broken structure by exceptions of any type.
            file.Dispose();
            throw new TableException(
                path, $"the table is damaged: {failure.Message.TrimEnd('.')}. Copy it or build it again.", failure);
        }
    }

    private static MappedHdf5 Map(string path, bool checkContent)
    {
        if (!File.Exists(path))
        {
            throw new TableException(path, Directory.Exists(path) ? "this is a folder, not a table." : "there is no such file.");
        }

        try
        {
            using var file =
                new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete, bufferSize: 0);
            TableSeal.Check(file, checkContent);
            return new MappedHdf5(file);
        }
        catch (Exception failure)
            when (failure is InvalidDataException or IOException or UnauthorizedAccessException or NotSupportedException)
        {
            throw new TableException(path, failure.Message, failure);
        }
    }

    private static TableContents ReadContents(MappedHdf5 file)
    {
        Mechanism mechanism = MechanismSerializer.Deserialize(file.Copy<byte>("mechanism/messagepack"));
        string[] order = file.Texts("axes/order");
        Require(order.Length is > TableLayout.SliceAxes and <= TableLayout.MostAxes, "it has too few or too many axes");
        ReactorKind reactor = Enum.GetValues<ReactorKind>().First(kind =>
            TableLayout.MechanicalQuantity(kind).Name == order[TableLayout.Mechanical]
            && TableLayout.ThermalQuantity(kind).Name == order[TableLayout.Thermal]);
        TableLayout layout = ReadLayout(file, order, reactor);
        Axis[] axes = layout.Axes;
        int n = mechanism.Species.Length, q = layout.Dimension;
        return new TableContents(mechanism, reactor, layout)
        {
            Case = file.Has("case") ? ReadCase(file, mechanism, reactor) : null,
            Accuracy = StoredAccuracy.Read(file),
            CoordinateWeights = [.. file.Copy<double>("species/coordinate_weights", Shape([], q, n)).Chunk(n)],
            Equilibrium = file.Copy<double>("equilibrium", Shape(axes[..TableLayout.SliceAxes], q)),
            Valid = file.Map<byte>("nodes/valid", Shape(axes)),
            SpecificMoles = file.Map<double>("nodes/specific_moles", Shape(axes, n)),
            Rates = file.Map<double>("nodes/rates", Shape(axes, q)),
            Tangents = file.Map<float>("projector/tangents", Shape(axes, q, n)),
            Covectors = file.Map<float>("projector/covectors", Shape(axes, q, n)),
            Properties = Properties
                .Where(entry => entry.Quantity is not (Quantity.Viscosity or Quantity.Conductivity) || file.Has(entry.Path))
                .ToDictionary(entry => entry.Quantity, entry => file.Map<float>(entry.Path, Shape(axes))),
            FlowMap = ReadFlowMap(file, Shape(axes, q + 1)),
        };
    }

    private static TableLayout ReadLayout(MappedHdf5 file, string[] order, ReactorKind reactor)
    {
        var axes = new List<Axis>();
        foreach ((int index, string name) in order.Index())
        {
            double[] positions = file.Copy<double>($"axes/{name}/positions");
            double[] bounds = file.Copy<double>($"axes/{name}/bounds", Shape(axes, 2));
            bool areInOrder = bounds.Chunk(2).All(pair => pair[0] <= pair[1]);
            Require(bounds.All(double.IsFinite) && areInOrder, $"the bounds of {name} are impossible");
            Require(
                positions.Zip(positions.Skip(1)).All(pair => pair.First < pair.Second), $"the nodes of {name} are out of order");
            if (index < TableLayout.SliceAxes)
            {
                axes.Add(TableLayout.SliceAxis(index, reactor, positions, bounds));
                continue;
            }

            double[] s = file.Copy<double>($"axes/{name}/spacing", 6);
            var spacing = new GradedSpacing((int)s[0], (int)s[1], s[2], (int)s[3], s[4], (int)s[5]);
            Require(spacing.IsValid && spacing.Cells + 1 == positions.Length, $"the spacing of {name} is impossible");
            bool spansMixtures = axes[TableLayout.MixtureFraction].Count > 1;
            double margin = file.Has($"axes/{name}/margin") ? file.Copy<double>($"axes/{name}/margin", 1)[0] : 0;
            Require(margin is >= 0 and <= 1, $"the margin of {name} is impossible");
            axes.Add(TableLayout.CoordinateAxis(order.Length - 1 - index, spacing, bounds, spansMixtures, margin));
            double finest = (axes[^1].Highest - axes[^1].Lowest) * axes[^1].Positions[1];

            // One slice of a build may be at rest, and then has no extent. A table that has a case is whole.
            bool isPoint = finest == 0 && !file.Has("case");
            Require(isPoint || (finest > FinestSpacing && double.IsFinite(finest)), $"the scale of {name} is impossible");
        }

        return new TableLayout(axes);
    }

    private static FlowMap ReadFlowMap(MappedHdf5 file, ulong[] level)
    {
        double[] steps = file.Copy<double>("flow_map/steps");
        ulong blended = file.Shape("flow_map/slopes")[0];
        bool isLadder = steps.Length is >= 2 and <= MostLevels && steps[0] == 0 && double.IsPow2(steps[1])
            && steps.Skip(1).Zip(steps.Skip(2)).All(pair => pair.Second == 2 * pair.First);
        bool endsAtRest = file.Copy<int>("flow_map/ends_at_rest", 1)[0] == 1;
        Require(
            isLadder && blended >= 2 && blended <= (ulong)steps.Length && (endsAtRest || steps[^1] >= 1),
            "its time steps are impossible");
        return new FlowMap(
            steps,
            file.Map<float>("flow_map/records", [(ulong)steps.Length, .. level]),
            file.Map<float>("flow_map/slopes", [blended, .. level]),
            endsAtRest);
    }

    private static CombustionCase ReadCase(MappedHdf5 file, Mechanism mechanism, ReactorKind reactor)
    {
        return new CombustionCase(
            mechanism,
            reactor,
            file.Copy<double>("case/fuel", (ulong)mechanism.Species.Length),
            file.Copy<double>("case/oxidizer", (ulong)mechanism.Species.Length),
            Range("equivalence_ratio"),
            Range("temperature"),
            Range("pressure"),
            file.Has("case/dimension") ? file.Copy<int>("case/dimension", 1)[0] : null,
            file.Copy<double>("case/tolerance", 1)[0])
        {
            FuelTemperature = Optional("fuel_temperature"),
            WallTemperature = Optional("wall_temperature"),
            Coordinates = file.Has("case/coordinates") ? Rows("case/coordinates", mechanism.Species.Length) : null,
            Purpose = file.Has("case/purpose")
                ? file.Texts("case/purpose").Aggregate(CasePurpose.None, (all, name) => all | (Purposes.Parse(name) ?? all))
                : CasePurpose.None,
            Species = file.Has("case/species") ? Marked(file.Copy<int>("case/species", (ulong)mechanism.Species.Length)) : null,
        };

        static int[] Marked(int[] ranks) =>
            [.. Enumerable.Range(0, ranks.Length).Where(k => ranks[k] > 0).OrderBy(k => ranks[k])];

        double[][] Rows(string path, int width) => [.. file.Copy<double>(path, file.Shape(path)[0], (ulong)width).Chunk(width)];

        double? Optional(string name) => file.Has($"case/{name}") ? file.Copy<double>($"case/{name}", 1)[0] : null;

        Interval Range(string name)
        {
            double[] ends = file.Copy<double>($"case/{name}", 2);
            return new Interval(ends[0], ends[1]);
        }
    }

    private static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new InvalidDataException(otherwise);
        }
    }
}
