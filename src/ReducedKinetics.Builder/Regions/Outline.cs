using ReducedKinetics.Grids;
using ReducedKinetics.Runtime;

namespace ReducedKinetics.Builder;

/// <summary>
/// Possible states whose mixtures hold all of a slice's samples, with a margin. Coordinates here have progress first.
/// </summary>
internal sealed class Outline
{
    /// <summary>A coordinate's margins, as shares of its <see cref="Size"/>, and of its spread in a band of progress.</summary>
    private const double Above = 0.15, Below = 0.4, OfSpread = 0.03;

    /// <summary>The room above the highest progress, as a share of it.</summary>
    private const double Headroom = 0.004;

    private const int Directions = 24, Retreats = 6;

    private readonly Slice slice;

    /// <param name="samples">The slice's states.</param>
    /// <param name="weights">The rows of M.</param>
    /// <param name="along">The spacing that progress will have.</param>
    /// <param name="parallel">Threads and cancellation.</param>
    public Outline(SliceSamples samples, double[][] weights, GradedSpacing along, ParallelOptions parallel)
    {
        (slice, Weights) = (samples.Slice, weights);
        Origin = Point(slice.Start);
        double firstLevel = along.Positions()[1] * Range(samples, weights[0]);
        (double[] State, double[] Point)[] all =
            [.. samples.All.Select(state => (State: state, Point: Point(state)))
                .Where(s => s.Point[0] - Origin[0] > 1e-3 * firstLevel)];
        double range = all.Max(sample => sample.Point[0]) - Origin[0];
        Highest = Ceiling(all.MaxBy(sample => sample.Point[0]).State, range);
        (double[] State, double[] Spreads)[] corners =
        [
            .. from band in all
                   .GroupBy(sample => Band((sample.Point[0] - Origin[0]) / range)).OrderBy(band => band.Key)
               let spreads =
                   Weights.Select((_, k) => band.Max(sample => sample.Point[k]) - band.Min(sample => sample.Point[k])).ToArray()
               from state in Extremes([.. band]).Append(band.Last().State).Distinct()
               select (state, spreads),
        ];
        var widened = new double[corners.Length][][];
        FlagSolver NewSolver() => new([.. Weights, .. slice.System.ConservationLaws]);
        Concurrently.For(corners.Length, parallel, NewSolver, (i, solver) =>
        {
            bool isHigh = Point(corners[i].State)[0] > Highest - (0.03 * range);
            widened[i] = [.. Widened(solver, corners[i].State, corners[i].Spreads, isHigh ? 0 : 1)];
        });
        double[][] points = [.. widened.SelectMany(box => box)];

        // A chord across a cell cuts the corners off. Near the fresh gas it has only its mixtures with them to make up for that.
        Points =
        [
            .. points,
            .. from point in points
               let gone = point[0] - Origin[0]
               where gone < 0.01 * range
               select point.Select((value, k) => double.Lerp(Origin[k], value, Math.Max(1.5, firstLevel / gone))).ToArray(),
        ];
    }

    public double[][] Weights { get; }

    /// <summary>The fresh gas.</summary>
    public double[] Origin { get; }

    public double[][] Points { get; }

    /// <summary>Where progress ends.</summary>
    public double Highest { get; }

    /// <summary>How far progress goes beyond the fresh gas in some samples.</summary>
    public static double Range(SliceSamples samples, double[] weights) =>
        samples.All.Max(state => Slice.Weigh(weights, state)) - Slice.Weigh(weights, samples.Slice.Start);

    public double[] Point(double[] state) => [.. Weights.Select(row => Slice.Weigh(row, state))];

    /// <summary>How far a coordinate's value is from the nearer of the places where its species vanish or start from.</summary>
    public double Size(int k, double value) => Math.Min(Math.Abs(value), Math.Abs(value - Origin[k]));

    /// <summary>Bands are octaves near both ends, and a fortieth of the range between.</summary>
    private static int Band(double share) =>
        (int)Math.Floor((40 * share) + Math.Log2(Math.Min(20 * share, 1)) - Math.Log2(Math.Clamp(20 * (1 - share), 0.01, 1)));

    /// <summary>
    /// A little above the sample that has come farthest or, where its fuel has run out, a rounding error below.
    /// </summary>
    private double Ceiling(double[] farthest, double range)
    {
        var solver = new FlagSolver([Weights[0], .. slice.System.ConservationLaws]);
        double reached = Slice.Weigh(Weights[0], farthest);
        return Enumerable.Range(0, Retreats).Select(retreat => Headroom * range * Math.Pow(0.2, retreat))
            .Where(room => solver.TrySolve([reached + (4 * room), .. slice.Conserved], [.. farthest]))
            .Append(-1e-10 * range).First() + reached;
    }

    /// <summary>The samples that lie farthest in some directions, on a linear and on a logarithmic scale.</summary>
    private IEnumerable<double[]> Extremes((double[] State, double[] Point)[] band)
    {
        int count = Weights.Length - 1;
        double[][] ratios = [.. Enumerable.Range(1, count).Select(k =>
            band.Select(sample => (sample.Point[k] - Origin[k]) / (sample.Point[0] - Origin[0])).ToArray())];
        double[][] linear = [.. ratios.Select(row => (Row: row, Spread: row.Max() - row.Min() + 1e-300))
            .Select(scaled => scaled.Row.Select(ratio => ratio / scaled.Spread).ToArray())];
        double[][] logarithmic = [.. ratios.Select(row => row.Select(ratio => Math.Log(Math.Abs(ratio) + 1e-300)).ToArray())];
        var random = new Random(1);
        yield return band.MaxBy(sample => sample.Point[0]).State;
        for (int direction = 0; direction < (count * 2) + (Directions * (count - 1) * (count - 1)); direction++)
        {
            double[] scores = new double[band.Length];
            for (int k = 0; k < count; k++)
            {
                double part = direction >= 2 * count ? Math.Tan(2.6 * (random.NextDouble() - 0.5))
                    : direction / 2 == k ? (direction % 2 * 2) - 1
                    : 0;
                Dense.AddScaled(part, (direction % 3 == 2 ? logarithmic : linear)[k], scores);
            }

            yield return band[Dense.IndexOfMax(scores)].State;
        }
    }

    /// <summary>
    /// The corners of a box about a state, from coordinate k on. Each side is drawn in until some state has its coordinates.
    /// </summary>
    private IEnumerable<double[]> Widened(FlagSolver solver, double[] state, double[] spreads, int k)
    {
        double[] point = Point(state);
        if (k == Weights.Length)
        {
            return [point];
        }

        double[] Moved(params double[] reaches)
        {
            foreach (double reach in reaches.Where(reach => reach != 0))
            {
                double[] moved = [.. state];
                if (solver.TrySolve([.. point[..k], point[k] + reach, .. point[(k + 1)..], .. slice.Conserved], moved))
                {
                    return moved;
                }
            }

            return state;
        }

        double[] Reaches(double share)
        {
            double size = Size(k, point[k]), margin = Math.Min(Math.Abs(share) * size, (Above * spreads[k]) + (0.02 * size));
            IEnumerable<double> retreats = Enumerable.Range(0, Retreats).Select(retreat => margin * Math.Pow(0.4, retreat));
            return [.. retreats.Prepend(margin + (OfSpread * spreads[k])).Select(reach => Math.Sign(share) * reach)];
        }

        double[][] sides = k == 0
            ? [state, Moved(Math.Max(Highest + (1e-12 * (Highest - Origin[0])) - point[0], 0))]
            : [Moved(Reaches(-Below)), Moved(Reaches(Above))];
        return sides.Distinct().SelectMany(side => Widened(solver, side, spreads, k + 1));
    }
}
