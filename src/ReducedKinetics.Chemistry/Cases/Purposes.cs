namespace ReducedKinetics.Chemistry;

/// <summary>Purposes as a case file spells them, and those of a case that states none.</summary>
internal static class Purposes
{
    /// <summary>A mixture that lasts longer than this, in s, has left any burner before it ignites.</summary>
    private const double Patience = 0.1;

    /// <summary>The share of the way from the fresh to the burnt gas that counts as ignition.</summary>
    private const double Lit = 0.5;

    /// <summary>Cold fuel in a hot oxidizer ignites first where it is very lean, and hot fuel where it is rich.</summary>
    private static readonly double[] EquivalenceRatios = [0.05, 0.15, 0.4, 1, 3, 10];

    public static IReadOnlyList<CasePurpose> Each { get; } = [CasePurpose.Flames, CasePurpose.Ignition, CasePurpose.Stirred];

    public static string Name(CasePurpose one) => one.ToString().ToLowerInvariant();

    public static string[] Names(CasePurpose purposes) => [.. Each.Where(one => purposes.HasFlag(one)).Select(Name)];

    public static CasePurpose? Parse(string name) =>
        Each.Cast<CasePurpose?>().FirstOrDefault(one => Name(one!.Value).Equals(name, StringComparison.OrdinalIgnoreCase));

    public static CasePurpose Default(CombustionCase combustion)
    {
        if (combustion.Reactor != ReactorKind.ConstantPressure)
        {
            return CasePurpose.Ignition | CasePurpose.Stirred;
        }

        var reacting = new ReactingGas(combustion.Mechanism, default);
        double[] ratios = combustion.IsNonPremixed ? EquivalenceRatios : Ends(combustion.EquivalenceRatio);
        IEnumerable<bool> Ignitions(double temperature) =>
            from ratio in ratios
            from pressure in Ends(combustion.Pressure)
            select Ignites(combustion, reacting, ratio, temperature, pressure);
        CasePurpose hottest = Ignitions(combustion.Temperature.High).Contains(true) ? CasePurpose.Ignition : CasePurpose.None;
        return combustion.IsNonPremixed ? hottest | CasePurpose.Flames
            : Ignitions(combustion.Temperature.Low).Contains(false) ? hottest | CasePurpose.Flames | CasePurpose.Stirred
            : hottest | CasePurpose.Stirred;
    }

    private static double[] Ends(Interval range) => range.Low == range.High ? [range.Low] : [range.Low, range.High];

    private static bool Ignites(CombustionCase streams, ReactingGas reacting, double ratio, double temperature, double pressure)
    {
        Mechanism mechanism = streams.Mechanism;
        double share = Mixtures.MixtureFraction(mechanism, streams.Fuel, streams.Oxidizer, ratio);
        double[] moles = Mixtures.AtMixtureFraction(mechanism, streams.Fuel, streams.Oxidizer, share);
        reacting.Conditions = streams.Unburnt(reacting.Gas, share, temperature, pressure);
        double fresh = reacting.Temperature(moles);
        double burnt = new Equilibrium(mechanism).Solve(reacting.Conditions, moles, new double[moles.Length]);
        return new StiffIntegrator(reacting, 1e-4, 1e-20).TryAdvance(moles, Patience) == IntegrationStatus.Success
            && (reacting.Temperature(moles) - fresh) / (burnt - fresh) > Lit;
    }
}
