using static ReducedKinetics.Numerics.LaneMath;

namespace ReducedKinetics.Chemistry;

/// <summary>What the tolerance asks of a step, in each lane.</summary>
/// <remarks>
/// A trace matters while all of the chemistry is faint, as in an induction, and not beside the changes of a flame. So the amount
/// below which a species is not resolved follows the largest change of any.
/// </remarks>
internal sealed unsafe class LaneErrors<T>(LaneReactor<T> reactor, int n, LaneMemory memory)
    where T : unmanaged, ILanes<T>
{
    /// <summary>That amount as a share of the largest change, and its bounds in kmol/kg.</summary>
    private const double TraceShare = 1e-3, LeastTrace = 1e-18, LargestTrace = 1e-6;

    /// <summary>K. A change of temperature is resolved down to this.</summary>
    private const double LeastHeating = 0.1;

    /// <summary>Errors in the heat add up over the steps of a call, so each step gets this share of the tolerance.</summary>
    private const double HeatShare = 0.3;

    private readonly T* turnover = memory.Take<T>(n);

    /// <summary>
    /// The relative error of an integrator's step: in each species by its amount, and in the temperature by its change
    /// since the start. A negative amount is an error too. It is NaN if anything is.
    /// </summary>
    public T OfStep(T* before, T* after, T* error, T firstTemperature)
    {
        T largest = default, sum = default, worst = default;
        for (nint k = 0; k < n; k++)
        {
            largest = T.Max(largest, Abs(after[k] - before[k]));
            sum += after[k];
        }

        T trace = Trace(largest);
        for (nint k = 0; k < n; k++)
        {
            worst = T.Max(worst, T.Max(Abs(error[k]), default(T) - after[k]) / (T.Max(before[k], after[k]) + trace));
        }

        if (!reactor.HoldsTemperature)
        {
            T heating = Abs(after[n + 1] - firstTemperature) + T.All(LeastHeating);
            worst = T.Max(worst, Abs(reactor.Energy(error)) / (Abs(reactor.HeatCapacity) * heating * T.All(HeatShare)));
        }

        return T.MultiplyAdd(sum + after[n + 1], default, worst);
    }

    /// <summary>Whether every species, down to the least trace, stayed far within the tolerance of where it was.</summary>
    public T IsQuiet(T* before, T* after, double tolerance)
    {
        T holds = ~default(T);
        for (nint k = 0; k < n; k++)
        {
            holds &= T.IsAtMost(Abs(after[k] - before[k]), (before[k] + T.All(LeastTrace)) * T.All(1e-4 * tolerance));
        }

        return holds;
    }

    /// <summary>Whether a change is what the rates at its midpoint, which were just evaluated, make in so many seconds.</summary>
    /// <remarks>
    /// A species may be off by the tolerance times what the net rates of its reactions turn over, so an error cannot hide behind
    /// a large amount or a fast equilibrium. The midpoint rule's own error, Δ³/12z², counts too. The heat must be right by
    /// itself.
    /// </remarks>
    public T IsConsistent(T* middle, T* rates, T* change, T seconds, double tolerance)
    {
        reactor.Turnover(turnover);
        T largest = default, holds = ~default(T), allowed = T.All(tolerance);
        for (nint k = 0; k < n; k++)
        {
            largest = T.Max(largest, Abs(change[k]));
        }

        // A table errs the same way step after step, so it gets less room for traces than an integrator.
        T trace = Trace(largest * T.All(0.01));
        for (nint k = 0; k < n; k++)
        {
            rates[k] = (rates[k] * seconds) - change[k];
            T size = Abs(change[k]), share = size / (Abs(middle[k]) + trace);
            T error = T.MultiplyAdd(size * share, share * T.All(1.0 / 12), Abs(rates[k]));
            holds &= T.IsAtMost(error, allowed * T.MultiplyAdd(turnover[k], seconds, trace));
        }

        return holds & T.IsAtMost(Abs(reactor.Energy(rates)), allowed * Abs(reactor.Energy(change)));
    }

    private static T Trace(T largestChange) =>
        T.Min(T.Max(largestChange * T.All(TraceShare), T.All(LeastTrace)), T.All(LargestTrace));
}
