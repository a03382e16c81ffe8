namespace ReducedKinetics.Reactors.Flames;

/// <summary>Finds a flamelet's steady states at a given dissipation, and tells which of them burn.</summary>
internal sealed class SteadyFlamelets(FlameletEquations equations)
{
    /// <summary>In flame times.</summary>
    private const double FirstStep = 1e-5;

    /// <summary>A premixed front needs several rounds to cross each node.</summary>
    private const int MostRounds = 100;

    /// <summary>The shares of a dissipation by which it is approached from below.</summary>
    private static readonly double[] Approach = [0.1, 0.4, 0.8, 1];

    public FlameletEquations Equations => equations;

    public NewtonSolver Newton { get; } = new(equations);

    public bool Burns(FlameletState state) =>
        equations.Sheet.Burns(state.Temperatures.Zip(equations.MixingTemperatures, (hot, cold) => hot - cold).Max());

    /// <summary>The stable burning state, from no guess. Null if there is none.</summary>
    public FlameletState? Ignite(double dissipation)
    {
        if (Settle(equations.Burning(dissipation), dissipation) is { } direct && Burns(direct))
        {
            return direct;
        }

        // Near extinction the guess goes out before it has built its radicals, so the flame is lit where mixing is slower.
        double[] unknowns = equations.Burning(dissipation);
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
        equations.Confine(unknowns);

        // Gas diffuses from the flame sheet to the nearer inlet in about this time.
        int hottest = Array.IndexOf(equations.Shares, equations.Sheet.Share) - 1;
        (double lower, double upper) = equations.Exchange(hottest);
        double spacings = Math.Min(hottest + 1, equations.Points - hottest);
        double flameTime = spacings * spacings / (dissipation * (lower + upper));
        var solver = new SteadySolver(Newton, flameTime, FirstStep) { OnlyStable = onlyStable, MostRounds = MostRounds };

        // Where a flame leans on a table's edge, the equations have no root, but a flow solver still comes to rest.
        bool isSteady = solver.TrySettle(unknowns)
            || (equations.Chemistry is not FullChemistry && new SplitStepper(equations).TrySettle(unknowns, flameTime));
        return isSteady ? equations.Describe(unknowns, dissipation, 0) : null;
    }
}
