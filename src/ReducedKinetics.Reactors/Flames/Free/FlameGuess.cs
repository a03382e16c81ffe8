namespace ReducedKinetics.Reactors.Flames;

/// <summary>A first guess at a flame, from stirred reactors.</summary>
/// <remarks>
/// The reaction zone resembles a stirred reactor at blow-out, whose residence time is about the flame time ρ²D/m². Upstream, that
/// gas diffuses into the fresh gas. Downstream lie reactors of ever longer residence time.
/// </remarks>
internal static class FlameGuess
{
    private const double LongestResidence = 10, ShortestResidence = 1e-10, Burning = 0.5, Flushes = 30;

    public static FlameMesh From(IChemistry chemistry, StirredVessel vessel)
    {
        List<double[]> reactors = [];
        double[] state = [.. vessel.Burnt];
        double blowOut = 0;
        for (double seconds = LongestResidence; seconds > ShortestResidence; seconds /= 2)
        {
            // A reactor that oscillates still serves as a guess.
            vessel.TryRun(state, seconds, Flushes);
            if (!(vessel.Progress.Of(state) > Burning) || vessel.Feed.SequenceEqual(vessel.Burnt))
            {
                break;
            }

            reactors.Insert(0, [.. state]);
            blowOut = seconds;
        }

        if (reactors.Count == 0)
        {
            throw new NoFlameException(
                "the mixture does not burn, even when stirred into its own products for 10 s", "Make it hotter or less dilute.");
        }

        (double density, double diffusivity) = chemistry.Transport(reactors[0]);
        double zone = Math.Log(vessel.Progress.Of(reactors[0]) / FreeFlameMesh.AnchorProgress);
        double massFlux = Math.Sqrt(density * diffusivity / blowOut);
        return FreeFlameMesh.Graded(massFlux, 1, place =>
        {
            double peclet = massFlux * place;
            double doublings = Math.Min(Math.Log2(1 + Math.Max(peclet - zone, 0)), reactors.Count - 1);
            return peclet < zone
                ? FlameMesh.Between(vessel.Feed, reactors[0], Math.Exp(peclet - zone))
                : FlameMesh.Between(reactors[(int)doublings], reactors[(int)Math.Ceiling(doublings)], doublings % 1);
        });
    }
}
