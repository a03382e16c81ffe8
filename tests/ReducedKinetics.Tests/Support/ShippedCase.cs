using ReducedKinetics.Builder;
using ReducedKinetics.Chemistry;
using ReducedKinetics.Formats;
using ReducedKinetics.Reactors;
using ReducedKinetics.Runtime;

namespace ReducedKinetics.Tests.Support;

/// <summary>The shipped hydrogen case and its table, built once for all tests.</summary>
internal static class ShippedCase
{
    private static readonly Lazy<string> Saved = new(Save);

    public static CombustionCase Case { get; } = CaseFile.Read(Repository.PathOf("tables/hydrogen-air.yaml")).Case;

    /// <summary>The same without the stirred reactors, whose particles take most of a build's time.</summary>
    public static CombustionCase ForIgnition { get; } = Case with { Purpose = CasePurpose.Ignition };

    private static Lazy<KineticsTable> Built { get; } = new(() => TableBuilder.Build(Case));

    public static string MechanismPath => Repository.PathOf("tables/mechanisms/hydrogen.yaml");

    public static FreshMixture Fresh { get; } = FreshMixture.Of(Case, 1, 1200, 101325);

    public static KineticsTable Table => Built.Value;

    /// <summary>A file of the table, which tests must not change.</summary>
    public static string TablePath => Saved.Value;

    /// <summary>The text of a case file for the shipped mechanism, with some keys replaced or added.</summary>
    public static string CaseText(params (string Key, string Value)[] changes)
    {
        var keys = new Dictionary<string, string>
        {
            ["mechanism"] = $"'{MechanismPath}'",
            ["fuel"] = "H2",
            ["oxidizer"] = "O2:1, N2:3.76",
            ["equivalence-ratio"] = "1",
            ["temperature"] = "1200 K",
            ["pressure"] = "1 atm",
        };
        Array.ForEach(changes, change => keys[change.Key] = change.Value);
        return string.Concat(keys.Select(entry => $"{entry.Key}: {entry.Value}\n"));
    }

    public static byte[] Bytes(KineticsTable table)
    {
        using var stream = new MemoryStream();
        table.Save(stream);
        return stream.ToArray();
    }

    private static string Save()
    {
        string path = Path.Combine(AppContext.BaseDirectory, "hydrogen-air.h5");
        File.WriteAllBytes(path, Bytes(Table));
        return path;
    }
}
