using System.Collections.Immutable;
using System.Runtime.InteropServices;
using ReducedKinetics.Chemistry;

namespace ReducedKinetics.Reactors.Flames;

/// <summary>The flamelet's equations. Its points are the nodes between the inlets, and its parameter is χ.</summary>
internal sealed class FlameletEquations : FlameEquations
{
    private readonly double[] mesh, lower, upper;
    private readonly ReactorConditions[] conditions;

    public FlameletEquations(IChemistry chemistry, FlameSheet sheet, double[] mesh, double[] shape, double[] losses)
        : base(chemistry, mesh.Length - 2, sheet.Reduce(chemistry, 0, sheet.Mixed(0)), sheet.Reduce(chemistry, 1, sheet.Mixed(1)))
    {
        (Sheet, this.mesh, Shares) = (sheet, mesh, SharesOf(mesh));
        conditions =
            [.. Shares.Select(sheet.Conditions).Zip(losses, (held, loss) => held with { Thermal = held.Thermal - loss })];
        MixingTemperatures = [.. Shares.Select(sheet.MixingTemperature)];
        (lower, upper) = (new double[Points], new double[Points]);
        for (int i = 0; i < Points; i++)
        {
            double behind = mesh[i + 1] - mesh[i], ahead = mesh[i + 2] - mesh[i + 1];
            (lower[i], upper[i]) = (shape[i + 1] / (behind * (behind + ahead)), shape[i + 1] / (ahead * (behind + ahead)));
        }
    }

    public FlameSheet Sheet { get; }

    /// <summary>Of the rich inlet's gas at every node.</summary>
    public double[] Shares { get; }

    /// <summary>Of the unburnt gas at every node, before it loses heat.</summary>
    public double[] MixingTemperatures { get; }

    public static double[] SharesOf(IReadOnlyList<double> mesh) =>
        [.. mesh.Select(node => (node - mesh[0]) / (mesh[^1] - mesh[0]))];

    /// <summary>The rates at which a point exchanges gas with its neighbours, per unit of χ.</summary>
    public (double Lower, double Upper) Exchange(int i) => (lower[i], upper[i]);

    public override void Hold(int i, ReadOnlySpan<double> point) => Chemistry.Hold(conditions[i + 1], mesh[i + 1]);

    public override (double Lower, double Upper, double Capacity) Stencil(double[] unknowns, int i)
    {
        double dissipation = Math.Exp(unknowns[^1]);
        return (dissipation * lower[i], dissipation * upper[i], 1);
    }

    /// <summary>The unknowns of a flamelet that has some specific moles at every node.</summary>
    public double[] Unknowns(IEnumerable<double[]> moles, double dissipation)
    {
        var unknowns = new double[Length];
        foreach ((int i, double[] node) in moles.Skip(1).Take(Points).Index())
        {
            Hold(i, []);
            Chemistry.Reduce(node).CopyTo(At(unknowns, i));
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
            : Unknowns(state.SpecificMoles.Select(node => node.ToArray()), dissipation);
    }

    public double[] Unburnt(double dissipation) => Unknowns(Shares.Select(Sheet.Mixed), dissipation);

    public double[] Burning(double dissipation) => Unknowns(Shares.Select(Sheet.Burning), dissipation);

    public FlameletState Describe(double[] unknowns, double dissipation, double time)
    {
        double[][] moles = [.. mesh.Select(_ => new double[Chemistry.Gas.Size])];
        double[][] transport = [.. mesh.Select(_ => new double[Chemistry.Gas.Size])];
        double[] temperatures = [.. MixingTemperatures];
        (moles[0], moles[^1]) = (Sheet.Mixed(0), Sheet.Mixed(1));
        for (int i = 0; i < Points; i++)
        {
            Hold(i, []);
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
}
