namespace ReducedKinetics.Builder;

/// <summary>
/// Sums of a slice's main species that may serve as coordinates. They are found by amount and by atoms, not by name.
/// </summary>
internal sealed class MainSums(SliceSamples samples)
{
    /// <summary>Heats of formation are taken here, K.</summary>
    private const double Standard = 298.15;

    /// <summary>A species is a main one if it changes by this share of the largest change.</summary>
    private const double Main = 0.04;

    private const int MostOfAKind = 3;

    private readonly Slice slice = samples.Slice;

    /// <summary>
    /// The heat that has been released, in units of that of the main product, or null if there is none. It nearly tells the
    /// temperature, and rises as radicals recombine, where a sum of products can fall.
    /// </summary>
    public double[]? Heat()
    {
        double[] released =
            [.. slice.Active.Indices.Select(i => -Standard * slice.Mechanism.Species[i].Thermo.Evaluate(Standard).Enthalpy)];

        // The fresh gas's species weigh nothing, as far as the elements allow, so that an inlet's value is zero.
        double[] amounts = [.. slice.Start.Zip(samples.Burnt, (fresh, burnt) => fresh + (1e-9 * burnt))];
        double[] gauged = new Gauge([.. slice.System.ConservationLaws], amounts).Fixed(released);
        double[] change = [.. samples.Burnt.Zip(slice.Start, (burnt, fresh) => burnt - fresh)];
        return Gauge.Rounded(gauged, change) is { } weights && Slice.Weigh(weights, change) is var gain && gain != 0
            ? [.. weights.Select(weight => (Math.Sign(gain) * weight) + 0.0)]
            : null;
    }

    /// <summary>
    /// The species of the fresh gas that are used up, those without oxygen's part first, and of those the most used.
    /// </summary>
    public IEnumerable<double[]> Reactants(IReadOnlyList<double> fuel)
    {
        double Used(int i) => slice.Start[i] - samples.Burnt[i];
        double FuelShare(int i) => fuel[slice.Active.Indices[i]] / fuel.Sum();
        return Largest(Used).OrderBy(i => FuelShare(i) < slice.Start[i] / slice.Start.Sum()).Select(Single);
    }

    /// <summary>The species that rise well above both their fresh and their burnt amounts, other than those radicals.</summary>
    public IEnumerable<double[]> Intermediates() => Largest(i =>
            samples.Guides.SelectMany(path => path.States).Max(state => state[i]) - Math.Max(slice.Start[i], samples.Burnt[i]))
        .Where(i => !(Radicals()?[i] > 0)).Select(Single);

    /// <summary>The free valences of the H and O radicals, or null if there are none.</summary>
    public double[]? Radicals()
    {
        double[] valences =
            [.. slice.Active.Indices.Select(i => HydrogenCoordinates.WeightsOf(slice.Mechanism.Species[i]).Valences)];
        return valences.Any(weight => weight > 0) ? valences : null;
    }

    private IEnumerable<int> Largest(Func<int, double> size)
    {
        double least = Main * slice.Start.Zip(samples.Burnt, (fresh, burnt) => Math.Abs(burnt - fresh)).Max();
        return Enumerable.Range(0, slice.Active.Count).Select(i => (Index: i, Size: size(i))).Where(one => one.Size > least)
            .OrderByDescending(one => one.Size).Take(MostOfAKind).Select(one => one.Index);
    }

    private double[] Single(int species) => [.. Enumerable.Range(0, slice.Active.Count).Select(i => i == species ? 1.0 : 0)];
}
