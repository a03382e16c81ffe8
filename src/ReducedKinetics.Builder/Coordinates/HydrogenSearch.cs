namespace ReducedKinetics.Builder;

/// <summary>
/// Tries the preset for hydrogen on one mixture: finer lattices, then other first guesses, until its checks hold.
/// </summary>
internal static class HydrogenSearch
{
    /// <summary>
    /// A finer lattice that leaves more than this share of the error shows that the lattice is not what limits it.
    /// </summary>
    private const double WorthRefining = 0.7;

    /// <exception cref="UnsupportedCaseException">The options ask for a first guess that the mixture does not have.</exception>
    public static void Run(Contest contest, SliceSamples samples, BuildOptions options)
    {
        FirstGuess[] guesses = HydrogenPlan.Guesses(samples);
        if (options.FirstGuess is { } wanted && !guesses.Contains(wanted))
        {
            throw new UnsupportedCaseException(wanted == FirstGuess.Flame
                ? "This first guess needs a flame: a cold mixture at constant pressure, and a mechanism with transport data."
                : "This first guess needs an ignition trajectory, and the mixture does not ignite.");
        }

        Reactors.BatchHistory ignition = samples.Slice.Ignite();
        FirstGuess guess = options.FirstGuess ?? guesses[0];
        double Worst(FirstGuess start, int cuts, double anchor = 0) => Contest.WorstBesideRestarts(
            contest.Try(HydrogenPlan.For(samples.Slice, ignition, cuts) with { Guess = start, Anchor = anchor }).Verdict);

        int fineness = options.Fineness ?? 1;
        double error = Worst(guess, fineness);

        // An error of many times its limit is not the lattice's.
        while (options.Fineness is null && !contest.IsFair && error < 4 && 2 * fineness <= BuildOptions.FinestLattice)
        {
            double finer = Worst(guess, 2 * fineness);
            if (!(finer < WorthRefining * error))
            {
                break;
            }

            (error, fineness) = (finer, 2 * fineness);
        }

        foreach (FirstGuess other in guesses.Where(_ => options.FirstGuess is null && !contest.IsFair))
        {
            if (other == FirstGuess.Ignition || other != guess)
            {
                Worst(other, fineness, HydrogenPlan.FirmAnchor);
            }
        }
    }
}
