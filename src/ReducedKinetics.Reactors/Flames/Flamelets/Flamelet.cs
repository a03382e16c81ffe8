using System.Collections.Immutable;
using ReducedKinetics.Chemistry;

namespace ReducedKinetics.Reactors.Flames;

/// <summary>A mixing layer in mixture fraction Z at unity Lewis number: ∂y/∂t = f(y) + (χ/2) ∂²y/∂Z².</summary>
/// <remarks>
/// The enthalpy is linear in Z, less any heat lost. An instance serves one thread, as its chemistry does, and no call depends on
/// those before it.
/// </remarks>
public sealed class Flamelet
{
    private readonly FlameletEquations equations;
    private readonly SteadyFlamelets steady;

    /// <summary>Sets up the equations.</summary>
    /// <param name="chemistry">Full or tabulated. The flamelet sets its conditions for each node in turn.</param>
    /// <param name="pressure">Pa.</param>
    /// <param name="lean">The gas at the first node.</param>
    /// <param name="rich">The gas at the last node.</param>
    /// <param name="mesh">Rising mixture fractions, from the lean inlet's to the rich one's.</param>
    /// <param name="shape">χ at each node over the flamelet's dissipation. See <see cref="FlameletMesh"/>.</param>
    /// <param name="heatLosses">
    /// The enthalpy that each node has lost, J/kg, and zero at the inlets. It stays lost, so gas that goes out may be too cold to
    /// exist.
    /// </param>
    public Flamelet(
        IChemistry chemistry,
        double pressure,
        FlameletInlet lean,
        FlameletInlet rich,
        IReadOnlyList<double> mesh,
        IReadOnlyList<double> shape,
        IReadOnlyList<double>? heatLosses = null)
    {
        Argument.RequirePositive(pressure);
        if (mesh.Count < 3 || mesh[0] != lean.MixtureFraction || mesh[^1] != rich.MixtureFraction
            || !mesh.Zip(mesh.Skip(1)).All(pair => pair.First < pair.Second))
        {
            throw new ArgumentException("The mesh must rise from one inlet to the other, with a node between.", nameof(mesh));
        }

        if (shape.Count != mesh.Count || !shape.Skip(1).SkipLast(1).All(value => value > 0 && double.IsFinite(value)))
        {
            throw new ArgumentException("The shape needs a value at each node, positive between the inlets.", nameof(shape));
        }

        double[] losses = [.. heatLosses ?? new double[mesh.Count]];
        if (losses.Length != mesh.Count || losses[0] != 0 || losses[^1] != 0 || !losses.All(double.IsFinite))
        {
            throw new ArgumentException("The heat lost needs a value at each node, and zero at the inlets.", nameof(heatLosses));
        }

        (Mesh, Shape) = ([.. mesh], [.. shape]);
        var sheet = new FlameSheet(chemistry.Gas, pressure, lean, rich, FlameletEquations.SharesOf(mesh)[1..^1]);
        equations = new FlameletEquations(chemistry, sheet, [.. mesh], [.. shape], losses);
        steady = new SteadyFlamelets(equations);
        Enthalpies = [.. equations.Shares.Zip(losses, (share, loss) => sheet.Conditions(share).Thermal - loss)];
    }

    /// <summary>The mixture fraction at each node.</summary>
    public ImmutableArray<double> Mesh { get; }

    /// <summary>χ at each node, over the flamelet's dissipation.</summary>
    public ImmutableArray<double> Shape { get; }

    /// <summary>At each node, J/kg.</summary>
    public ImmutableArray<double> Enthalpies { get; }

    /// <summary>The two inlets mixed, with no reaction.</summary>
    public FlameletState Unburnt() => equations.Describe(equations.Unburnt(0), 0, 0);

    /// <summary>The state that has given specific moles at each node. Those at the ends are replaced by the inlets'.</summary>
    public FlameletState FromMoles(IReadOnlyList<double[]> specificMoles, double dissipation = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(specificMoles.Count, Mesh.Length);
        return equations.Describe(equations.Unknowns(specificMoles, dissipation), dissipation, 0);
    }

    /// <summary>Whether some node is heated by a tenth of the most that equilibrium would heat any.</summary>
    public bool Burns(FlameletState state) => steady.Burns(state);

    /// <summary>A steady flamelet, or null if none is found.</summary>
    /// <param name="dissipation">1/s.</param>
    /// <param name="guess">
    /// A state on the same mesh, of any chemistry. The result is the steady state near it, stable or not. With no guess, it is
    /// the burning one, and null beyond extinction.
    /// </param>
    public FlameletState? Steady(double dissipation, FlameletState? guess = null)
    {
        Argument.RequirePositive(dissipation);
        return guess is null
            ? steady.Ignite(dissipation)
            : steady.Settle(equations.Unknowns(guess, dissipation), dissipation, onlyStable: false);
    }

    /// <summary>The steady flamelets from near equilibrium, over extinction and down the unstable branch.</summary>
    /// <exception cref="NoFlameException">The inlets burn at no dissipation.</exception>
    public FlameletCurve SCurve(SCurveOptions? options = null)
    {
        options ??= new SCurveOptions();
        Argument.RequirePositive(options.TemperatureStep);
        Argument.RequirePositive(options.LogDissipationStep);
        Argument.RequirePositive(options.LowestShare);
        return new CurveTracer(steady, options).Trace()
            ?? throw NoFlameException.Between("no flamelet burns, however slowly they mix", "Make them hotter or less dilute.");
    }

    /// <summary>Advances a state in time, and returns the last one.</summary>
    /// <param name="start">A state on the same mesh, of any chemistry.</param>
    /// <param name="dissipationAt">χ, 1/s, at a time since the start.</param>
    /// <param name="duration">s.</param>
    /// <param name="observer">Sees the state after each step, or at the options' times. Its time adds to the start's.</param>
    /// <param name="options">The accuracy, the times and the method.</param>
    /// <exception cref="ComputationException">The steps do not converge.</exception>
    public FlameletState Advance(
        FlameletState start,
        Func<double, double> dissipationAt,
        double duration,
        Action<FlameletState>? observer = null,
        UnsteadyOptions? options = null)
    {
        options ??= new UnsteadyOptions();
        Argument.RequirePositive(duration);
        return new UnsteadyRun(steady, dissipationAt, options).Advance(start, duration, observer);
    }
}
