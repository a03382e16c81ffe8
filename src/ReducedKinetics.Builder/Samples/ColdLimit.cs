namespace ReducedKinetics.Builder;

/// <summary>What becomes of a flame's gas that is stirred into cold, unburnt gas.</summary>
/// <param name="Temperature">Below this, in K, the mixture stays unlit for longer than any pocket in a flame lasts.</param>
/// <param name="Survival">
/// For each active species, the share that is left of it then: one, or nearly nothing for a radical.
/// </param>
internal sealed record ColdLimit(double Temperature, double[] Survival)
{
    /// <summary>How long a mixture has to last, s.</summary>
    private const double Pocket = 0.01;

    /// <summary>It is unlit if it warms by less than this share of the rise to burnt gas. Its radicals alone give some.</summary>
    private const double Lit = 0.1;

    /// <summary>A species has died out if less than this is left of it.</summary>
    private const double DiedOut = 0.02;

    private const int Bisections = 7;

    public static ColdLimit Of(Slice slice, double[] burning)
    {
        (double[] Start, double[] End) Follow(double share) => Slice.Between(slice.Start, burning, share) is var start
            ? (start, Trajectory.Faint(slice, slice.System.Fork().Reacting, start, Pocket, double.PositiveInfinity).States[^1])
            : default;
        (double unlit, double lit, double kelvin) = (0, 1, slice.Fresh.Temperature);
        for (int round = 0; round < Bisections; round++)
        {
            double share = (unlit + lit) / 2;
            (double[] start, double[] end) = Follow(share);
            bool staysUnlit = slice.System.Temperature(end) - slice.System.Temperature(start) < Lit * slice.Rise;
            (unlit, lit, kelvin) = staysUnlit ? (share, lit, slice.System.Temperature(end)) : (unlit, share, kelvin);
        }

        (double[] before, double[] after) = Follow(unlit / 2);
        return new ColdLimit(kelvin, [.. before.Zip(after, (was, left) => left < DiedOut * was ? 1e-9 : 1)]);
    }
}
