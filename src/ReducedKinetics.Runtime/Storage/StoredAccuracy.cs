namespace ReducedKinetics.Runtime;

/// <summary>Writes and reads a table's comparisons with full kinetics, and the attempts that led to it.</summary>
internal static class StoredAccuracy
{
    private const int PointSize = 4;

    public static void Add(Hdf5Writer file, TableAccuracy accuracy)
    {
        IReadOnlyList<MeasuredError> errors = accuracy.Errors;
        file.Add("accuracy/construction", [accuracy.Construction]);
        if (errors.Count > 0)
        {
            file.Add("accuracy/name", errors.Select(error => error.Name).ToArray());
            file.Add("accuracy/unit", errors.Select(error => error.Unit).ToArray());
            file.Add("accuracy/full", errors.Select(error => error.Full).ToArray());
            file.Add("accuracy/table", errors.Select(error => error.Table).ToArray());
            file.Add("accuracy/first_guess", errors.Select(error => error.FirstGuess).ToArray());
            file.Add("accuracy/scale", errors.Select(error => error.Scale).ToArray());
        }

        if (errors.Any(error => error.Leeway != 1))
        {
            file.Add("accuracy/leeway", errors.Select(error => error.Leeway).ToArray());
        }

        if (accuracy.HasRoles)
        {
            file.Add("accuracy/kind", errors.Select(error => error.Kind.ToString()).ToArray());
            file.Add("accuracy/role", errors.Select(error => error.Role.ToString()).ToArray());
            file.Add("accuracy/judged", errors.Select(error => error.IsJudged ? 1 : 0).ToArray());
            file.Add("accuracy/allowed", errors.Select(error => error.Allowed ?? double.NaN).ToArray());
            file.Add("accuracy/reason", errors.Select(error => error.Reason ?? "").ToArray());
            file.Add("accuracy/point", errors.SelectMany(PointOf).ToArray(), [(ulong)errors.Count, PointSize]);
        }

        if (accuracy.Attempts.Count > 0)
        {
            file.Add("attempts/dimension", accuracy.Attempts.Select(attempt => attempt.Dimension).ToArray());
            file.Add("attempts/construction", accuracy.Attempts.Select(attempt => attempt.Construction).ToArray());
            file.Add("attempts/worst", accuracy.Attempts.Select(attempt => attempt.Worst).ToArray(), unit: "1");
            file.Add("attempts/kept", accuracy.Attempts.Select(attempt => attempt.IsKept ? 1 : 0).ToArray());
        }
    }

    public static TableAccuracy Read(MappedHdf5 file) =>
        new(file.Texts("accuracy/construction")[0], file.Has("accuracy/name") ? ReadErrors(file) : [])
        {
            Attempts = file.Has("attempts") ? ReadAttempts(file) : [],
        };

    private static double[] PointOf(MeasuredError error) => error.Point is { } at
        ? [at.EquivalenceRatio, at.Temperature, at.Pressure, at.Exhaust]
        : [double.NaN, double.NaN, double.NaN, double.NaN];

    private static MeasuredError[] ReadErrors(MappedHdf5 file)
    {
        string[] names = file.Texts("accuracy/name"), units = file.Texts("accuracy/unit");
        ulong count = (ulong)names.Length;
        double[] Column(string name) => file.Copy<double>($"accuracy/{name}", count);
        double[] full = Column("full"), table = Column("table"), guess = Column("first_guess"), scale = Column("scale");
        double[]? leeway = file.Has("accuracy/leeway") ? Column("leeway") : null;
        MeasuredError[] errors = [.. names.Select((name, i) =>
            new MeasuredError(name, units[i], full[i], table[i], guess[i], scale[i]) { Leeway = leeway?[i] ?? 1 })];
        if (!file.Has("accuracy/role"))
        {
            return errors;
        }

        string[] kinds = file.Texts("accuracy/kind"), roles = file.Texts("accuracy/role");
        string[] reasons = file.Texts("accuracy/reason");
        int[] judged = file.Copy<int>("accuracy/judged", count);
        double[] allowed = Column("allowed");
        double[][] points = [.. file.Copy<double>("accuracy/point", count, PointSize).Chunk(PointSize)];
        return [.. errors.Select((error, i) => error with
        {
            Kind = Enum.TryParse(kinds[i], out CheckKind kind) ? kind : CheckKind.Other,
            Role = Enum.TryParse(roles[i], out CheckRole role) ? role : CheckRole.Unrecorded,
            IsJudged = judged[i] == 1,
            Allowed = double.IsNaN(allowed[i]) ? null : allowed[i],
            Reason = reasons[i].Length == 0 ? null : reasons[i],
            Point = double.IsNaN(points[i][1]) ? null : (points[i][0], points[i][1], points[i][2], points[i][3]),
        })];
    }

    private static TableAttempt[] ReadAttempts(MappedHdf5 file)
    {
        string[] constructions = file.Texts("attempts/construction");
        ulong count = (ulong)constructions.Length;
        int[] dimensions = file.Copy<int>("attempts/dimension", count), kept = file.Copy<int>("attempts/kept", count);
        double[] worst = file.Copy<double>("attempts/worst", count);
        return [.. constructions.Select((words, i) => new TableAttempt(dimensions[i], words, worst[i], kept[i] == 1))];
    }
}
