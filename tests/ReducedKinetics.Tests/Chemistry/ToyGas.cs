using System.Collections.Immutable;
using ReducedKinetics.Chemistry;

namespace ReducedKinetics.Tests.Chemistry;

/// <summary>Hydrogen, oxygen, nitrogen and ions with rough, invented data, and one reaction of every kind.</summary>
internal static class ToyGas
{
    public const int H2 = 0, O2 = 1, H2O = 2, H = 3, O = 4, OH = 5, HO2 = 6, N2 = 7, NO = 8, NOPlus = 9, Electron = 10, Size = 11;

    public static readonly ArrheniusRate Low = new(6e14, -1.7, 260), High = new(1.5e9, 0.6, 100);

    private static readonly LinearBurkeRate Burke = new(
        new FalloffRate(Low, High, new TroeBroadening(0.6, 200, 1800)),
        [
            new(H2O, new(40, -0.1, 20), new PlogRate([new(1e3, new(1e7, 0, 0)), new(1e8, new(1e10, 0.3, 100))])),
            new(H2, new(3, 0.1, -50)),
            new(O2, new(0.7, 0.05, 0), new ChebyshevRate(new(300, 3000), new(1e3, 1e7), [[8, 1.5], [-0.3, 0.1]])),
            new(N2, new(1.2, 0, 30), new FalloffRate(Low with { Factor = 9e14 }, High)),
        ]);

    private static readonly Element[] Elements = [.. "HONE".Select(symbol => Element.Standard(symbol.ToString())!)];

    private static readonly Species[] AllSpecies =
    [
        Make("H2", [2, 0, 0, 0], 3.3, 0, 15.7), Make("O2", [0, 2, 0, 0], 3.5, 0, 24.7),
        Make("H2O", [2, 1, 0, 0], 4, -29100, 22.7), Make("H", [1, 0, 0, 0], 2.5, 26200, 13.8),
        Make("O", [0, 1, 0, 0], 2.5, 30000, 19.4), Make("OH", [1, 1, 0, 0], 3.4, 4500, 22.1),
        Make("HO2", [1, 2, 0, 0], 4.3, 1500, 27.5), Make("N2", [0, 0, 2, 0], 3.4, 0, 23),
        Make("NO", [0, 1, 1, 0], 3.5, 11000, 25.3), Make("NO+", [0, 1, 1, -1], 3.4, 119000, 23.8),
        Make("E", [0, 0, 0, 1], 2.5, 0, 2.5),
    ];

    public static IReadOnlyDictionary<string, Reaction> Reactions { get; } = new Reaction[]
    {
        new("elementary", Side(H, O2), Side(O, OH), new ArrheniusRate(3.5e12, -0.4, 8350)),
        new("twice the same", Side(OH, OH), Side(O, H2O), new ArrheniusRate(35, 2.4, -1060)),
        new("negative factor", Side(OH, OH), Side(O, H2O), new ArrheniusRate(-1, 2.4, -1060)),
        new("on both sides", Side(H, OH, H2O), Side(H2O, H2O), new ArrheniusRate(1e17, -2, 0)),
        new("irreversible", Side(H2, O2), Side(H, HO2), new ArrheniusRate(7e2, 2.4, 27000)) { IsReversible = false },
        new("four products", Side(HO2, HO2), Side(H, H, O2, O2), new ArrheniusRate(1e9, 0, 30000)),
        new("explicit reverse", Side(H2, OH), Side(H2O, H), new ArrheniusRate(2e5, 1.5, 1730))
        {
            ReverseRate = new ArrheniusRate(9e5, 1.5, 9300),
            ReverseOrders = [new(H2O, 1.5)],
        },
        new("third body", Side(H, H), Side(H2), new ArrheniusRate(1e12, -1, 0))
        {
            ThirdBody = new([new(H2O, 6), new(N2, 0)], 0.8),
        },
        new("fractional", [new(H2, 1), new(O2, 0.5)], Side(H2O), new ArrheniusRate(1e7, 0, 20000)),
        new("orders", Side(H2, H2, O2), Side(H2O, H2O), new ArrheniusRate(1e9, 0, 20000))
        {
            IsReversible = false,
            ForwardOrders = [new(H2, 0.25), new(N2, -0.5)],
        },
        new("ions", Side(NOPlus, Electron), Side(NO), new ArrheniusRate(1e12, -0.5, 0)),
        Falloff("lindemann", null),
        Falloff("troe", new TroeBroadening(0.6, 200, 1800, 5000)),
        Falloff("troe with zeros", new TroeBroadening(0.6, 0, 1e30)),
        Falloff("sri", new SriBroadening(0.45, 800, 980, 1.2, 0.1)),
        Falloff("tsang", new TsangBroadening(0.95, -1e-4)),
        Falloff("collider", new TroeBroadening(0.5, 1e-30, 1e30)) with { ThirdBody = ThirdBody.Collider(H2O) },
        Falloff("activated", null) with
        {
            Rate = new FalloffRate(High, new(1e6, 1, 500), new TroeBroadening(0.6, 200, 1800), true),
        },
        new("plog", Side(H, HO2), Side(OH, OH), new PlogRate(
            [new(1e6, new(4e10, 0, 300)), new(1e4, new(1e9, 0.2, 0)), new(1e6, new(-1e10, 0, 900)), new(1e7, new(9e10, 0, 0))])),
        new("chebyshev", Side(O, HO2), Side(OH, O2), new ChebyshevRate(
            new(300, 3000), new(1e3, 1e7), [[10, 0.3, -0.05], [0.8, 0.2, 0.02], [-0.1, 0.04, 0.01]])),
        new("blowers-masel", Side(H2, O), Side(OH, H), new BlowersMaselRate(new(40, 2.7, 3150), 50000)),
        new("blowers-masel uphill", Side(H2O, O2), Side(HO2, OH), new BlowersMaselRate(new(1e9, 0.5, 3150), 50000)),
        new("blowers-masel downhill", Side(H, OH), Side(H2O), new BlowersMaselRate(new(1e9, 0.5, 3150), 50000))
        {
            ThirdBody = new([new(H2O, 6)]),
        },
        new("linear-burke", Side(H, O2), Side(HO2), Burke),
        new("linear-burke with M", Side(O, OH), Side(HO2), Burke) { ThirdBody = new([new(H2O, 6)]) },
    }.ToDictionary(reaction => reaction.Equation);

    public static Mechanism Whole { get; } = With([.. Reactions.Values]);

    public static IdealGas Gas { get; } = new(Whole);

    public static Mechanism With(params Reaction[] reactions) => new(Elements, AllSpecies, reactions);

    public static ImmutableArray<SpeciesTerm> Side(params int[] species) => [.. species.Select(k => new SpeciesTerm(k, 1))];

    public static double[] Amounts(params (int Species, double Amount)[] parts) =>
        [.. Enumerable.Range(0, Size).Select(k => parts.Where(part => part.Species == k).Sum(part => part.Amount))];

    public static double[] Fresh(double equivalenceRatio) =>
        Mixtures.Fresh(Whole, Amounts((H2, 1)), Amounts((O2, 1), (N2, 3.76)), equivalenceRatio);

    /// <summary>Specific moles with plenty of every species.</summary>
    public static double[] Burning() => Mixtures.FromMoleAmounts(Whole, [1, 0.7, 1.3, 0.2, 0.1, 0.15, 0.05, 4, 0.06, 0.03, 0.03]);

    private static Reaction Falloff(string name, Broadening? broadening) =>
        new(name, Side(H, O2), Side(HO2), new FalloffRate(Low, High, broadening))
        {
            ThirdBody = new([new(H2O, 11), new(O2, 0.8)]),
        };

    /// <summary>cp/R is linear in T. The enthalpy h/R and the entropy s/R are those at 298 K.</summary>
    private static Species Make(string name, double[] atoms, double cp, double enthalpy, double entropy)
    {
        double slope = (cp - 2.5) * 3e-4;
        double[] range = [cp, slope, 0, 0, 0, enthalpy - 298 * (cp + 149 * slope), entropy - cp * Math.Log(298) - 298 * slope];
        return new Species(
            name,
            Elements.Zip(atoms, (element, count) => new ElementCount(element, count)),
            new NasaPolynomials([200, 6000], [range]),
            name == "H2O"
                ? new TransportData(MoleculeGeometry.Nonlinear, 570, 2.6e-10, 1.8 * PhysicalConstants.Debye, 0, 4)
                : new TransportData(MoleculeGeometry.Linear, 30 * cp, 3e-10, 0, 1e-30, 2));
    }
}
