using MathNet.Numerics.LinearAlgebra;

namespace ReducedKinetics.Surrogate;

/// <summary>
/// Integrates the network's rates over a long time. Each cell has its own steps, and all that are unfinished share each call of
/// the model, which costs as much to start as a hundred cells do.
/// </summary>
/// <remarks>
/// The method is the two-stage, L-stable Rosenbrock method ROS2: (I − γhJ) k₁ = f(y), (I − γhJ) k₂ = f(y + h k₁) − 2 k₁, and
/// y + h (3 k₁ + k₂)/2. Its error is estimated by the first stage alone.
/// </remarks>
internal sealed class ImplicitIntegrator(Lookups lookups, Sessions sessions, ModelDescription model)
{
    private const double Tolerance = 1e-3;
    private const int MostRounds = 20_000;

    /// <summary>Of the two values that make the method L-stable, the one with the smaller error.</summary>
    private static readonly double Gamma = 1 - Math.Sqrt(0.5);

    private readonly int q = model.Dimension;

    /// <summary>The states after a time. One that does not finish has NaN for a coordinate.</summary>
    public Batch Advance(Batch start, double seconds)
    {
        Batch states = start.Copy();
        List<Run> runs = [.. Enumerable.Range(0, states.Count).Select(row => new Run(row, q) { Left = seconds, Step = seconds })];
        for (int round = 0; round < MostRounds && runs.Count > 0; round++)
        {
            Batch stages = states.Pick([.. runs.Select(run => run.Row)]);
            (Batch slopes, Batch jacobians) = lookups.Linearize(stages);
            for (int i = 0; i < runs.Count; i++)
            {
                FirstStage(runs[i], slopes[i], jacobians[i], stages[i][States.Coordinates..]);
            }

            Batch[] second = sessions.Rates.Run(stages);
            for (int i = 0; i < runs.Count; i++)
            {
                Finish(runs[i], second[1][i], states[runs[i].Row][States.Coordinates..]);
            }

            Confine(states, runs);
            runs.RemoveAll(run => run.Left <= 0);
        }

        runs.ForEach(run => states[run.Row, States.Coordinates] = double.NaN);
        return states;
    }

    /// <summary>The largest real part of an eigenvalue, 1/s.</summary>
    private double Growth(ReadOnlySpan<double> jacobian) =>
        Matrix<double>.Build.Dense(q, q, jacobian.ToArray()) is var matrix && double.IsFinite(matrix.FrobeniusNorm())
            ? matrix.Evd(Symmetricity.Asymmetric).EigenValues.Max(value => value.Real)
            : 0;

    /// <summary>Beyond the axes the rates do not change, so nothing would bring a state back from there.</summary>
    private void Confine(Batch states, List<Run> runs)
    {
        int[] rows = [.. runs.Select(run => run.Row)];
        Batch nearest = sessions.Range.Run(states.Pick(rows))[0];
        for (int i = 0; i < rows.Length; i++)
        {
            nearest[i].CopyTo(states[rows[i]]);
        }
    }

    private void FirstStage(Run run, ReadOnlySpan<double> slope, Span<double> matrix, Span<double> coordinates)
    {
        // An implicit step that is long against a growing mode damps it, and its error estimate with it.
        double growth = Growth(matrix);
        run.Step = Math.Min(Math.Min(run.Step, run.Left), growth > 0 ? 0.5 / growth : double.PositiveInfinity);
        for (int entry = 0; entry < matrix.Length; entry++)
        {
            matrix[entry] = (entry % (q + 1) == 0 ? 1 : 0) - (Gamma * run.Step * matrix[entry]);
        }

        slope.CopyTo(run.Slope);
        if (run.Lu.Factor(matrix))
        {
            run.Lu.Solve(run.Slope);
        }
        else
        {
            Array.Fill(run.Slope, double.NaN);
        }

        for (int k = 0; k < q; k++)
        {
            coordinates[k] += run.Step * run.Slope[k];
        }
    }

    private void Finish(Run run, Span<double> second, Span<double> coordinates)
    {
        double error = double.NaN;
        if (double.IsFinite(run.Slope[0]))
        {
            for (int k = 0; k < q; k++)
            {
                second[k] -= 2 * run.Slope[k];
            }

            run.Lu.Solve(second);
            error = 0;
            for (int k = 0; k < q; k++)
            {
                double allowed = Tolerance * model.SizeOf(k, coordinates[k]);
                error = Math.Max(error, Math.Abs(run.Step * (run.Slope[k] + second[k]) / 2) / allowed);
            }
        }

        if (error <= 1)
        {
            run.Left -= run.Step;
            for (int k = 0; k < q; k++)
            {
                coordinates[k] += run.Step * ((3 * run.Slope[k]) + second[k]) / 2;
            }
        }

        run.Step *= double.IsNaN(error) ? 0.1 : Math.Clamp(0.9 / Math.Sqrt(error), 0.1, 5);
    }

    private sealed class Run(int row, int dimension)
    {
        public int Row => row;

        public DenseLu Lu { get; } = new(dimension);

        /// <summary>k₁.</summary>
        public double[] Slope { get; } = new double[dimension];

        public double Left { get; set; }

        public double Step { get; set; }
    }
}
