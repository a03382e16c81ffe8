using ReducedKinetics.Chemistry;
using ReducedKinetics.Reactors;
using ReducedKinetics.Reactors.Flames;

namespace ReducedKinetics.Checks;

/// <summary>The gas across a mixing layer at one moment.</summary>
/// <param name="Mesh">The mixture fraction at each node.</param>
/// <param name="Samples">The gas there.</param>
internal sealed record LayerProfile(IReadOnlyList<double> Mesh, IReadOnlyList<GasSample> Samples);

/// <summary>A mixing layer at some times, s.</summary>
internal sealed record LayerHistory(IReadOnlyList<double> Times, IReadOnlyList<LayerProfile> Profiles);

/// <summary>
/// The inlets, mesh and profile of dissipation of a flamelet. A builder samples counterflows, so the profile here is a power of
/// a parabola, which mixes far more near the inlets.
/// </summary>
internal sealed class MixingLayer
{
    private const int Nodes = 49, SelectionNodes = 37;
    private const double Width = 0.55, SelectionWidth = 0.65, Power = 0.95, SelectionPower = 1.1;

    /// <summary>A layer that ignites does so at its lean side, so its nodes crowd about this share of stoichiometric.</summary>
    private const double IgnitionCentre = 0.4;

    private readonly Site site;
    private readonly FlameletInlet lean, rich;
    private readonly double[] losses;

    /// <summary>A layer between the oxidizer and a richer inlet.</summary>
    /// <param name="trial">Gives the streams, and the share of the heat that the stoichiometric mixture has lost.</param>
    /// <param name="richest">The mixture fraction of the rich inlet, which is unburnt.</param>
    /// <param name="ignites">Whether the mesh is for ignition.</param>
    public MixingLayer(Trial trial, double richest = 1, bool ignites = false)
    {
        site = trial.Site;
        double centre = site.Fresh.MixtureFraction, width = trial.Either(Width, SelectionWidth);
        (lean, rich) = (Inlet(0), Inlet(richest));
        int nodes = trial.Either(Nodes, SelectionNodes);
        Mesh = FlameletMesh.Clustered(0, richest, ignites ? IgnitionCentre * centre : centre, nodes, ignites ? 2 * width : width);
        Shape = [.. FlameletMesh.Parabola(Mesh, centre).Select(value => Math.Pow(value, trial.Either(Power, SelectionPower)))];
        double loss = site.Point.Exhaust == 0 ? 0 : site.Point.Exhaust * HeatToWall();
        losses = [.. Mesh.Select(z => loss * Math.Min(z / centre, (richest - z) / (richest - centre)))];
        Enthalpies = [.. Mesh.Select((z, i) => double.Lerp(lean.Enthalpy, rich.Enthalpy, z / richest) - losses[i])];
        Unburnt = new LayerProfile(Mesh, [.. Mesh.Select(Inlet).Select(gas =>
            new GasSample(site.Gas.TemperatureAtEnthalpy(gas.SpecificMoles, gas.Enthalpy), gas.SpecificMoles))]);
    }

    public double[] Mesh { get; }

    /// <summary>χ at each node, over that at the stoichiometric mixture.</summary>
    public double[] Shape { get; }

    /// <summary>J/kg.</summary>
    public double[] Enthalpies { get; }

    /// <summary>The inlets mixed, with no reaction and no loss of heat.</summary>
    public LayerProfile Unburnt { get; }

    /// <summary>Pa.</summary>
    public double Pressure => site.Point.Pressure;

    /// <summary>Tells this layer's results from those of other layers at its site.</summary>
    public object Key => (Mesh[1], Mesh[^1]);

    /// <summary>The time in which mixing at some dissipation flattens the slowest profile by a factor of e, s.</summary>
    public double MixingTime(double dissipation) =>
        site.Fresh.MixtureFraction * (Mesh[^1] - site.Fresh.MixtureFraction) / dissipation;

    /// <summary>The most that any node is hotter than its unburnt gas, K.</summary>
    public double Rise(IReadOnlyList<double> temperatures) =>
        Enumerable.Range(0, Mesh.Length).Max(i => temperatures[i] - Unburnt.Samples[i].Temperature);

    public Flamelet On(FullChemistry full) => new(full, Pressure, lean, rich, Mesh, Shape, losses);

    public LayerProfile Profile(FlameletState state) =>
        new(Mesh, [.. state.Temperatures.Zip(state.SpecificMoles, (kelvin, moles) => new GasSample(kelvin, [.. moles]))]);

    /// <summary>The unburnt streams, mixed.</summary>
    public FlameletInlet Inlet(double mixtureFraction) => new(
        mixtureFraction,
        Mixtures.AtMixtureFraction(site.Case.Mechanism, site.Case.Fuel, site.Case.Oxidizer, mixtureFraction),
        site.Case.Unburnt(site.Gas, mixtureFraction, site.Point.Temperature, Pressure).Thermal);

    /// <summary>What the stoichiometric mixture gives up as it burns and cools to the wall's temperature, J/kg.</summary>
    private double HeatToWall()
    {
        double wall = site.Case.WallTemperature!.Value;
        GasSample cooled = (site.Fresh with { Temperature = wall }).Burnt(site.Gas, ReactorKind.Isothermal);
        return site.Gas.Enthalpy(site.Fresh.Moles, site.Fresh.Temperature) - site.Gas.Enthalpy(cooled.Moles, wall);
    }
}
