using System.Globalization;
using System.Text;
using ReducedKinetics.Checks;
using ReducedKinetics.Chemistry;
using ReducedKinetics.Reactors;
using ReducedKinetics.Runtime;

namespace ReducedKinetics.Validation;

/// <summary>A coordinate as a sum of species with the largest weights first, such as "2 O + H + OH".</summary>
internal static class CoordinateSums
{
    private const int MostShown = 10, Samples = 1024;

    /// <summary>Every term with all its digits, as a case file's <c>coordinates</c> reads it.</summary>
    public static string Whole(Mechanism mechanism, IReadOnlyList<double> weights) => Join(Terms(mechanism, weights), "R");

    /// <summary>Each of a table's coordinates, in brief.</summary>
    public static string[] Brief(KineticsTable table)
    {
        var amounts = new Lazy<double[]>(() => MeanMoles(table));
        return [.. Enumerable.Range(0, table.Dimension)
            .Select(k => Brief(table.Mechanism, table.CoordinateWeights(k).ToArray(), amounts))];
    }

    /// <summary>
    /// With three digits. A long sum shows the terms that make up most of it at some typical amounts, since the largest weights
    /// tend to belong to traces.
    /// </summary>
    public static string Brief(Mechanism mechanism, double[] weights, Lazy<double[]> amounts)
    {
        int[] counted = [.. Enumerable.Range(0, weights.Length).Where(k => weights[k] != 0)];
        if (counted.Length <= MostShown + 1)
        {
            return Join(Terms(mechanism, weights), "G3");
        }

        double Part(int k) => Math.Abs(weights[k] * amounts.Value[k]);
        HashSet<int> tail = [.. counted.OrderByDescending(Part).Skip(MostShown)];
        return Join(Terms(mechanism, [.. weights.Select((weight, k) => tail.Contains(k) ? 0 : weight)]), "G3")
            + $" + {tail.Count} more ({Wording.Number(100 * tail.Sum(Part) / counted.Sum(Part), 2)}% of it)";
    }

    /// <summary>The specific moles of cells from all over a table, averaged.</summary>
    private static double[] MeanMoles(KineticsTable table)
    {
        int n = table.Mechanism.Species.Length;
        var massFractions = new double[Samples * n];
        table.LookupComposition(new SampledCells(table, Samples, 0).Cells, massFractions, OffTable.Clamp);
        return [.. table.Mechanism.Species.Select(
            (species, k) => Enumerable.Range(0, Samples).Average(cell => massFractions[(cell * n) + k]) / species.MolarMass)];
    }

    private static (string Name, double Weight)[] Terms(Mechanism mechanism, IReadOnlyList<double> weights) =>
    [
        .. mechanism.Species.Zip(weights, (species, weight) => (species.Name, weight)).Where(term => term.weight != 0)
            .OrderByDescending(term => Math.Abs(term.weight)),
    ];

    private static string Join((string Name, double Weight)[] terms, string format)
    {
        var sum = new StringBuilder();
        foreach ((string name, double weight) in terms)
        {
            string factor = Math.Abs(weight).ToString(format, CultureInfo.InvariantCulture).Replace('E', 'e');
            sum.Append(sum.Length == 0 ? (weight < 0 ? "-" : "") : (weight < 0 ? " - " : " + "))
                .Append(factor == "1" ? name : $"{factor} {name}");
        }

        return sum.ToString();
    }
}
