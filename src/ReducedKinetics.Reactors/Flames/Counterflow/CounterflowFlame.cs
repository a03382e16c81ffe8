namespace ReducedKinetics.Reactors.Flames;

/// <summary>The steady, adiabatic flame between two opposed jets, in physical space.</summary>
public static class CounterflowFlame
{
    /// <summary>The flame sheet of the first guess is sought at so many mixtures, which crowd toward both inlets.</summary>
    private const int Mixtures = 100;

    /// <summary>Finds the stable burning flame, from no guess.</summary>
    /// <exception cref="NoFlameException">It is blown out, or the mechanism has no transport data.</exception>
    /// <exception cref="Chemistry.ComputationException">The iteration did not converge.</exception>
    /// <exception cref="ArgumentException">A table was asked for mixture-averaged diffusion.</exception>
    public static CounterflowProfile Solve(
        IChemistry chemistry, OpposedJets jets, DiffusionModel model = DiffusionModel.UnityLewis)
    {
        Argument.RequirePositive(jets.Pressure);
        Argument.RequirePositive(jets.StrainRate);
        Argument.RequirePositive(jets.Width);
        Argument.RequirePositive(jets.MomentumRatio);
        if (!chemistry.Gas.Mechanism.HasTransport)
        {
            throw NoFlameException.Between("the mechanism has no transport data", "Give it a transport file.");
        }

        IEnumerable<double> shares = Enumerable.Range(1, Mixtures - 1).Select(i => (1 - double.CosPi((double)i / Mixtures)) / 2);
        var sheet = new FlameSheet(chemistry.Gas, jets.Pressure, jets.Lean, jets.Rich, shares);
        var flow = new JetFlow(jets, sheet.MixingDensity(0), sheet.MixingDensity(1));
        return new CounterflowSolver(chemistry, sheet, flow, DifferentialDiffusion.TransportFor(chemistry, model)).Solve();
    }
}
