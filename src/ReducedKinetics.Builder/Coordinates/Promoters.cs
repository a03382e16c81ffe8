using ReducedKinetics.Grids;

namespace ReducedKinetics.Builder;

/// <summary>
/// Coordinates that tell how soon a mixture will burn: each species counts for how much it brings that forward.
/// </summary>
/// <remarks>
/// The weights are the gradient of the time to burn, from the adjoint equation along the sampled mixtures. It is split into the
/// species that are short-lived in an induction, the radicals, and the others. In one sum, the states without radicals would lie
/// inside the lattice, where the rates have a kink that no cell can follow. Apart, they lie on its edge.
/// </remarks>
internal sealed class Promoters
{
    private const int Substeps = 4;

    /// <summary>
    /// A mixture has burnt when it has made this share of the progress that was left to it, of at least the next.
    /// </summary>
    private const double Burnt = 0.6, LeastLeft = 0.1;

    /// <summary>
    /// Gradients are taken at this share of the time to burn. A species is short-lived if it lasts less than the next.
    /// </summary>
    private const double Age = 0.3, ShortLife = 0.05;

    /// <summary>The share of the mixtures, the fastest, that are left out for having no induction.</summary>
    private const double Prompt = 0.4;

    private readonly double[] typical;
    private readonly bool[] isShortLived;
    private readonly Induction[] inductions;

    public Promoters(Slice slice, SliceSamples states, double[] progress, ParallelOptions parallel)
    {
        double[][] starts = [.. states.Mixtures.Take(slice.Effort.Adjoints).Select(run => run.States[0])];
        var found = new Induction?[starts.Length];
        Concurrently.For(starts.Length, parallel, slice.System.Fork, (i, system) =>
            found[i] = Follow(slice, system, starts[i], progress, states.Horizon));
        inductions = [.. found.OfType<Induction>().OrderBy(one => one.Time)];
        inductions = inductions[(int)(Prompt * inductions.Length)..];
        typical = [.. progress.Select((_, i) => Math.Max(starts.Average(start => start[i]), slice.Start[i]))];
        isShortLived = [.. progress.Select((_, i) => Median(inductions.Select(one => one.Lives[i])) < ShortLife)];
    }

    /// <summary>States in the inductions, which a lattice has to resolve.</summary>
    public IEnumerable<double[]> States => inductions.Select(one => one.State);

    /// <summary>The part of a sum that counts radicals.</summary>
    public double[] RadicalPart(double[] weights) =>
        [.. weights.Select((weight, i) => isShortLived[i] ? Math.Max(weight, 0) : 0)];

    /// <summary>The radicals, or null if there are none.</summary>
    /// <param name="known">The conservation laws, and the coordinates so far.</param>
    public double[]? Radicals(double[][] known) => Weights(known, (weight, i) => isShortLived[i] ? Math.Max(weight, 0) : 0);

    /// <summary>What the gradient has besides, or null if that is nothing.</summary>
    /// <param name="known">The conservation laws, and the coordinates so far.</param>
    public double[]? Intermediates(double[][] known) => Weights(known, (weight, i) => isShortLived[i] ? 0 : weight);

    private static double Median(IEnumerable<double> values) =>
        values.Order().ToArray() is { Length: > 0 } sorted ? sorted[sorted.Length / 2] : 0;

    private static Induction? Follow(Slice slice, ReactingSystem system, double[] start, double[] progress, double horizon)
    {
        double from = Slice.Weigh(progress, start), to = Slice.Weigh(progress, slice.Equilibrium);
        Trajectory run = Trajectory.Smooth(slice, system.Reacting, start, horizon);
        int end = Array.FindIndex(run.States, state => Slice.Weigh(progress, state) > double.Lerp(from, to, Burnt));
        if (end < 1 || to - from < LeastLeft * (to - Slice.Weigh(progress, slice.Start)))
        {
            return null;
        }

        // Backward Euler on dp/dt = −p J. Only the direction of p matters.
        var adjoint = new AdjointStep(system);
        (double[] gradient, int at) = (progress, end);
        do
        {
            at--;
            double[] middle = Slice.Between(run.States[at], run.States[at + 1], 0.5);
            gradient = adjoint.Apply(gradient, middle, (run.Times[at + 1] - run.Times[at]) / Substeps, Substeps);
        }
        while (run.Times[at] > Age * run.Times[end]);

        double time = run.Times[end];
        return Dense.IsFinite(gradient)
            ? new Induction(time, run.States[at], gradient, [.. progress.Select((_, i) => adjoint.Lifetime(i) / time)])
            : null;
    }

    private double[]? Weights(double[][] known, Func<double, int, double> part)
    {
        if (known.Length >= typical.Length)
        {
            return null;
        }

        var gauge = new Gauge(known, [.. typical.Select((amount, i) => isShortLived[i] ? 1e-9 * amount : amount)]);
        double[][] scaled =
        [
            .. from one in inductions
               let rest = gauge.Fixed(one.Gradient).Select(part).ToArray()
               let size = Math.Sqrt(rest.Select((weight, i) => Math.Pow(weight * typical[i], 2)).Sum())
               where size > 0
               select Array.ConvertAll(rest, weight => weight / size),
        ];
        return Gauge.Rounded([.. typical.Select((_, i) => Median(scaled.Select(row => row[i])))], typical);
    }

    /// <summary>
    /// A mixture's time to burn, a state on the way, the gradient there, and each species' life as a share of that time.
    /// </summary>
    private sealed record Induction(double Time, double[] State, double[] Gradient, double[] Lives);
}
