namespace ReducedKinetics.Builder;

/// <summary>
/// Chooses a sum of species that rises along every guide path, through the induction and the last approach too.
/// </summary>
/// <remarks>
/// It maximises the mean logarithm of the cosine between the weights and the paths' directions. Everything that is formed has
/// some weight, so the sum is least in the fresh gas and nothing can grow unseen.
/// </remarks>
internal static class ProgressVariable
{
    /// <summary>Weights are multiples of this, which keeps them readable and their sums exact.</summary>
    private const double Grain = 1.0 / 32;

    /// <summary>Below this cosine the logarithm goes on as a straight line.</summary>
    private const double Shallow = 0.05;

    /// <summary>What a factor e in the distance from either end of a path counts for, as a share of its length.</summary>
    private const double EndShare = 0.02;

    private const int Rounds = 600;

    public static double[] Choose(Slice slice, SliceSamples states)
    {
        bool[] formed = Formed(slice);
        (double[] Direction, double Weight)[] segments = [.. states.Guides.SelectMany(path => Segments(slice, path, formed))];
        double[] weights = [.. formed.Select(isFormed => isFormed ? 1.0 : 0)], gradient = new double[formed.Length];
        for (int round = 0; round < Rounds; round++)
        {
            double length = Math.Sqrt(Slice.Weigh(weights, weights)), total = 0;
            Array.Clear(gradient);
            foreach ((double[] direction, double weight) in segments)
            {
                double cosine = Slice.Weigh(weights, direction) / length, slope = weight / Math.Max(cosine, Shallow);
                total += slope;
                for (int i = 0; i < gradient.Length; i++)
                {
                    gradient[i] += slope * (direction[i] - (cosine * weights[i] / length));
                }
            }

            double largest = weights.Max();
            weights = [.. weights.Select((weight, i) =>
                formed[i] ? Math.Max((weight / largest) + (total > 0 ? 0.1 * gradient[i] / total : 0), Grain) : 0)];
        }

        double top = weights.Max();
        return [.. weights.Select(weight => weight == 0 ? 0 : Math.Max(Math.Round(weight / top / Grain), 1) * Grain)];
    }

    /// <summary>
    /// Which species may be part of a coordinate: not those that the fresh gas has much of, whose changes in the induction
    /// would be lost to rounding.
    /// </summary>
    private static bool[] Formed(Slice slice)
    {
        double[] gains = [.. slice.Equilibrium.Zip(slice.Unburnt, (burnt, fresh) => burnt - fresh)];
        double most = gains.Max();
        return [.. gains.Select((gain, i) => slice.Active.Reacts[i] && (slice.Unburnt[i] <= 3 * gain || gain == most))];
    }

    private static IEnumerable<(double[] Direction, double Weight)> Segments(Slice slice, GuidePath path, bool[] formed)
    {
        double length = Slice.Distance(slice.Start, slice.Equilibrium);
        foreach ((int at, double[] from) in path.States.SkipLast(1).Index())
        {
            double[] to = path.States[at + 1], change = [.. to.Select((amount, i) => formed[i] ? amount - from[i] : 0)];
            double Folds(double[] end, double least) =>
                Math.Abs(Math.Log((Slice.Distance(to, end) + (least * length)) / (Slice.Distance(from, end) + (least * length))));
            double size = Math.Sqrt(Slice.Weigh(change, change));
            double ends = Folds(slice.Start, path.IsFlame ? 1e-3 : 1e-8) + Folds(slice.Equilibrium, 1e-3);
            if (size > 0)
            {
                yield return ([.. change.Select(part => part / size)], path.Trust[at] * ((size / length) + (EndShare * ends)));
            }
        }
    }
}
