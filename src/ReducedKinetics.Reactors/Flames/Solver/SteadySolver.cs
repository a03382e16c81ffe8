using ReducedKinetics.Chemistry;

namespace ReducedKinetics.Reactors.Flames;

/// <summary>Finds a steady flame on a mesh: by Newton's method and, until that converges, by steps in time.</summary>
internal static class SteadySolver
{
    public const double Tolerance = 1e-7;

    private const double StepTolerance = 1e-4;
    private const int MostRounds = 100, StepsPerRound = 8;

    // Time steps, in flame times.
    private const double ShortestStep = 1e-11, LongestStep = 1e3;

    // On a table, Newton's method may hop to and fro across the face of a cell for ever. A flame then counts as steady once it
    // has moved by less than this in so many flame times.
    private const double RestTolerance = 2e-4, RestTime = 10;
    private const int RoundsBeforeRest = 4;

    /// <summary>Moves the unknowns toward the steady flame, and tells whether they reached it.</summary>
    /// <param name="newton">The solver of the flame's equations.</param>
    /// <param name="unknowns">The guess, and the result.</param>
    /// <param name="constraint">What fixes the parameter, if it is free.</param>
    /// <param name="flameTime">The time in which transport renews the flame, s.</param>
    /// <param name="firstStep">In flame times.</param>
    /// <param name="onlyStable">Whether to refuse a root on the unstable branch, and any step that lands there.</param>
    public static bool TrySettle(
        NewtonSolver newton, double[] unknowns, Constraint? constraint, double flameTime, double firstStep, bool onlyStable)
    {
        (double step, double watched) = (firstStep, 0);
        double[] earlier = [.. unknowns], before = new double[unknowns.Length], scales = new double[newton.System.Size];
        newton.Forget();
        for (int round = 0; round < MostRounds && step > ShortestStep; round++)
        {
            if (TrySolve(0, Tolerance))
            {
                return true;
            }

            for (int taken = 0; taken < StepsPerRound; taken++)
            {
                bool isTaken = TrySolve(1 / (step * flameTime), StepTolerance);
                (watched, step) = isTaken ? (watched + step, Math.Min(step * 2, LongestStep)) : (watched, step / 4);
            }

            if (watched >= RestTime)
            {
                newton.System.Scales(unknowns, scales);
                Simd.AddScaled(unknowns, -1, 0, earlier);
                if (round >= RoundsBeforeRest && newton.System.Norm(earlier, scales) < RestTolerance)
                {
                    return true;
                }

                unknowns.CopyTo(earlier, 0);
                watched = 0;
            }
        }

        return false;

        bool TrySolve(double rate, double tolerance)
        {
            unknowns.CopyTo(before, 0);
            if (newton.TrySolve(unknowns, new TimeDerivative(rate, before), constraint, tolerance)
                && !(onlyStable && newton.System.IsUnstable))
            {
                return true;
            }

            before.CopyTo(unknowns, 0);
            newton.Forget();
            return false;
        }
    }
}
