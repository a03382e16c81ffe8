namespace ReducedKinetics.Reactors;

/// <summary>A steady state of a stirred reactor, with ln τ and its progress: its place in the plane of the S-curve.</summary>
internal sealed record SteadyPoint(double[] State, double LogTime, double Progress)
{
    public double Time => Math.Exp(LogTime);
}

/// <summary>
/// Steps along an S-curve, holding the residence time where the curve is flat and the progress where it is steep.
/// </summary>
/// <remarks>Unlike arclength continuation this needs no tangent, which a table's piecewise linear rates do not have.</remarks>
internal sealed class Continuation(IChemistry chemistry, StirredVessel vessel)
{
    // A step of length one changes ln τ or the progress by this much.
    private const double LogTimeStep = 0.25, ProgressStep = 0.01;

    private const double ShortestStep = 1e-3, Tolerance = 1e-9;
    private const int MostIterations = 25, TurningRounds = 12;

    private readonly int size = chemistry.Size;
    private readonly DenseLu lu = new(chemistry.Size + 1);

    /// <summary>The point after <paramref name="last"/>, or null if none was found.</summary>
    public SteadyPoint? Next(SteadyPoint? before, SteadyPoint last)
    {
        (double across, double up) = before is null ? (-1, 0) : Offset(before, last);
        double length = double.Hypot(across, up);
        bool isFlat = Math.Abs(across) > Math.Abs(up);
        for (double step = Math.Min(1, 2 * length); step > ShortestStep; step /= 2)
        {
            SteadyPoint guess = before is null ? last with { LogTime = last.LogTime - (step * LogTimeStep) }
                : Along(before, last, 1 + (step / length));

            // At a corner of a table's cell the curve may turn at once, so the other way to hold it is tried too.
            foreach (bool holdsTime in new[] { isFlat, !isFlat })
            {
                if (Solve(guess, holdsTime) is { } found && Offset(last, found) is var (x, y)
                    && double.Hypot(x, y) < 3 * step && (x * across) + (y * up) > 0)
                {
                    return found;
                }
            }
        }

        return null;
    }

    /// <summary>The point of least residence time between two others, by halving the bracket about it.</summary>
    public SteadyPoint TurningPoint(SteadyPoint above, SteadyPoint best, SteadyPoint below)
    {
        for (int round = 0; round < TurningRounds; round++)
        {
            SteadyPoint upper = Solve(Along(above, best, 0.5), holdsTime: false) ?? above;
            SteadyPoint lower = Solve(Along(best, below, 0.5), holdsTime: false) ?? below;
            (above, best, below) = upper.LogTime < best.LogTime ? (above, upper, best)
                : lower.LogTime < best.LogTime ? (best, lower, below)
                : (upper, best, lower);
        }

        return best;
    }

    private static (double Across, double Up) Offset(SteadyPoint from, SteadyPoint to) =>
        ((to.LogTime - from.LogTime) / LogTimeStep, (to.Progress - from.Progress) / ProgressStep);

    private static SteadyPoint Along(SteadyPoint from, SteadyPoint to, double share) => new(
        [.. from.State.Zip(to.State, (a, b) => double.Lerp(a, b, share))],
        double.Lerp(from.LogTime, to.LogTime, share),
        double.Lerp(from.Progress, to.Progress, share));

    /// <summary>Newton's method for the state and ln τ, with the guess's residence time or its progress held.</summary>
    private SteadyPoint? Solve(SteadyPoint guess, bool holdsTime)
    {
        double[] state = [.. guess.State], jacobian = new double[size * size];
        double[] matrix = new double[(size + 1) * (size + 1)], step = new double[size + 1];
        double logTime = guess.LogTime, scale = vessel.Burnt.Max(Math.Abs);
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            chemistry.Confine(state);
            vessel.ResidenceTime = Math.Exp(logTime);
            vessel.Derivative(state, step.AsSpan(0, size));
            vessel.Jacobian(state, jacobian);
            for (int i = 0; i < size; i++)
            {
                jacobian.AsSpan(i * size, size).CopyTo(matrix.AsSpan(i * (size + 1)));
                matrix[(i * (size + 1)) + size] = (state[i] - vessel.Feed[i]) / vessel.ResidenceTime;
                matrix[(size * (size + 1)) + i] = holdsTime ? 0 : vessel.Progress.Slope(i);
            }

            (matrix[^1], step[size]) = holdsTime ? (1, 0) : (0, vessel.Progress.Of(state) - guess.Progress);
            if (!lu.Factor(matrix))
            {
                return null;
            }

            lu.Solve(step);
            logTime -= step[size];
            double change = 1e-3 * Math.Abs(step[size]);
            for (int i = 0; i < size; i++)
            {
                state[i] -= step[i];
                change = Math.Max(change, Math.Abs(step[i]) / scale);
            }

            if (!(change > Tolerance))
            {
                chemistry.Confine(state);
                return double.IsNaN(change) ? null : new SteadyPoint(state, logTime, vessel.Progress.Of(state));
            }
        }

        return null;
    }
}
