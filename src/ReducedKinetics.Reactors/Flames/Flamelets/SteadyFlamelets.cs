using ReducedKinetics.Chemistry;

namespace ReducedKinetics.Reactors.Flames;

/// <summary>Finds a flamelet's steady states at a given dissipation, and tells which of them burn.</summary>
internal sealed class SteadyFlamelets
{
    /// <summary>A flamelet burns while it keeps this share of the rise in temperature that equilibrium would give.</summary>
    private const double BurningShare = 0.1;

    /// <summary>In flame times.</summary>
    private const double FirstStep = 1e-5;

    private static readonly double[] Approach = [0.4, 0.8, 1];

    private readonly IChemistry chemistry;
    private readonly int hottest;
    private readonly double[] burnt = [];
    private readonly double fullRise = double.NegativeInfinity;

    public SteadyFlamelets(IChemistry chemistry, FlameletSystem system)
    {
        (this.chemistry, System, Newton) = (chemistry, system, new NewtonSolver(system));
        var equilibrium = new Equilibrium(chemistry.Gas.Mechanism);
        for (int i = 0; i < system.Points; i++)
        {
            var moles = new double[chemistry.Gas.Size];
            double rise = equilibrium.Solve(system.Conditions(i), system.Mixed(i), moles) - system.MixingTemperatures[i + 1];
            if (rise > fullRise)
            {
                (hottest, burnt, fullRise) = (i, moles, rise);
            }
        }
    }

    public FlameletSystem System { get; }

    public NewtonSolver Newton { get; }

    /// <summary>Straight lines from each inlet to equilibrium at the point that it heats the most.</summary>
    public double[] BurkeSchumann(double dissipation)
    {
        double[] mixed = System.Mixed(hottest);
        double peak = System.Share(hottest);
        return System.Unknowns(
            i =>
            {
                double share = Math.Min(System.Share(i) / peak, (1 - System.Share(i)) / (1 - peak));
                return [.. System.Mixed(i).Select((amount, k) => Math.Max(amount + (share * (burnt[k] - mixed[k])), 0))];
            },
            dissipation);
    }

    public bool Burns(FlameletState state) =>
        state.Temperatures.Zip(System.MixingTemperatures, (hot, cold) => hot - cold).Max() > BurningShare * fullRise;

    /// <summary>The stable burning state, from no guess. Null if there is none.</summary>
    public FlameletState? Ignite(double dissipation)
    {
        if (Settle(BurkeSchumann(dissipation), dissipation) is { } direct && Burns(direct))
        {
            return direct;
        }

        // Near extinction the guess goes out before it has built its radicals, so the flame is lit where mixing is slower.
        double[] unknowns = BurkeSchumann(dissipation);
        FlameletState? state = null;
        foreach (double share in Approach)
        {
            state = Settle(unknowns, share * dissipation);
            if (state is null || !Burns(state))
            {
                return null;
            }
        }

        return state;
    }

    /// <summary>Moves the unknowns to a steady state. Null if they reach none.</summary>
    public FlameletState? Settle(double[] unknowns, double dissipation, bool onlyStable = true)
    {
        unknowns[^1] = Math.Log(dissipation);
        for (int i = 0; i < System.Points; i++)
        {
            System.Confine(i, System.At(unknowns, i));
        }

        // Gas diffuses from the hottest point to the nearer inlet in about this time.
        (double lower, double upper) = System.Exchange(hottest);
        double spacings = Math.Min(hottest + 1, System.Points - hottest);
        double flameTime = spacings * spacings / (dissipation * (lower + upper));

        // Where a flame leans on a table's edge, the equations have no root, but a flow solver still comes to rest.
        bool isSteady = SteadySolver.TrySettle(Newton, unknowns, null, flameTime, FirstStep, onlyStable)
            || (chemistry is not FullChemistry && new SplitStepper(chemistry, System).TrySettle(unknowns, flameTime));
        return isSteady ? System.Describe(unknowns, dissipation, 0) : null;
    }
}
