using ReducedKinetics.Chemistry;
using ReducedKinetics.Reactors.Flames;
using static System.FormattableString;

namespace ReducedKinetics.Reactors;

/// <summary>A steady flame.</summary>
/// <param name="Speed">Of the fresh gas into it, m/s, extrapolated to a mesh without spacing.</param>
/// <param name="Thickness">The rise in temperature over its steepest gradient, m.</param>
/// <param name="Positions">Of the mesh's points, m, from where the gas is 30% burnt.</param>
/// <param name="Samples">The gas at those points.</param>
public sealed record FlameProfile(
    double Speed, double Thickness, IReadOnlyList<double> Positions, IReadOnlyList<GasSample> Samples);

/// <summary>The freely propagating, adiabatic, premixed flame.</summary>
/// <remarks>
/// At unity Lewis number ρD = λ/cp, so enthalpy and elements are uniform and only the state y is solved for:
/// m dy/dx = d/dx (ρD dy/dx) + ρ f(y), where the mass flux m is the eigenvalue.
/// </remarks>
public static class PremixedFlame
{
    /// <summary>
    /// The fresh gas has to last this many flame times D/S², or the speed depends on how far upstream it enters.
    /// </summary>
    private const double ShelfLife = 1000;

    /// <summary>The mesh is halved until the extrapolation changes the speed by less than this share.</summary>
    private const double MeshTolerance = 5e-4;

    private const int MostAdaptations = 8, MostPoints = 2000;

    /// <summary>Finds the flame at unity Lewis number, from no guess.</summary>
    /// <exception cref="NoFlameException">The mixture has none.</exception>
    /// <exception cref="ComputationException">The iteration did not converge.</exception>
    public static FlameProfile Solve(IChemistry chemistry, FreshMixture fresh) =>
        Solve(chemistry, fresh, DiffusionModel.UnityLewis);

    /// <summary>Finds the flame with some model of diffusion, from no guess.</summary>
    /// <exception cref="NoFlameException">The mixture has none.</exception>
    /// <exception cref="ComputationException">The iteration did not converge.</exception>
    /// <exception cref="ArgumentException">A table was asked for mixture-averaged diffusion.</exception>
    public static FlameProfile Solve(IChemistry chemistry, FreshMixture fresh, DiffusionModel model)
    {
        if (!chemistry.Gas.Mechanism.HasTransport)
        {
            throw new NoFlameException("the mechanism has no transport data", "Give it a transport file.");
        }

        MixtureTransport? transport = DifferentialDiffusion.TransportFor(chemistry, model);
        var vessel = new StirredVessel(chemistry, fresh, ReactorKind.ConstantPressure);
        var solver = new FreeFlameSolver(chemistry, fresh, vessel, null);
        double density = chemistry.Transport(vessel.Feed).Density;
        FlameMesh mesh = FlameGuess.From(chemistry, vessel);

        // The guess is good to a factor of a few in speed. That settles the clear cases, on which the iteration might not
        // converge.
        RefuseSelfIgnition(chemistry, vessel, fresh, mesh.Parameter * 5);
        mesh = solver.Settle(mesh);
        RefuseSelfIgnition(chemistry, vessel, fresh, mesh.Parameter);
        if (transport is not null)
        {
            solver = new FreeFlameSolver(chemistry, fresh, vessel, transport);
            mesh = solver.Settle(solver.From(mesh));
        }

        for (int round = 0; round < MostAdaptations && mesh.Count < MostPoints / 4; round++)
        {
            if (mesh.Adapted(solver.Equations(mesh)) is not { } finer)
            {
                break;
            }

            mesh = solver.Settle(finer);
        }

        double correction;
        do
        {
            // The scheme is of second order, so halving the spacing removes three quarters of the error.
            double coarse = mesh.Parameter;
            mesh = solver.Settle(mesh.Halved());
            correction = (mesh.Parameter - coarse) / 3;
        }
        while (Math.Abs(correction) > MeshTolerance * mesh.Parameter && 2 * mesh.Count < MostPoints);

        return Profile(solver.Equations(mesh), mesh, (mesh.Parameter + correction) / density);
    }

    private static void RefuseSelfIgnition(IChemistry chemistry, StirredVessel vessel, FreshMixture fresh, double massFlux)
    {
        (double density, double diffusivity) = chemistry.Transport(vessel.Feed);
        double seconds = Math.Min(ShelfLife * density * diffusivity / (massFlux * massFlux), BatchReactor.LongestRun);
        double[] state = [.. vessel.Feed];
        chemistry.Advance(state, seconds);
        if (vessel.Progress.Of(state) > 0.05)
        {
            throw new NoFlameException(
                "the mixture ignites by itself on its way to the flame",
                Invariant(
                    $"At {fresh.Temperature:G5} K it lasts less than {seconds * 1e3:G2} ms. A flame needs a colder mixture."));
        }
    }

    private static FlameProfile Profile(FreeFlameEquations equations, FlameMesh mesh, double speed)
    {
        var samples = new GasSample[mesh.Count];
        var diffusivity = new double[mesh.Count];
        for (int i = 0; i < mesh.Count; i++)
        {
            diffusivity[i] = equations.Transport(mesh.Point(i)).Diffusivity;
            samples[i] = GasSample.Of(equations.Chemistry, mesh.Point(i).AsSpan(0, equations.Chemistry.Size));
        }

        var positions = new double[mesh.Count];
        double steepest = 0;
        for (int i = 1; i < mesh.Count; i++)
        {
            double width = (mesh.Places[i] - mesh.Places[i - 1]) * (diffusivity[i] + diffusivity[i - 1]) / 2;
            positions[i] = positions[i - 1] + width;
            steepest = Math.Max(steepest, (samples[i].Temperature - samples[i - 1].Temperature) / width);
        }

        double thickness = (samples[^1].Temperature - samples[0].Temperature) / steepest;
        double origin = positions[FreeFlameMesh.Anchor(mesh)];
        return new FlameProfile(speed, thickness, [.. positions.Select(position => position - origin)], samples);
    }
}
