using ReducedKinetics.Reactors;
using ReducedKinetics.Reactors.Flames;
using ReducedKinetics.Tests.Chemistry;

namespace ReducedKinetics.Tests.Reactors;

/// <summary>The expected numbers are from Cantera 3.2.0, as <c>validation/flames/run</c> prints them.</summary>
public class CanteraFlameTests
{
    private static readonly Streams Hydrogen = Streams.DiluteHydrogen;

    // Cantera's lean flame still gains speed on 3047 points.
    [Theory]
    [InlineData(0.5, 0.55287, 8e-3)]
    [InlineData(1, 2.2955, 1e-3)]
    [InlineData(2, 2.9854, 1e-3)]
    public void HydrogenHasCanterasMixtureAveragedSpeed(double ratio, double speed, double tolerance)
    {
        var chemistry = new FullChemistry(Hydrogen.Mechanism);
        FreshMixture fresh = (Hydrogen with { FuelText = "H2" }).Mixed(ratio);
        FlameProfile flame = PremixedFlame.Solve(chemistry, fresh, DiffusionModel.MixtureAveraged);
        Near.Equal(speed, flame.Speed, tolerance);

        // Elements and enthalpy separate within the flame, and all arrive behind it.
        GasSample burnt = flame.Samples[^1];
        Near.Equal(chemistry.Gas.Enthalpy(fresh.Moles, 300), chemistry.Gas.Enthalpy(burnt.Moles, burnt.Temperature), 10, 1);
        Assert.All(Hydrogen.Mechanism.Elements, element =>
            Near.Equal(Hydrogen.Atoms(element, fresh.Moles), Hydrogen.Atoms(element, burnt.Moles), 1e-8, 1));
    }

    [Theory]
    [InlineData(DiffusionModel.UnityLewis, 200, 1727.9, 0.0097775, -37975)]
    [InlineData(DiffusionModel.UnityLewis, 1000, 1550.4, 0.0099011, -8.7477e5)]
    [InlineData(DiffusionModel.MixtureAveraged, 200, 1964.1, 0.0096555, -39254)]
    [InlineData(DiffusionModel.MixtureAveraged, 1000, 1737.5, 0.0098554, -8.8815e5)]
    public void HydrogenHasCanterasCounterflow(
        DiffusionModel model, double strain, double peak, double place, double curvature) =>
        AssertCounterflow(Hydrogen, model, strain, (peak, place, curvature));

    [CorpusFact]
    public void MethaneHasCanterasFlames()
    {
        var methane = Streams.OfCorpus("ch4-drm19", "CH4");
        AssertCounterflow(methane, DiffusionModel.UnityLewis, 100, (2010.2, 0.009296, -10606));
        AssertCounterflow(methane, DiffusionModel.MixtureAveraged, 100, (1975.7, 0.0093334, -10648));
        var chemistry = new FullChemistry(methane.Mechanism);
        Near.Equal(0.39674, PremixedFlame.Solve(chemistry, methane.Mixed(1), DiffusionModel.MixtureAveraged).Speed, 2e-3);
    }

    [Fact]
    public void TheFlameletIsThatOfCanterasRates()
    {
        double[] mesh = [.. Enumerable.Range(0, 21).Select(i => i / 20.0)];
        var chemistry = new FullChemistry(Hydrogen.Mechanism);
        double[] shape = FlameletMesh.Counterflow(mesh, 0.5);
        var flamelet = new Flamelet(chemistry, Streams.Pressure, Hydrogen.Air, Hydrogen.Fuel, mesh, shape);
        FlameletState steady = flamelet.Steady(100)!;
        Near.Equal(1789.35, steady.PeakTemperature, 0.05, 1);
        Near.Equal(1237.08, flamelet.Advance(steady, time => 100 + (1e7 * time), 4e-4).PeakTemperature, 0.3, 1);
        Assert.InRange(flamelet.SCurve().Extinction, 3686.8, 3688.9);
    }

    private static void AssertCounterflow(
        Streams streams, DiffusionModel model, double strain, (double Peak, double Place, double Curvature) expected)
    {
        CounterflowProfile flame = CounterflowFlame.Solve(new FullChemistry(streams.Mechanism), streams.Jets(strain), model);
        Near.Equal(expected.Peak, flame.PeakTemperature, 1.5, 1);
        Near.Equal(expected.Place, flame.Positions[flame.Hottest], 2e-5, 1);
        Near.Equal(expected.Curvature, flame.PressureCurvature, 2e-3);
    }
}
