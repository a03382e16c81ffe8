using ReducedKinetics.Chemistry;
using ReducedKinetics.Reactors;

namespace ReducedKinetics.Builder;

/// <summary>
/// The coordinates worth trying on a slice, as weights on its active species. In every set progress is the first.
/// </summary>
internal sealed class CoordinateChoice
{
    private readonly Slice slice;
    private readonly SliceSamples states;
    private readonly double[] progress;
    private readonly IReadOnlyList<double> fuel;
    private readonly bool burnsOut;

    /// <param name="states">The slice's samples.</param>
    /// <param name="fuel">The amounts in the fuel stream.</param>
    /// <param name="parallel">Threads and cancellation.</param>
    public CoordinateChoice(SliceSamples states, IReadOnlyList<double> fuel, ParallelOptions parallel)
    {
        (slice, this.states, this.fuel) = (states.Slice, states, fuel);
        double[]? burnout = FuelBurnout.Weights(slice, states);
        (progress, burnsOut) = (burnout ?? ProgressVariable.Choose(slice, states), burnout is not null);
        Pollutant = NitricOxideKin(states) is { } kin && AreIndependent(slice, [progress, kin]) ? kin : null;
        Promoters = new Promoters(slice, states, progress, parallel);
    }

    /// <summary>NO, and what it turns into and back. Null if the mixture forms none.</summary>
    public double[]? Pollutant { get; }

    public Promoters Promoters { get; }

    /// <summary>A user's coordinates, with the sign that makes progress rise.</summary>
    /// <exception cref="UnsupportedCaseException">They cannot describe this mixture.</exception>
    public static double[][] Given(Slice slice, IReadOnlyList<IReadOnlyList<double>> coordinates)
    {
        double[][] rows = [.. coordinates.Select(row => slice.Active.Gather([.. row]))];
        double gain = Slice.Weigh(rows[0], slice.Equilibrium) - Slice.Weigh(rows[0], slice.Start);
        if (!AreIndependent(slice, rows))
        {
            throw new UnsupportedCaseException(
                "The coordinates are not independent: one of them follows from the others and the elements, or counts only "
                + "species that this mixture never changes.");
        }

        return Math.Abs(gain) > 1e-3 * rows[0].Max(Math.Abs) * Slice.Distance(slice.Start, slice.Equilibrium)
            ? [[.. rows[0].Select(weight => (Math.Sign(gain) * weight) + 0.0)], .. rows[1..]]
            : throw new UnsupportedCaseException(
                "The first coordinate has to measure progress, and is nearly the same in fresh and in burnt gas.");
    }

    public static bool AreIndependent(Slice slice, IEnumerable<double[]> rows) =>
        slice.System.ConservationLaws.Concat(rows).All(new LinearSpan().TryAdd);

    public static UnsupportedCaseException TooMany(CombustionCase combustion, int found) => new(
        $"dimension: {combustion.Dimension} is more than the {found} coordinates that were found for this mixture. "
        + "Leave it out, or give the coordinates.");

    /// <summary>
    /// All species of one N: they turn into each other far faster than N₂ turns into them. Where the fresh gas has some, only
    /// those that also have O, and nothing else but H. Null if the samples form no NO.
    /// </summary>
    public static double[]? NitricOxideKin(SliceSamples samples)
    {
        Slice slice = samples.Slice;
        int at = Array.IndexOf(slice.Active.Indices, NitricOxide.IndexIn(slice.Mechanism) ?? -1);
        static bool IsOxide(Species one) =>
            one.Atoms("O") > 0 && one.Composition.All(part => part.Element.Symbol is "N" or "O" or "H");
        bool isFormed = at >= 0
            && samples.Guides.SelectMany(path => path.States).Any(state => state[at] >= NitricOxide.Noticeable * state.Sum());
        return !isFormed ? null : [.. slice.Active.Indices.Select(i => slice.Mechanism.Species[i]).Select(one =>
            one.Atoms("N") == 1 && (!HasFuelNitrogen(slice) || IsOxide(one)) ? 1.0 : 0)];
    }

    /// <summary>The sets without NO, by rising dimension, and of each dimension the most promising first.</summary>
    public IEnumerable<double[][]> Sets()
    {
        double[][] known = [.. slice.System.ConservationLaws, progress, .. Pollutant is null ? [] : new[] { Pollutant }];
        if (known.Length >= slice.System.Size || SlowMode.Weights(slice, states, known) is not { } slow)
        {
            return [[progress]];
        }

        // Where the slow mode is mostly radicals, a second sum of them would repeat it. Its two parts serve instead.
        double[] fast = Promoters.RadicalPart(slow), stable = [.. slow.Zip(fast, (whole, part) => whole - part)];
        double[]? radicals = Promoters.Radicals([.. known, slow]), unreleased = UnreleasedHeat(known);
        double[]? Rest(params double[]?[] others) =>
            others.Contains(null) ? null : Promoters.Intermediates([.. known, .. others.OfType<double[]>()]);
        double[]?[][] modes = burnsOut
            ? [[], [slow], [unreleased], [slow, radicals], [unreleased, radicals], [slow, Rest(slow, radicals), radicals]]
            : [[], [slow], [fast], [stable, fast], [slow, radicals], [unreleased, fast], [stable, Rest(stable, fast), fast]];

        // The released heat falls while fresh gas forms its first radicals, so it cannot lead through an induction.
        var sums = new MainSums(states);
        double[]? heat = sums.Heat(), lead = states.Ignition is null ? heat : progress, valences = sums.Radicals();
        double[][] reactants = [.. sums.Reactants(fuel).Take(2)];
        double[]?[][] mains =
        [
            .. reactants.Select(reactant => new[] { lead, reactant }),
            [lead, valences],
            .. reactants.Select(reactant => new[] { lead, reactant, valences }),
            [progress, states.Ignition is null ? null : heat, reactants.FirstOrDefault()],
        ];
        return modes.Select(set => (double[]?[])[progress, .. set]).Concat(mains).Where(set => !set.Contains(null))
            .Select(set => (double[][])[set[0]!, .. set.Skip(1).OfType<double[]>().Select(WithoutPollutant)])
            .Where(set => AreIndependent(slice, set)).OrderBy(set => set.Length);
    }

    private static bool HasFuelNitrogen(Slice slice) => slice.Active.Indices.Where((_, i) => slice.Unburnt[i] > 0)
        .Any(i => slice.Mechanism.Species[i] is var one && one.Atoms("N") == 1 && one.Atoms("O") == 0);

    /// <summary>
    /// Nitrogen from the air is left to its own coordinate, so that the others mean the same at any amount of NO.
    /// </summary>
    private double[] WithoutPollutant(double[] weights) =>
        Pollutant is null || HasFuelNitrogen(slice) ? weights : [.. weights.Select((weight, i) => Pollutant[i] > 0 ? 0 : weight)];

    /// <summary>The heat that intermediates still hold. With progress it tells the temperature.</summary>
    private double[]? UnreleasedHeat(double[][] known)
    {
        double kelvin = slice.System.Temperature(slice.Equilibrium);
        double[] enthalpies = [.. slice.Active.Indices.Select(i => slice.Mechanism.Species[i].Thermo.Evaluate(kelvin).Enthalpy)];
        double[] peaks = [.. enthalpies.Select((_, i) => states.Guides.SelectMany(path => path.States).Max(state => state[i]))];
        return Gauge.Rounded(new Gauge(known, [.. slice.Start.Zip(slice.Equilibrium, Math.Max)]).Fixed(enthalpies), peaks);
    }
}
