using ReducedKinetics.Reactors;

namespace ReducedKinetics.Builder;

/// <summary>A reactor or flame that a table has to follow: its states in one slice, on full kinetics.</summary>
/// <param name="States">In order.</param>
/// <param name="Transport">At each, minus the chemical rates: what mixing and the passage of time balance them with.</param>
/// <param name="Trust">For each, how much it counts where two paths conflict, up to 1.</param>
/// <param name="Renewal">For each, the rate at which the flow replaces the gas, 1/s.</param>
internal sealed record GuidePath(double[][] States, double[][] Transport, double[] Trust, double[] Renewal)
{
    /// <summary>The unstable branch of a stirred reactor matters up to this many times the residence time of blow-out.</summary>
    private const double PastBlowOut = 1.3;

    /// <summary>Of the states that only add to what the case can reach.</summary>
    private const double SlightTrust = 0.02;

    /// <summary>Whether it is a flame, ahead of which chemistry that is far slower than the flow does not matter.</summary>
    public bool IsFlame { get; init; }

    public static GuidePath Of(Slice slice, double[][] states, Func<int, double> trust, double[] renewal)
    {
        ReactingSystem system = slice.System.Fork();
        double[] Held(double[] state)
        {
            var field = new double[state.Length];
            system.VectorField(state, field);
            return Array.ConvertAll(field, rate => -rate);
        }

        return new(states, [.. states.Select(Held)], [.. states.Select((_, i) => trust(i))], renewal);
    }

    /// <summary>A closed reactor. What is slower than its age keeps what it has.</summary>
    public static GuidePath Of(Slice slice, Trajectory run) =>
        Of(slice, run.States, _ =>
            1, [.. run.Times.Select(age => 1 / (age > 0 ? age : run.Times.FirstOrDefault(t => t > 0, 1)))]);

    public static GuidePath Of(Slice slice, FlameProfile flame)
    {
        double[][] states = [.. flame.Samples.Select(gas => slice.Positive(gas.Moles))];
        return Of(slice, states, _ => 1, [.. states.Select(_ => flame.Speed / flame.Thickness)]) with { IsFlame = true };
    }

    /// <summary>A stirred reactor, from its unstable branch up to burnt gas. Null if it does not burn.</summary>
    public static GuidePath? Of(Slice slice, SCurve curve)
    {
        var progress = new ReactionProgress(slice.Start, slice.Equilibrium);
        double[][] states = [.. curve.Samples.Select(gas => slice.Positive(gas.Moles))];
        double Trust(int at) => at > curve.BlowOut && curve.ResidenceTimes[at] > PastBlowOut * curve.BlowOutTime
            ? SlightTrust
            : Math.Clamp(5 * progress.Of(states[at]), SlightTrust, 1);
        return states.Length < 2 ? null : Of(
            slice, [.. states.Reverse()], at =>
                Trust(states.Length - 1 - at), [.. curve.ResidenceTimes.Reverse().Select(t => 1 / t)]);
    }
}
