using static ReducedKinetics.Numerics.LaneMath;

namespace ReducedKinetics.Chemistry;

/// <summary>
/// Moves cells between a block's rows of mass fractions and the lanes of a reactor, and finds their temperatures.
/// </summary>
internal sealed unsafe class LaneCells<T>(Mechanism mechanism, ReactorKind kind, LaneReactor<T> reactor, LaneMemory memory)
    where T : unmanaged, ILanes<T>
{
    private const int NewtonSteps = 8;

    /// <summary>K. Beyond these a fit may have false roots, which the bracketing search avoids.</summary>
    private const double Coldest = 150, Hottest = 4000;

    private readonly IdealGas gas = new(mechanism);
    private readonly int n = mechanism.Species.Length;
    private readonly double[] masses = [.. mechanism.Species.Select(species => species.MolarMass)];
    private readonly double[] inverseMasses = [.. mechanism.Species.Select(species => 1 / species.MolarMass)];
    private readonly double[] moles = new double[mechanism.Species.Length];

    /// <summary>z, N and T.</summary>
    public T* State { get; } = memory.Take<T>(mechanism.Species.Length + 2);

    public T* Seconds { get; } = memory.Take<T>(1);

    /// <summary>Puts a cell into a lane, but for N.</summary>
    public void Load(GasBlock block, int cell, int lane, bool isAfter = false)
    {
        Load(isAfter ? block.After(cell) : block.Before(cell), lane, State);
        Lane(State + n + 1, lane) = block.Temperature[cell];
        Lane(reactor.Thermal, lane) = block.Thermal[cell];
        Lane(reactor.Mechanical, lane) = block.Mechanical[cell];
        Lane(Seconds, lane) = block.Seconds[cell];
    }

    /// <summary>Fills the lanes with the first cells of a list, and any that are left over with its last.</summary>
    public void Load(GasBlock block, ReadOnlySpan<int> cells, bool isAfter = false)
    {
        for (int lane = 0; lane < T.Count; lane++)
        {
            Load(block, cells[Math.Min(lane, cells.Length - 1)], lane, isAfter);
        }
    }

    public void Load(ReadOnlySpan<double> massFractions, int lane, T* destination)
    {
        double[] inverse = inverseMasses;
        double* own = (double*)destination + lane;
        for (int k = 0; k < massFractions.Length; k++, own += T.Count)
        {
            *own = massFractions[k] * inverse.At(k);
        }
    }

    /// <summary>Writes a lane's mass fractions and temperature as a cell's result.</summary>
    public void Store(GasBlock block, int cell, int lane)
    {
        Span<double> after = block.After(cell);
        for (int k = 0; k < after.Length; k++)
        {
            after[k] = Lane(State + k, lane) * masses.At(k);
        }

        block.Temperature[cell] = Lane(State + n + 1, lane);
    }

    /// <summary>Sets N.</summary>
    public void Total()
    {
        T total = default;
        for (nint k = 0; k < n; k++)
        {
            total += State[k];
        }

        State[n] = total;
    }

    /// <summary>Sets N, and replaces the guess of T by the temperature, or by NaN if there is none.</summary>
    /// <param name="lastStep">The relative step after which Newton's method stops.</param>
    public void FindTemperature(double lastStep)
    {
        Total();
        if (reactor.HoldsTemperature)
        {
            State[n + 1] = *reactor.Thermal;
            return;
        }

        T t = State[n + 1], isDone = default;
        for (int step = 0; step < NewtonSteps && !T.IsAllSet(isDone); step++)
        {
            t = T.Select(isDone, t, T.Min(T.Max(t, T.All(Coldest)), T.All(Hottest)));
            T change = reactor.TemperatureCorrection(State, t, out T heatCapacity) & ~isDone;
            t += change;
            isDone |= T.IsAtMost(Abs(change), t * T.All(lastStep)) & T.IsAtMost(default, heatCapacity);
        }

        State[n + 1] = t;
        for (int lane = 0; !T.IsAllSet(isDone) && lane < T.Count; lane++)
        {
            if (Lane(&isDone, lane) == 0)
            {
                for (int k = 0; k < n; k++)
                {
                    moles[k] = Lane(State + k, lane);
                }

                Lane(State + n + 1, lane) = new ReactorConditions(kind, Lane(reactor.Thermal, lane), 0).Temperature(gas, moles);
            }
        }
    }
}
