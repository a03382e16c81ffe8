using System.Text.RegularExpressions;
using ReducedKinetics.Chemistry;

namespace ReducedKinetics.Formats;

/// <summary>
/// An entry with seven coefficients a range: four lines for two ranges, or a TEMP line and two lines for each range.
/// </summary>
internal static partial class Nasa7Entry
{
    private const int Width = 15;

    public static ThermoEntry Parse(string name, EntryLines lines, double[] defaults, MechanismDraft draft)
    {
        ChemkinLine first = lines.Take();
        var header = Nasa7Header.Parse(name, first, draft)
            ?? throw lines.Error(
                first.Whole,
                "has no elements in columns 25 to 44, followed by the phase and the temperatures",
                Nasa7Header.DateAdvice(first.Whole));
        for (ChemkinLine line = first; line.Text.EndsWith('&');)
        {
            line = lines.Take();
            if (!header.TryAddAtoms(line.Text.TrimEnd('&')))
            {
                throw lines.Error(line.Whole, "needs pairs of an element and a count on the line after '&'");
            }
        }

        NasaPolynomials polynomials =
            TempLine().IsMatch(lines.Peek()) ? ReadRanges(lines) : ReadTwoRanges(lines, header, defaults, first.Whole);
        return new ThermoEntry(first.Whole, header.Atoms, polynomials, header.Doubts);
    }

    private static NasaPolynomials ReadTwoRanges(EntryLines lines, Nasa7Header header, double[] defaults, Location at)
    {
        // A fifteenth number, the enthalpy of formation, is optional.
        List<double> a =
        [
            .. lines.TakeCoefficients(5, 5, Width, card: 2),
            .. lines.TakeCoefficients(5, 5, Width, card: 3),
            .. lines.TakeCoefficients(4, 5, Width, card: 4),
        ];
        List<double> hot = a[..7], cold = a[7..14];
        double low = header.Low ?? defaults[0], high = header.High ?? defaults[2], middle = header.Middle ?? defaults[1];
        if (!(low >= 0 && high > low))
        {
            throw lines.Error(at, "needs a lowest temperature and then a higher one");
        }

        bool hotIsEmpty = hot.TrueForAll(value => value == 0), coldIsEmpty = cold.TrueForAll(value => value == 0);
        if (hot.SequenceEqual(cold) || (hotIsEmpty && middle >= high) || (coldIsEmpty && middle <= low))
        {
            return new NasaPolynomials([low, high], [hotIsEmpty ? cold : hot]);
        }

        if (middle < low || middle > high)
        {
            header.Doubts.Add($"changes polynomials at {Numbers.Brief(middle)} K, "
                + $"outside its range of {Numbers.Brief(low)} to {Numbers.Brief(high)} K");
        }

        return new NasaPolynomials([Math.Min(low, middle), middle, Math.Max(high, middle)], [cold, hot]);
    }

    // The temperatures ascend, but the hottest range's coefficients come first.
    private static NasaPolynomials ReadRanges(EntryLines lines)
    {
        ChemkinLine line = lines.Take();
        double[] temperatures = FortranList.Parse(line.Text.TrimStart()[4..], line.Whole);
        if (temperatures.Length < 2 || !temperatures.SequenceEqual(temperatures.Order()))
        {
            throw lines.Error(line.Whole, "needs ascending temperatures after TEMP");
        }

        var ranges = new IReadOnlyList<double>[temperatures.Length - 1];
        for (int i = ranges.Length - 1; i >= 0; i--)
        {
            ranges[i] = [.. lines.TakeCoefficients(5, 5, Width), .. lines.TakeCoefficients(2, 2, Width)];
        }

        return new NasaPolynomials(temperatures, ranges);
    }

    [GeneratedRegex(@"^\s*TEMP\s", RegexOptions.IgnoreCase)]
    private static partial Regex TempLine();
}
