using ReducedKinetics.Reactors.Flames;

namespace ReducedKinetics.Reactors;

/// <summary>The flame's equations on one mesh, w ∂y/∂t + m y′ − y″ = w f(y) with w = ρ²D, and Newton's step for them.</summary>
/// <remarks>
/// The differences are fitted to exp(m s), the solution without chemistry. So they are exact in the preheat zone, of second order
/// in the reaction zone, and keep the state positive at any spacing. The inlet takes the fresh gas's flux, and the outlet has no
/// gradient.
/// </remarks>
internal sealed class FlameEquations(IChemistry chemistry, double[] feed, ReactionProgress progress, FlameMesh shape)
{
    private const double FluxNudge = 1e-6;

    private readonly int size = chemistry.Size, anchor = shape.Anchor;
    private readonly BlockTridiagonal matrix = new(shape.Count, chemistry.Size);
    private readonly double[] rates = new double[chemistry.Size], block = new double[chemistry.Size * chemistry.Size];

    // How the states respond to ln m, with the sign reversed.
    private readonly double[] byLogFlux = new double[shape.Count * chemistry.Size];

    /// <summary>
    /// Forms and factors the Jacobian of a backward Euler step, leaving out the weak dependence of w on the state.
    /// </summary>
    public bool TryLinearize(FlameMesh flame, FlameMesh before, double seconds)
    {
        for (int i = 0; i < flame.Count; i++)
        {
            (double upstream, double downstream, double width) = Stencil(i, flame.MassFlux);
            double mass = width * Weight(flame.States[i]);
            chemistry.Jacobian(flame.States[i], block);
            foreach (ref double entry in block.AsSpan())
            {
                entry *= -mass;
            }

            for (int k = 0; k < size; k++)
            {
                block[(k * size) + k] += upstream + downstream + (mass / seconds);
            }

            if (!matrix.TryEliminate(i, upstream, block, downstream))
            {
                return false;
            }
        }

        double[] plain = Residual(flame, before, seconds);
        double[] nudged = Residual(flame with { MassFlux = flame.MassFlux * (1 + FluxNudge) }, before, seconds);
        for (int j = 0; j < plain.Length; j++)
        {
            byLogFlux[j] = (nudged[j] - plain[j]) / FluxNudge;
        }

        matrix.Solve(byLogFlux);
        return true;
    }

    /// <summary>What Newton's method subtracts from the states and from ln m, by the Jacobian that was last formed.</summary>
    public (double[] States, double LogFlux) Correction(FlameMesh flame, FlameMesh before, double seconds)
    {
        double[] states = Residual(flame, before, seconds);
        matrix.Solve(states);
        double logFlux =
            (AtAnchor(states) - (progress.Of(flame.States[anchor]) - FlameMesh.AnchorProgress)) / AtAnchor(byLogFlux);
        for (int j = 0; j < states.Length; j++)
        {
            states[j] -= logFlux * byLogFlux[j];
        }

        return (states, logFlux);
    }

    /// <summary>w, kg²/m⁴/s.</summary>
    public double Weight(double[] state)
    {
        (double density, double diffusivity) = chemistry.Transport(state);
        return density * diffusivity;
    }

    private double AtAnchor(double[] change) =>
        Enumerable.Range(0, size).Sum(k => progress.Slope(k) * change[(anchor * size) + k]);

    private double[] Residual(FlameMesh flame, FlameMesh before, double seconds)
    {
        var residual = new double[flame.Count * size];
        for (int i = 0; i < flame.Count; i++)
        {
            (double upstream, double downstream, double width) = Stencil(i, flame.MassFlux);
            double[] here = flame.States[i], previous = i > 0 ? flame.States[i - 1] : feed;
            double[] next = flame.States[Math.Min(i + 1, flame.Count - 1)];
            double mass = width * Weight(here);
            chemistry.Derivative(here, rates);
            for (int k = 0; k < size; k++)
            {
                residual[(i * size) + k] = (upstream * (here[k] - previous[k])) + (downstream * (here[k] - next[k]))
                    + (mass * (((here[k] - before.States[i][k]) / seconds) - rates[k]));
            }
        }

        return residual;
    }

    /// <summary>The conductances to a point's neighbours, and the width of s whose sources count for it.</summary>
    private (double Upstream, double Downstream, double Width) Stencil(int i, double massFlux)
    {
        double[] s = shape.Places;
        double behind = i > 0 ? massFlux * (s[i] - s[i - 1]) : 0, ahead = i < s.Length - 1 ? massFlux * (s[i + 1] - s[i]) : 0;
        double upstream = behind > 0 ? 1 / (1 - Math.Exp(-behind)) : 1, downstream = ahead > 0 ? 1 / (Math.Exp(ahead) - 1) : 0;
        double width = (behind > 0 ? (upstream * behind) - 1 : 0) + (ahead > 0 ? 1 - (downstream * ahead) : 0);
        return (massFlux * upstream, massFlux * downstream, width / massFlux);
    }
}
