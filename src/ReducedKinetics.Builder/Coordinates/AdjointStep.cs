using ReducedKinetics.Grids;

namespace ReducedKinetics.Builder;

/// <summary>
/// Carries a linear form back in time, which strips it of all that fast reactions change. It serves one thread.
/// </summary>
internal sealed class AdjointStep(ReactingSystem system)
{
    private readonly DenseLu lu = new(system.Size);
    private readonly double[] jacobian = new double[system.Size * system.Size], matrix = new double[system.Size * system.Size];

    /// <summary>How long a species lasts at the state that was last used, s.</summary>
    public double Lifetime(int species) => 1 / Math.Abs(jacobian[(species * system.Size) + species]);

    /// <summary>
    /// u (1 − h J)⁻ᵏ with J at a state, scaled to a largest weight of one. It is NaN if the matrix is singular.
    /// </summary>
    public double[] Apply(double[] form, double[] state, double step, int repeats)
    {
        int n = system.Size;
        system.Jacobian(state, jacobian);
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j < n; j++)
            {
                matrix[(i * n) + j] = (i == j ? 1 : 0) - (step * jacobian[(j * n) + i]);
            }
        }

        double[] result = [.. form];
        bool isRegular = lu.Factor(matrix);
        for (int repeat = 0; repeat < repeats && isRegular; repeat++)
        {
            lu.Solve(result);
        }

        Dense.Scale(isRegular ? 1 / result.Max(Math.Abs) : double.NaN, result);
        return result;
    }
}
