using System.Collections.Immutable;
using System.Runtime.InteropServices;
using ReducedKinetics.Chemistry;

namespace ReducedKinetics.Reactors.Flames;

/// <summary>The flamelet's equations. Its points are the nodes between the inlets, and its parameter is χ.</summary>
internal sealed class FlameletSystem : FlameSystem
{
    private readonly FlameletInlet lean, rich;
    private readonly double pressure;
    private readonly double[] mesh, lower, upper;

    public FlameletSystem(
        IChemistry chemistry, double pressure, FlameletInlet lean, FlameletInlet rich, double[] mesh, double[] shape)
        : base(chemistry, mesh.Length - 2, StateOf(chemistry, pressure, lean), StateOf(chemistry, pressure, rich))
    {
        (this.pressure, this.lean, this.rich, this.mesh) = (pressure, lean, rich, mesh);
        (lower, upper) = (new double[Points], new double[Points]);
        for (int i = 0; i < Points; i++)
        {
            double behind = mesh[i + 1] - mesh[i], ahead = mesh[i + 2] - mesh[i + 1];
            (lower[i], upper[i]) = (shape[i + 1] / (behind * (behind + ahead)), shape[i + 1] / (ahead * (behind + ahead)));
        }

        MixingTemperatures =
            [.. Enumerable.Range(-1, mesh.Length).Select(i => Conditions(i).Temperature(chemistry.Gas, Mixed(i)))];
    }

    /// <summary>Of the unburnt gas at every node.</summary>
    public double[] MixingTemperatures { get; }

    public ReactorConditions Conditions(int i) =>
        new(ReactorKind.ConstantPressure, double.Lerp(lean.Enthalpy, rich.Enthalpy, Share(i)), pressure);

    /// <summary>The specific moles of the unburnt gas at a point.</summary>
    public double[] Mixed(int i) => [.. lean.SpecificMoles.Zip(rich.SpecificMoles, (a, b) => double.Lerp(a, b, Share(i)))];

    /// <summary>How far a point is from the lean inlet, from 0 to 1.</summary>
    public double Share(int i) => (mesh[i + 1] - mesh[0]) / (mesh[^1] - mesh[0]);

    /// <summary>The rates at which a point exchanges gas with its neighbours, per unit of χ.</summary>
    public (double Lower, double Upper) Exchange(int i) => (lower[i], upper[i]);

    public override void Hold(int i) => Chemistry.Hold(Conditions(i), mesh[i + 1]);

    /// <summary>The unknowns of a flamelet that has some specific moles at each point.</summary>
    public double[] Unknowns(Func<int, double[]> molesAt, double dissipation)
    {
        var unknowns = new double[Length];
        for (int i = 0; i < Points; i++)
        {
            Hold(i);
            Chemistry.Reduce(molesAt(i)).CopyTo(At(unknowns, i));
        }

        unknowns[^1] = Math.Log(dissipation);
        return unknowns;
    }

    /// <summary>The unknowns of a state, which may come from another chemistry on the same mesh.</summary>
    public double[] Unknowns(FlameletState state, double dissipation)
    {
        if (state.States.Length != mesh.Length || state.SpecificMoles[0].Length != Chemistry.Gas.Size)
        {
            throw new ArgumentException("The state has another mesh or other species than the flamelet.", nameof(state));
        }

        return state.Chemistry == Chemistry
            ? [.. state.States[1..^1].SelectMany(node => node), Math.Log(dissipation)]
            : Unknowns(i => [.. state.SpecificMoles[i + 1]], dissipation);
    }

    public FlameletState Describe(double[] unknowns, double dissipation, double time)
    {
        double[][] moles = [.. mesh.Select(_ => new double[Chemistry.Gas.Size])];
        double[][] transport = [.. mesh.Select(_ => new double[Chemistry.Gas.Size])];
        double[] temperatures = [.. MixingTemperatures];
        (moles[0], moles[^1]) = (lean.SpecificMoles, rich.SpecificMoles);
        for (int i = 0; i < Points; i++)
        {
            Hold(i);
            temperatures[i + 1] = Chemistry.Expand(At(unknowns, i), moles[i + 1]);
        }

        for (int i = 0; i < Points; i++)
        {
            double[] previous = moles[i], here = moles[i + 1], next = moles[i + 2], term = transport[i + 1];
            for (int k = 0; k < here.Length; k++)
            {
                term[k] = dissipation * ((lower[i] * (previous[k] - here[k])) + (upper[i] * (next[k] - here[k])));
            }
        }

        return new FlameletState(Chemistry)
        {
            Dissipation = dissipation,
            Time = time,
            States = [.. Enumerable.Range(-1, mesh.Length).Select(i => At(unknowns, i).ToImmutableArray())],
            SpecificMoles = [.. moles.Select(ImmutableCollectionsMarshal.AsImmutableArray)],
            Temperatures = [.. temperatures],
            Transport = [.. transport.Select(ImmutableCollectionsMarshal.AsImmutableArray)],
        };
    }

    protected override (double Lower, double Upper, double Capacity) Stencil(
        int i, ReadOnlySpan<double> state, double parameter) => (parameter * lower[i], parameter * upper[i], 1);

    private static double[] StateOf(IChemistry chemistry, double pressure, FlameletInlet inlet)
    {
        chemistry.Hold(new ReactorConditions(ReactorKind.ConstantPressure, inlet.Enthalpy, pressure), inlet.MixtureFraction);
        return chemistry.Reduce(inlet.SpecificMoles);
    }
}
