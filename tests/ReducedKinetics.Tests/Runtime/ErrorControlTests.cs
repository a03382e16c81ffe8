using CsCheck;
using ReducedKinetics.Chemistry;
using ReducedKinetics.Formats;
using ReducedKinetics.Runtime;

namespace ReducedKinetics.Tests.Runtime;

/// <summary>What a species stepper promises of every cell, on a table and on a mechanism alone.</summary>
public class ErrorControlTests
{
    private const double Atmosphere = 101325;

    private static readonly Mechanism Mechanism = ShippedCase.Case.Mechanism;
    private static readonly IdealGas Gas = new(Mechanism);
    private static readonly string[] Names = [.. Mechanism.Species.Select(species => species.Name)];
    private static readonly double[] Fresh = Mixtures.Fresh(Mechanism, ShippedCase.Case.Fuel, ShippedCase.Case.Oxidizer, 1);
    private static readonly double Enthalpy = Gas.Enthalpy(Fresh, 1200);
    private static readonly double[][] Ignition = [.. Enumerable.Range(0, 50).Select(i => Exact(Masses(Fresh), i * 2e-6).Y)];

    /// <summary>A state of the ignition with some of another stirred in, and a step.</summary>
    private static readonly Gen<(double[] Y, double Seconds)> Stirred = Gen.Select(
        Gen.Int[0, Ignition.Length - 1],
        Gen.Int[0, Ignition.Length - 1],
        Gen.Double[-8, 0],
        Gen.Double[-10, -4],
        (own, other, share, step) =>
            (Ignition[own].Zip(Ignition[other], (a, b) => double.Lerp(a, b, Math.Pow(10, share))).ToArray(), Math.Pow(10, step)));

    [Fact]
    public void NoCellIsWrongWhicheverPathItTakes()
    {
        var stepper = new SpeciesStepper(ShippedCase.Table, Names, OffTable.FullKinetics);
        HashSet<CellStatus> paths = [];
        Stirred.Sample(
            cell =>
            {
                (double[] y, double[] kelvin, CellStatus[] status) = Step(stepper, [cell]);
                (double[] expected, double temperature) = Exact(cell.Y, cell.Seconds);
                Assert.Equal(temperature, kelvin[0], (0.02 * Math.Abs(temperature - Exact(cell.Y, 0).Kelvin)) + 2e-3);
                Assert.All(expected.Index(), exact => Assert.Equal(
                    exact.Item, y[exact.Index], 0.02 * (exact.Item + (1e-6 * Gas.MolarMasses[exact.Index]))));
                paths.Add(status[0]);
            },
            seed: "0000000000ab",
            iter: 400,
            threads: 1);
        Assert.Superset(new HashSet<CellStatus> { CellStatus.OnTable, CellStatus.AboveTolerance }, paths);
    }

    [Theory]
    [InlineData(OffTable.Skip)]
    [InlineData(OffTable.Clamp)]
    [InlineData(OffTable.FullKinetics)]
    public void TheChangeVanishesWithTheStep(OffTable policy)
    {
        var stepper = new SpeciesStepper(ShippedCase.Table, Names, policy);
        Stirred.Sample(
            cell =>
            {
                Assert.Equal(cell.Y, Step(stepper, [(cell.Y, 0)]).Y);
                Assert.All(cell.Y.Zip(Step(stepper, [(cell.Y, 1e-15)]).Y), pair => Assert.Equal(pair.First, pair.Second, 1e-9));
            },
            seed: "0000000000ac",
            iter: 200,
            threads: 1);
    }

    [Theory]
    [InlineData(true, OffTable.Clamp)]
    [InlineData(true, OffTable.FullKinetics)]
    [InlineData(false, OffTable.Error)]
    public void ACellWithItsOwnStepDoesNotDependOnItsBatch(bool hasGrid, OffTable policy)
    {
        var stepper = new SpeciesStepper(hasGrid ? ShippedCase.Table : KineticsTable.OfMechanism(Mechanism), Names, policy);
        Stirred.Array[1, 700].Sample(
            cells =>
            {
                var alone = cells.Select(cell => Step(stepper, [cell])).ToArray();
                var together = Step(stepper, cells);
                Assert.Equal(alone.SelectMany(one => one.Y), together.Y);
                Assert.Equal(alone.SelectMany(one => one.Kelvin), together.Kelvin);
                Assert.Equal(alone.SelectMany(one => one.Status), together.Status);
            },
            seed: "0000000000ad",
            iter: 6,
            threads: 1);
    }

    [Fact]
    public void ACellThatCannotBeFinishedSaysSoAndKeepsItsState()
    {
        var stepper = new SpeciesStepper(KineticsTable.OfMechanism(Mechanism), Names, OffTable.Skip);
        stepper.Integrator.MaxSteps = 10;
        (double[] y, double[] kelvin, CellStatus[] status) = Step(stepper, [(Ignition[0], 1), (Ignition[40], 1e-7)]);
        Assert.Equal([CellStatus.IntegrationFailed, CellStatus.NoGrid], status);
        Assert.Equal(Ignition[0], y[..Names.Length]);
        Assert.Equal((double.NaN, 2, 1), (kelvin[0], stepper.Totals.OffTable, stepper.Totals.Unanswered));
        Assert.Equal(Exact(Ignition[40], 1e-7).Kelvin, kelvin[1], 1e-3);
    }

    [Fact]
    public void AMixtureFractionJustBelowZeroIsRounding()
    {
        var air = new double[Names.Length];
        new Streams(ShippedCase.Table).Mix(0, air);
        air[Mechanism.IndexOf("H2")] = -1e-9;
        (double[] y, double[] kelvin, _) =
            Step(new SpeciesStepper(ShippedCase.Table, Names, OffTable.FullKinetics), [(air, 1e-6)]);
        Assert.Equal(-1e-9, y[Mechanism.IndexOf("H2")]);
        Assert.Equal(Exact(air, 0).Kelvin, kelvin[0], 1e-3);
    }

    [Fact]
    public void AHostMayLackWhatCannotFormAndHaveSpeciesOfItsOwn()
    {
        var table = KineticsTable.OfMechanism(Mechanism);
        double[] all = [.. Ignition[23].Select((y, k) => Names[k] == "N2" ? 0 : y)];
        all = [.. all.Select(y => y / all.Sum())];
        double[] expected = Step(new SpeciesStepper(table, Names), [(all, 1e-6)]).Y;
        string[] names = [.. Names.Select(name => name == "N2" ? "soot" : name)];
        double[] own = [.. all.Select((y, k) => names[k] == "soot" ? 0.2 : 0.8 * y)];
        Assert.All(Step(new SpeciesStepper(table, names), [(own, 1e-6)]).Y.Index(), found =>
            Assert.Equal(names[found.Index] == "soot" ? 0.2 : 0.8 * expected[found.Index], found.Item, 1e-13));
        Assert.EndsWith(
            "Missing: 'OH'.",
            Assert.Throws<ArgumentException>(() => new SpeciesStepper(table, [.. Names.Except(["OH"])])).Message);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    [InlineData(double.NaN)]
    public void AnImpossibleToleranceIsRefused(double tolerance) => Assert.Throws<ArgumentOutOfRangeException>(
        () => new SpeciesStepper(KineticsTable.OfMechanism(Mechanism), Names).Tolerance = tolerance);

    [Fact]
    public void ACompiledMechanismOpensAsATableThatOnlySteps()
    {
        using var folder = new ScratchFolder();
        string path = folder.PathOf("hydrogen.h5");
        Rk.Succeed("compile", ShippedCase.MechanismPath, "-o", path);
        using var table = KineticsTable.Open(path);
        Assert.Equal(
            Exact(Ignition[0], 1e-3).Kelvin, Step(new SpeciesStepper(table, Names), [(Ignition[0], 1e-3)]).Kelvin[0], 0.1);
        Assert.Contains("only a mechanism", Assert.Throws<ArgumentException>(() => table.CreateStepper()).Message);
        Assert.Equal(Names.Length, (int)Rk.Succeed("inspect", path, "--json").Json["species"]!);
        Assert.Equal(2, Rk.Run("bench", path).ExitCode);
    }

    [CorpusTheory]
    [InlineData("gri30/gri30.yaml", "CH4")]
    [InlineData("nitrogen-glarborg-2018/chem.inp", "NH3")]
    [InlineData("global-jl4/chem.inp", "CH4")]
    public void PublishedMechanismsIgniteAndComeToRest(string file, string fuel)
    {
        string path = Corpus.PathOf("mechanisms/" + file), thermo = Path.Combine(Path.GetDirectoryName(path)!, "therm.dat");
        Mechanism mechanism = MechanismReader.Read(new MechanismFiles(path, File.Exists(thermo) ? thermo : null)).Mechanism;
        string[] names = [.. mechanism.Species.Select(species => species.Name)];
        double[] moles = Mixtures.Fresh(
            mechanism, Composition.Parse(fuel, names, "fuel"), Composition.Parse("O2:1, N2:3.76", names, "air"), 0.8);
        var gas = new ReactingGas(mechanism, default);
        gas.Conditions = ReactorConditions.From(gas.Gas, ReactorKind.ConstantPressure, moles, 1400, 1e6);
        double[] y = new double[names.Length], kelvin = [0];
        gas.Gas.ToMassFractions(moles, y);
        new SpeciesStepper(KineticsTable.OfMechanism(mechanism), names)
            .Advance(new SpeciesCells(y, [gas.Conditions.Thermal], [1e6]) { Temperature = kelvin }, 1e5);

        // Global steps burn all the fuel, where a detailed mechanism stops at equilibrium.
        if (mechanism.IndexOf("OH") < 0)
        {
            moles = Mixtures.FromMoleAmounts(
                mechanism, Composition.Parse("CO2:0.4, H2O:0.8, O2:0.2, N2:3.76", names, "products"));
        }
        else
        {
            new StiffIntegrator(gas, 1e-6, 1e-14).Advance(moles, 1);
        }

        Assert.Equal(gas.Temperature(moles), kelvin[0], 0.5);
    }

    private static double[] Masses(double[] moles) => [.. moles.Select((z, k) => z * Gas.MolarMasses[k])];

    private static (double[] Y, double Kelvin) Exact(double[] start, double seconds)
    {
        var gas = new ReactingGas(Mechanism, new ReactorConditions(ReactorKind.ConstantPressure, Enthalpy, Atmosphere));
        var moles = new double[start.Length];
        Gas.FromMassFractions(start, moles);
        new StiffIntegrator(gas, 1e-8, 1e-20).Advance(moles, seconds);
        return (Masses(moles), gas.Temperature(moles));
    }

    private static (double[] Y, double[] Kelvin, CellStatus[] Status) Step(
        SpeciesStepper stepper, (double[] Y, double Seconds)[] cells)
    {
        double[] y = [.. cells.SelectMany(cell => cell.Y)], kelvin = new double[cells.Length];
        double[] h = [.. cells.Select(_ => Enthalpy)], p = [.. cells.Select(_ => Atmosphere)];
        var status = new CellStatus[cells.Length];
        double[] steps = [.. cells.Select(cell => cell.Seconds)];
        stepper.Advance(new SpeciesCells(y, h, p) { Temperature = kelvin, Status = status }, steps);
        return (y, kelvin, status);
    }
}
