using ReducedKinetics.Chemistry;

namespace ReducedKinetics.Reactors;

/// <summary>
/// Chemistry as a reactor sees it, full or tabulated. The state is linear in the composition (specific moles, or a table's
/// coordinates), so it mixes and diffuses as species do. An instance serves one thread.
/// </summary>
/// <remarks>
/// Rates, their Jacobian and transport serve a solver's trial states, and never fail for being outside a table. The other calls
/// are for states that the reactor has accepted: they apply the table's policy, and are counted.
/// </remarks>
public interface IChemistry : IOdeSystem
{
    /// <summary>The thermodynamics of the mechanism's species.</summary>
    IdealGas Gas { get; }

    /// <summary>For each component of the state, an amount too small to matter.</summary>
    ReadOnlySpan<double> Negligible { get; }

    /// <summary>The share of the counted calls that a table did not hold.</summary>
    double OffTableFraction { get; }

    /// <summary>Sets what stays constant in the calls that follow.</summary>
    void Hold(ReactorConditions conditions, double mixtureFraction);

    /// <summary>The state of a composition given in specific moles.</summary>
    double[] Reduce(ReadOnlySpan<double> moles);

    /// <summary>Writes a state's specific moles, and returns its temperature.</summary>
    double Expand(ReadOnlySpan<double> state, Span<double> moles);

    /// <summary>Moves a trial state that cannot exist, or that a table does not hold, to a nearby one that does.</summary>
    void Confine(Span<double> state);

    /// <summary>
    /// A trial state's density ρ, kg/m³, and λ/cp, kg/m/s, which is ρD at unity Lewis number. Needs transport data.
    /// </summary>
    (double Density, double Diffusivity) Transport(ReadOnlySpan<double> state);

    /// <summary>A trial state's viscosity, Pa·s. Unless a chemistry knows better, its Prandtl number is 0.7.</summary>
    double Viscosity(ReadOnlySpan<double> state) => 0.7 * Transport(state).Diffusivity;

    /// <summary>Lets a state react for a time, and returns its temperature.</summary>
    double Advance(Span<double> state, double seconds);

    /// <summary>
    /// Lets particles react for a time, each under its own conditions. What was held must be set again afterwards.
    /// </summary>
    void Advance(Particles particles, double seconds);

    /// <summary>
    /// Takes one step of its own choosing, of at most <paramref name="longest"/>, in a run that has lasted a while.
    /// </summary>
    (double Seconds, double Temperature) March(Span<double> state, double elapsed, double longest);
}
