namespace ReducedKinetics.Builder;

/// <summary>Mixes the samples of a slice with each other, and follows each mixture on full kinetics.</summary>
internal sealed class MixtureSampler
{
    /// <summary>Each generation mixes the states of those before it.</summary>
    private const int Generations = 3;

    private readonly SliceSamples samples;
    private readonly Slice slice;
    private readonly List<Trajectory> mixtures = [];

    private MixtureSampler(SliceSamples samples) => (this.samples, slice) = (samples, samples.Slice);

    /// <summary>The same samples, with mixtures.</summary>
    /// <param name="samples">The guides.</param>
    /// <param name="strangers">States that mixing with other slices brings.</param>
    /// <param name="parallel">Threads and cancellation. The samples do not depend on the number of threads.</param>
    public static SliceSamples Add(SliceSamples samples, double[][] strangers, ParallelOptions parallel)
    {
        var sampler = new MixtureSampler(samples);
        Slice slice = samples.Slice;
        for (int generation = 0; generation < Generations; generation++)
        {
            var random = new Random(generation + 1);
            double[][] starts =
            [
                .. Enumerable.Range(0, slice.Effort.Mixtures / Generations).Select(_ => sampler.Mixture(random)),
                .. generation == 0 ? strangers : [],
            ];
            var runs = new Trajectory[starts.Length];
            Concurrently.For(starts.Length, parallel, slice.System.Fork, (i, system) =>
                runs[i] = Trajectory.Rough(slice, system.Reacting, starts[i], samples.Horizon));
            sampler.mixtures.AddRange(runs);
        }

        return samples with
        {
            Mixtures = sampler.mixtures,
            Failures = samples.Failures + sampler.mixtures.Count(run => run.HasFailed),
        };
    }

    /// <summary>A state at a random share of a path's length.</summary>
    private static double[] Along(double[][] path, Random random)
    {
        double[] steps = [.. path.Zip(path.Skip(1), (from, to) => Slice.Distance(from, to))];
        double left = random.NextDouble() * steps.Sum();
        int at = 0;
        for (; at < steps.Length && left > steps[at] / 2; at++)
        {
            left -= steps[at];
        }

        return path[at];
    }

    private double[] Mixture(Random random)
    {
        double[] first = random.NextDouble() < 0.15 ? slice.Equilibrium : Draw(random);
        double[] second = random.NextDouble() switch
        {
            < 0.55 => slice.Start,
            < 0.7 => slice.Equilibrium,
            < 0.9 => Draw(random),
            _ => first,
        };

        // A trace of burning gas decides when a hot mixture ignites.
        double share = second == slice.Start && random.NextDouble() < (samples.Ignition is null ? 0.1 : 0.4)
            ? Math.Pow(10, -1 - (5 * random.NextDouble()))
            : random.NextDouble();
        return Slice.Between(second, first, share);
    }

    private double[] Draw(Random random)
    {
        if (samples.Guides.Count == 0 && mixtures.Count == 0)
        {
            return slice.Equilibrium;
        }

        double[][] path = samples.Guides.Count > 0 && (mixtures.Count == 0 || random.NextDouble() < 0.5)
            ? samples.Guides[random.Next(samples.Guides.Count)].States
            : mixtures[random.Next(mixtures.Count)].States;

        // States lie closest together in the induction and near rest, where a path has little length.
        return random.NextDouble() < 0.3 ? path[random.Next(path.Length)] : Along(path, random);
    }
}
