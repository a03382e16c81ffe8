using ReducedKinetics.Chemistry;
using ReducedKinetics.Reactors;
using ReducedKinetics.Reactors.Flames;

namespace ReducedKinetics.Builder;

/// <summary>Runs the flamelets that a non-premixed table is made from.</summary>
/// <remarks>
/// A flow does not keep to one profile of dissipation, or to the pure streams as a flame's neighbours. So each S-curve has other
/// inlets or another profile, and flamelets are also strained, quenched and relit in time.
/// </remarks>
/// <param name="region">The case.</param>
/// <param name="line">The pressure and the inlets' temperatures.</param>
/// <param name="mesh">Mixture fractions from 0 to 1, which are also the table's slices.</param>
internal sealed class FlameletSampler(CaseRegion region, SlicePoint line, double[] mesh)
{
    /// <summary>
    /// The width of the mesh's crowded part, as a share of the distance from stoichiometric to the nearer stream.
    /// </summary>
    private const double Crowding = 0.45;

    /// <summary>A counterflow's profile to this power is nearly even.</summary>
    private const double EvenPower = 0.25;

    /// <summary>The equivalence ratios of the premixed inlets, as in a lifted or a partially premixed flame.</summary>
    private const double RichInlet = 4.5, LessRichInlet = 2.6;

    private const int StatesPastExtinction = 3;

    /// <summary>A flamelet at a thousandth of extinction holds its gas for about a second.</summary>
    private static readonly SCurveOptions Curve = new() { TemperatureStep = 25, LowestShare = 1e-3, LowestPeakTemperature = 800 };

    private static readonly UnsteadyOptions Marching = new() { Tolerance = 3e-4 };

    /// <summary>A slow and a sudden quench, a lull, waves, a quench that is cut short, and one by a premixed inlet.</summary>
    private static readonly History[] Histories =
    [
        new(0, 0.1, _ => 1.4, 5),
        new(1, 0.5, _ => 3, 2),
        new(0, 0.9, _ => 0.02, 8),
        new(1, 0.3, time => 0.55 - (0.5 * Math.Cos(2 * Math.PI * time / 0.6)), 1.5),
        new(0, 0.6, time => time < 0.3 ? 2.5 : 0.2, 3),
        new(3, 0.4, _ => 1.7, 3),
    ];

    private readonly double stoichiometric = region.MostStoichiometric;
    private readonly List<Crossing>[] crossings = [.. mesh.Select(_ => new List<Crossing>())];
    private int flamelets, failures;

    /// <summary>Nodes that crowd about the stoichiometric mixture, which is one of them.</summary>
    public static double[] MeshFor(double stoichiometric, int count)
    {
        double scale = Crowding * Math.Min(stoichiometric, 1 - stoichiometric);
        (double lean, double rich) = (Math.Asinh(stoichiometric / scale), Math.Asinh((1 - stoichiometric) / scale));
        int below = (int)Math.Round((count - 1) * lean / (lean + rich)), above = count - 1 - below;
        IEnumerable<double> inner = Enumerable.Range(1 - below, count - 2)
            .Select(i => stoichiometric + (scale * Math.Sinh(i * (i < 0 ? lean / below : rich / above))));
        return [0, .. inner, 1];
    }

    /// <summary>Null if the streams burn at no dissipation.</summary>
    /// <param name="parallel">Threads and cancellation. The samples do not depend on the number of threads.</param>
    /// <param name="isGlimpse">Whether the S-curve between the pure streams is enough, as for an estimate.</param>
    public FlameletSamples? Run(ParallelOptions parallel, bool isGlimpse = false)
    {
        int last = mesh.Length - 1;
        Layer[] layers = isGlimpse ? [new(last, false)]
            : [new(last, false), new(last, true), new(NodeAt(RichInlet), false), new(NodeAt(LessRichInlet), true)];
        var curves = new FlameletCurve?[layers.Length];
        Concurrently.For(layers.Length, parallel, i => curves[i] = Trace(layers[i]));
        if (curves[0] is null)
        {
            return null;
        }

        History[] histories = [.. Histories.Where(history => !isGlimpse && curves[history.Layer] is not null)];
        var marched = new List<FlameletState>[histories.Length];
        Concurrently.For(marched.Length, parallel, i =>
            marched[i] = March(layers[histories[i].Layer], curves[histories[i].Layer]!, histories[i]));
        foreach ((Layer layer, FlameletCurve? curve) in layers.Zip(curves).Where(pair => pair.Second is not null))
        {
            int turn = curve!.TurningPoint + StatesPastExtinction;
            Record(layer, [.. curve.States.Take(turn + 1)], isStable: true);
            Record(layer, [.. curve.States.Skip(turn)], isStable: false);
        }

        foreach ((History history, List<FlameletState> states) in histories.Zip(marched))
        {
            Record(layers[history.Layer], states, isStable: false);
        }

        Slice middle = region.SliceAt(line with { MixtureFraction = stoichiometric });
        var cold = ColdLimit.Of(
            middle, middle.Positive(AtShare(curves[0]!, 0.5).SpecificMoles[Array.IndexOf(mesh, stoichiometric)].AsSpan()));
        return new FlameletSamples([.. crossings.Select(runs => new Crossings(runs, cold))], flamelets, failures);
    }

    /// <summary>The stable flamelet that is nearest to a share of the dissipation at extinction.</summary>
    private static FlameletState AtShare(FlameletCurve curve, double share) => curve.States.Take(curve.TurningPoint + 1)
        .MinBy(state => Math.Abs(Math.Log(state.Dissipation / curve.States[curve.TurningPoint].Dissipation / share)))!;

    /// <summary>The node that is nearest to an equivalence ratio, and at least two beyond stoichiometric.</summary>
    private int NodeAt(double ratio) => Enumerable.Range(2, mesh.Length - 2).Where(i => mesh[i - 2] >= stoichiometric)
        .MinBy(i => Math.Abs(mesh[i] - (ratio * stoichiometric / (1 + ((ratio - 1) * stoichiometric)))));

    private double[] Shape(Layer layer) => [.. FlameletMesh.Counterflow(mesh[..(layer.Rich + 1)], stoichiometric)
        .Select(value => layer.IsEven ? Math.Pow(value, EvenPower) : value)];

    private Flamelet Create(Layer layer)
    {
        FlameletInlet Inlet(double share) =>
            new(share, region.UnburntAt(share), region.ConditionsAt(line with { MixtureFraction = share }).Thermal);
        return new Flamelet(
            new FullChemistry(region.Mechanism),
            line.Mechanical,
            Inlet(0),
            Inlet(mesh[layer.Rich]),
            mesh[..(layer.Rich + 1)],
            Shape(layer));
    }

    private FlameletCurve? Trace(Layer layer)
    {
        try
        {
            FlameletCurve curve = Create(layer).SCurve(Curve);
            Interlocked.Add(ref failures, curve.FailedSteps);
            return curve;
        }
        catch (NoFlameException)
        {
            Interlocked.Increment(ref failures);
            return null;
        }
    }

    private List<FlameletState> March(Layer layer, FlameletCurve curve, History history)
    {
        double highest = curve.States[curve.TurningPoint].Dissipation;
        double unit = stoichiometric * (mesh[layer.Rich] - stoichiometric) / highest;
        List<FlameletState> states = [AtShare(curve, history.Start)];
        try
        {
            Create(layer)
                .Advance(states[0], time => highest * history.Share(time / unit), history.Duration * unit, states.Add, Marching);
        }
        catch (ComputationException)
        {
            Interlocked.Increment(ref failures);
        }

        return states;
    }

    private void Record(Layer layer, List<FlameletState> states, bool isStable)
    {
        double[] shape = Shape(layer);
        flamelets += states.Count;
        for (int node = 1; node < layer.Rich && states.Count > 0; node++)
        {
            double width = Math.Max(Math.Abs(mesh[node] - stoichiometric), Math.Min(stoichiometric, 1 - stoichiometric));
            crossings[node].Add(new Crossing(
                isStable,
                [.. states.Select(state => state.SpecificMoles[node].ToArray())],
                [.. states.Select(state => shape[node] * state.Dissipation / (width * width))]));
        }
    }

    /// <summary>The node of its rich inlet, and whether its dissipation is nearly even and not a counterflow's.</summary>
    private sealed record Layer(int Rich, bool IsEven);

    /// <summary>Dissipations are shares of that at extinction, and times are in units of the mixing time there.</summary>
    private sealed record History(int Layer, double Start, Func<double, double> Share, double Duration);
}
