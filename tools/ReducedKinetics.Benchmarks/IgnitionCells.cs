using ReducedKinetics.Chemistry;
using ReducedKinetics.Formats;
using ReducedKinetics.Reactors;

namespace ReducedKinetics.Benchmarks;

/// <summary>
/// Cells at even steps of temperature along a stoichiometric ignition at 1 atm, each with 1% of a cooler one stirred in, as
/// transport would leave them.
/// </summary>
internal sealed class IgnitionCells
{
    public const double Pressure = 101325;

    private const int Levels = 128;

    public IgnitionCells(Mechanism mechanism, string fuel, double temperature)
    {
        string[] names = [.. mechanism.Species.Select(species => species.Name)];
        var fresh = FreshMixture.Of(
            mechanism, Composition.Parse(fuel, names, "fuel"), Composition.Parse("O2:1, N2:3.76", names, "air"), 1, temperature,
            Pressure);
        Gas = new ReactingGas(mechanism, fresh.Conditions(new IdealGas(mechanism), ReactorKind.ConstantPressure));
        var integrator = new StiffIntegrator(Gas, 1e-7, 1e-18);
        double[] burnt = [.. fresh.Moles];
        integrator.Advance(burnt, 10);
        double end = Gas.Temperature(burnt);
        List<double[]> path = [];
        for (integrator.Start(fresh.Moles); Gas.Temperature(integrator.State) < end - 20;)
        {
            integrator.Step(10);
            if (Gas.Temperature(integrator.State) > double.Lerp(temperature, end, (double)path.Count / Levels))
            {
                path.Add([.. integrator.State.ToArray().Select(moles => Math.Max(moles, 0))]);
            }
        }

        Moles = [.. path.Select((own, i) => own.Zip(path[(i + path.Count - 3) % path.Count], Stir).ToArray())];
        new Random(1).Shuffle(Moles);

        static double Stir(double own, double other) => double.Lerp(own, other, 0.01);
    }

    /// <summary>The reactor that all cells are states of.</summary>
    public ReactingGas Gas { get; }

    public double[][] Moles { get; }

    /// <summary>Each cell's temperature after a step that is exact for all purposes.</summary>
    public double[] Temperatures(double seconds)
    {
        var integrator = new StiffIntegrator(Gas, 1e-8, 1e-18);
        return [.. Moles.Select(cell => cell.ToArray()).Select(cell =>
        {
            integrator.Advance(cell, seconds);
            return Gas.Temperature(cell);
        })];
    }
}
