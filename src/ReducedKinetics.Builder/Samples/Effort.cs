namespace ReducedKinetics.Builder;

/// <summary>
/// How much of each dear computation a mechanism can afford. Their costs grow with the square or cube of its size.
/// </summary>
/// <param name="Species">Those that the mixture can form.</param>
internal readonly record struct Effort(int Species)
{
    private const int MostMixtures = 450;

    /// <summary>The mixtures that are followed on full kinetics.</summary>
    public int Mixtures => (int)Math.Clamp(MostMixtures * Math.Pow(100.0 / Species, 2), 150, MostMixtures);

    /// <summary>Those of them along which the adjoint equation is solved, with dense factors at each step.</summary>
    public int Adjoints => (int)Math.Clamp(200 * Math.Pow(60.0 / Species, 3), 15, 200);

    /// <summary>
    /// What a table of some nodes costs, in seconds of a typical core: at each node, flow maps, and a few Jacobians with their
    /// factors. It is a formula and not a clock, so that what is built does not depend on the computer.
    /// </summary>
    public double Work(double nodes) => nodes * (5e-5 + (1.2e-7 * Species * Species * (1 + (Species / 200.0))));
}
