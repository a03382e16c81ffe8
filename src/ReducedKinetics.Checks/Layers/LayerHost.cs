using ReducedKinetics.Chemistry;
using ReducedKinetics.Reactors;
using ReducedKinetics.Runtime;

namespace ReducedKinetics.Checks;

/// <summary>
/// A small flow solver on a table: it diffuses the coordinates across a mixing layer, and steps all its cells in one call, by
/// Strang splitting. So it meets the flow maps as a user's solver does, and its work is fixed however bad the table is.
/// </summary>
internal sealed class LayerHost
{
    /// <summary>Of the two-stage, L-stable, diagonally implicit Runge-Kutta method of second order.</summary>
    private static readonly double Gamma = 1 - Math.Sqrt(0.5);

    private readonly IStepper stepper;
    private readonly IdealGas gas;
    private readonly MixingLayer layer;
    private readonly int nodes, dimension;
    private readonly double[] inlets, pressures, temperatures, lower, upper, pivots, stage;
    private double factored = double.NaN;

    /// <summary>Starts from the coordinates of a profile's compositions.</summary>
    public LayerHost(IReducedModel table, MixingLayer layer, LayerProfile start)
    {
        (this.layer, nodes, dimension) = (layer, layer.Mesh.Length, table.Dimension);
        (stepper, gas) = (table.CreateStepper(OffTable.Clamp), new IdealGas(table.Mechanism));
        (State, pressures) = (new double[dimension * nodes], [.. Enumerable.Repeat(layer.Pressure, nodes)]);
        (temperatures, lower, upper) = (new double[nodes], new double[nodes], new double[nodes]);
        (pivots, stage) = (new double[nodes], new double[nodes]);
        var massFractions = new double[nodes * gas.Size];
        for (int i = 0; i < nodes; i++)
        {
            gas.ToMassFractions(start.Samples[i].Moles, massFractions.AsSpan(i * gas.Size, gas.Size));
        }

        table.Reduce(massFractions, Cells);
        inlets = [.. State];
        for (int i = 1; i < nodes - 1; i++)
        {
            double behind = layer.Mesh[i] - layer.Mesh[i - 1], ahead = layer.Mesh[i + 1] - layer.Mesh[i];
            (lower[i], upper[i]) = (layer.Shape[i] / (behind * (behind + ahead)), layer.Shape[i] / (ahead * (behind + ahead)));
        }
    }

    /// <summary>Each coordinate at all nodes, one after another.</summary>
    public double[] State { get; }

    /// <summary>The most that any node was hotter than its unburnt gas after the last step, K.</summary>
    public double Rise => layer.Rise(temperatures);

    private Cells Cells => Cells.FromBlock(State, dimension) with
    {
        Pressure = pressures,
        MixtureFraction = layer.Mesh,
        Enthalpy = layer.Enthalpies,
        Temperature = temperatures,
    };

    /// <summary>Advances from one time to another, s, in equal steps of at most some length.</summary>
    public void March(Func<double, double> dissipationAt, double from, double to, double longestStep)
    {
        int steps = Math.Max((int)Math.Ceiling((to - from) / longestStep), 1);
        double step = (to - from) / steps;
        for (int n = 0; n < steps; n++)
        {
            stepper.Advance(Cells, n == 0 ? step / 2 : step);
            Diffuse(dissipationAt(from + ((n + 0.5) * step)) * step);
        }

        stepper.Advance(Cells, step / 2);
    }

    public LayerProfile Look()
    {
        var massFractions = new double[nodes * gas.Size];
        stepper.LookupComposition(Cells, massFractions);
        double[][] moles = [.. massFractions.Chunk(gas.Size)];
        Array.ForEach(moles, node => gas.FromMassFractions(node, node));
        return new LayerProfile(layer.Mesh, [.. temperatures.Zip(moles, (kelvin, node) => new GasSample(kelvin, node))]);
    }

    /// <summary>
    /// Mixes by χ Δt. With A = (1 − γ χ Δt D)⁻¹, the stage is s = A y, and the result is A (y + (s − y)(1 − γ)/γ).
    /// </summary>
    private void Diffuse(double amount)
    {
        double a = Gamma * amount;
        if (a != factored)
        {
            factored = a;
            for (int i = 1; i < nodes - 1; i++)
            {
                pivots[i] = 1 / (1 + (a * (lower[i] + upper[i])) - (a * a * lower[i] * upper[i - 1] * pivots[i - 1]));
            }
        }

        for (int k = 0; k < dimension; k++)
        {
            Span<double> values = State.AsSpan(k * nodes, nodes);
            (values[0], values[^1]) = (inlets[k * nodes], inlets[((k + 1) * nodes) - 1]);
            values.CopyTo(stage);
            Solve(stage, a);
            for (int i = 1; i < nodes - 1; i++)
            {
                values[i] += (stage[i] - values[i]) * ((1 - Gamma) / Gamma);
            }

            Solve(values, a);
        }
    }

    /// <summary>Thomas's algorithm, with the two ends held.</summary>
    private void Solve(Span<double> values, double a)
    {
        for (int i = 1; i < nodes - 1; i++)
        {
            values[i] = (values[i] * pivots[i]) + (a * lower[i] * pivots[i] * values[i - 1]);
        }

        for (int i = nodes - 2; i > 0; i--)
        {
            values[i] += a * upper[i] * pivots[i] * values[i + 1];
        }
    }
}
