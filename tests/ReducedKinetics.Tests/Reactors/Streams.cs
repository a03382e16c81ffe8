using ReducedKinetics.Chemistry;
using ReducedKinetics.Formats;
using ReducedKinetics.Reactors;
using ReducedKinetics.Reactors.Flames;

namespace ReducedKinetics.Tests.Reactors;

/// <summary>A fuel at 300 K against air, at 1 atm.</summary>
internal sealed record Streams(Mechanism Mechanism, string FuelText, double AirTemperature = 300)
{
    public const double Pressure = 101325;

    public static Streams DiluteHydrogen { get; } = new(ShippedCase.Case.Mechanism, "H2:1, N2:1");

    public FlameletInlet Air => Inlet(0, "air", AirTemperature);

    public FlameletInlet Fuel => Inlet(1, FuelText, 300);

    public double Stoichiometric => Mixtures.MixtureFraction(Mechanism, Amounts(FuelText), Amounts("air"), 1);

    public static Streams OfCorpus(string folder, string fuel)
    {
        string PathOf(string file) => Corpus.PathOf($"mechanisms/{folder}/{file}");
        var files = new MechanismFiles(PathOf("chem.inp"), PathOf("therm.dat"), PathOf("tran.dat"));
        return new Streams(MechanismReader.Read(files).Mechanism, fuel);
    }

    public FreshMixture Mixed(double ratio) =>
        FreshMixture.Of(Mechanism, Amounts(FuelText), Amounts("air"), ratio, 300, Pressure);

    public OpposedJets Jets(double strainRate) => new(Pressure, Air, Fuel, strainRate);

    public Flamelet Flamelet(IChemistry? chemistry = null, int nodes = 41)
    {
        double[] mesh = FlameletMesh.Clustered(0, 1, Stoichiometric, nodes);
        return new Flamelet(
            chemistry ?? new FullChemistry(Mechanism), Pressure, Air, Fuel, mesh, FlameletMesh.Counterflow(mesh, Stoichiometric));
    }

    /// <summary>The atoms of an element in some specific moles, kmol/kg.</summary>
    public double Atoms(Element element, IEnumerable<double> moles) => Mechanism.Species.Zip(moles).Sum(
        pair => pair.Second * pair.First.Composition.Where(entry => entry.Element == element).Sum(entry => entry.Count));

    private double[] Amounts(string text) =>
        Composition.Parse(text == "air" ? "O2:1, N2:3.76" : text, [.. Mechanism.Species.Select(species => species.Name)], "test");

    private FlameletInlet Inlet(double mixtureFraction, string text, double temperature)
    {
        double[] moles = Mixtures.FromMoleAmounts(Mechanism, Amounts(text));
        return new FlameletInlet(mixtureFraction, moles, new IdealGas(Mechanism).Enthalpy(moles, temperature));
    }
}
