using System.Collections.Immutable;

namespace ReducedKinetics.Reactors.Flames;

/// <summary>A flamelet at one moment. Each list has an entry for every node of the mesh, the two inlets included.</summary>
public sealed class FlameletState
{
    internal FlameletState(IChemistry chemistry) => Chemistry = chemistry;

    /// <summary>The scalar dissipation rate χ where the flamelet's shape is 1, 1/s.</summary>
    public double Dissipation { get; internal init; }

    /// <summary>s. It is zero in a steady flamelet.</summary>
    public double Time { get; internal init; }

    /// <summary>The chemistry's state: specific moles, or a table's coordinates.</summary>
    public ImmutableArray<ImmutableArray<double>> States { get; internal init; }

    /// <summary>z, kmol/kg.</summary>
    public ImmutableArray<ImmutableArray<double>> SpecificMoles { get; internal init; }

    /// <summary>K.</summary>
    public ImmutableArray<double> Temperatures { get; internal init; }

    /// <summary>(χ/2) ∂²z/∂Z², kmol/kg/s, and zero at the inlets. In a steady flamelet it cancels the chemical rates.</summary>
    public ImmutableArray<ImmutableArray<double>> Transport { get; internal init; }

    /// <summary>The highest temperature, K.</summary>
    public double PeakTemperature => Temperatures.Max();

    /// <summary>Whose states these are.</summary>
    internal IChemistry Chemistry { get; }
}
