using ReducedKinetics.Chemistry;
using ReducedKinetics.Reactors;
using ReducedKinetics.Reactors.Flames;
using ReducedKinetics.Tests.Chemistry;

namespace ReducedKinetics.Tests.Reactors;

public class CounterflowTests
{
    private static readonly Streams Hydrogen = Streams.DiluteHydrogen;

    [Fact]
    public void AtUnityLewisNumberItIsTheFlameletOfItsOwnDissipation()
    {
        var chemistry = new FullChemistry(Hydrogen.Mechanism);
        CounterflowProfile flame = CounterflowFlame.Solve(chemistry, Hydrogen.Jets(1000));
        (IReadOnlyList<double> z, IReadOnlyList<double> x) = (flame.MixtureFractions, flame.Positions);
        int[] inside = [.. Enumerable.Range(0, z.Count).Where(i => z[i] is > 1e-4 and < 1 - 1e-4)];
        double Dissipation(int i)
        {
            double[] moles = flame.Samples[i].Moles;
            double enthalpy = chemistry.Gas.Enthalpy(moles, flame.Samples[i].Temperature);
            chemistry.Hold(new(ReactorKind.ConstantPressure, enthalpy, Streams.Pressure), z[i]);
            (double density, double diffusivity) = chemistry.Transport(moles);
            return 2 * diffusivity / density * Math.Pow((z[i + 1] - z[i - 1]) / (x[i + 1] - x[i - 1]), 2);
        }

        double[] mesh = [0, .. inside.Select(i => z[i]), 1], shape = [0, .. inside.Select(Dissipation), 0];
        FlameletState state = new Flamelet(chemistry, Streams.Pressure, Hydrogen.Air, Hydrogen.Fuel, mesh, shape).Steady(1)!;
        Assert.All(inside.Index(), at => Near.Equal(state.Temperatures[at.Index + 1], flame.Samples[at.Item].Temperature, 2, 1));
    }

    [Fact]
    public void TheJetsHaveTheSpeedsThatWereAskedFor()
    {
        var chemistry = new FullChemistry(Hydrogen.Mechanism);
        CounterflowProfile flame = CounterflowFlame.Solve(chemistry, Hydrogen.Jets(500) with { Width = 0.03, MomentumRatio = 4 });
        double Momentum(Index end) =>
            chemistry.Gas.Density(flame.Samples[end].Moles, 300, Streams.Pressure) * Math.Pow(flame.Velocities[end], 2);
        Near.Equal(500 * 0.03, flame.Velocities[0] - flame.Velocities[^1], 1e-5);
        Near.Equal(4, Momentum(^1) / Momentum(0), 1e-5);
        Near.Equal(0.01, flame.Positions[flame.Hottest], 0.05);
    }

    [Fact]
    public void TooMuchStrainBlowsItOut()
    {
        var refusal = Assert.Throws<NoFlameException>(
            () => CounterflowFlame.Solve(new FullChemistry(Hydrogen.Mechanism), Hydrogen.Jets(1e5) with { Width = 0.005 }));
        Assert.Contains("blown out at a strain rate of about", refusal.Reason, StringComparison.Ordinal);
    }
}
