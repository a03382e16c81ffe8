using ReducedKinetics.Chemistry;
using ReducedKinetics.Reactors;
using ReducedKinetics.Runtime;

namespace ReducedKinetics.Checks;

/// <summary>The worst that a table's states were found to break what every reacting gas obeys.</summary>
/// <param name="Elements">The change in an element's amount, as a share of all atoms.</param>
/// <param name="Mass">The sum of the mass fractions, less one.</param>
/// <param name="Energy">The change in the enthalpy or the internal energy, whichever is held, as a share of cp T.</param>
/// <param name="LeastMassFraction">Negative if positivity was lost.</param>
/// <param name="States">How many were looked at.</param>
internal sealed record Conservation(double Elements, double Mass, double Energy, double LeastMassFraction, int States)
{
    /// <summary>Well above rounding, and far below anything that a solver would notice.</summary>
    public const double AmountLimit = 1e-9, NegativeLimit = -1e-12;

    /// <summary>Wider, because a mechanism's polynomials may jump by nearly this much where they join.</summary>
    public const double EnergyLimit = 1e-4;

    private const int RandomCells = 4096;
    private const double Step = 1e-6;

    public static Conservation None { get; } = new(0, 0, 0, double.PositiveInfinity, 0);

    /// <summary>
    /// As <see cref="Energy"/>, with the temperature that a step returns. That one is interpolated for speed, so it is not judged
    /// here.
    /// </summary>
    public double SteppedEnergy { get; init; }

    public bool Holds =>
        Elements <= AmountLimit && Mass <= AmountLimit && Energy <= EnergyLimit && LeastMassFraction >= NegativeLimit;

    /// <summary>Of one state, against the gas that it came from.</summary>
    public static Conservation Of(IdealGas gas, ReactorKind kind, GasSample from, GasSample to)
    {
        double Atoms(Element element, GasSample sample) =>
            sample.Moles.Select((amount, k) => amount * gas.Mechanism.Species[k].Atoms(element.Symbol)).Sum();
        double Held(GasSample sample) => kind switch
        {
            ReactorKind.ConstantPressure => gas.Enthalpy(sample.Moles, sample.Temperature),
            ReactorKind.ConstantVolume => gas.Energy(sample.Moles, sample.Temperature),
            _ => gas.HeatCapacity(to.Moles, to.Temperature) * sample.Temperature,
        };

        var massFractions = new double[gas.Size];
        gas.ToMassFractions(to.Moles, massFractions);
        var elements = gas.Mechanism.Elements;
        return new Conservation(
            elements.Max(element => Math.Abs(Atoms(element, to) - Atoms(element, from)))
                / elements.Sum(element => Atoms(element, from)),
            Math.Abs(massFractions.Sum() - 1),
            Math.Abs(Held(to) - Held(from)) / (gas.HeatCapacity(to.Moles, to.Temperature) * to.Temperature),
            massFractions.Min(),
            1);
    }

    /// <summary>Over one step of cells from all over the lattice, where no reactor may go. It needs no case.</summary>
    /// <param name="table">The table that they are drawn from.</param>
    /// <param name="tested">That table, or its stand-in.</param>
    public static Conservation OfRandomCells(KineticsTable table, IReducedModel tested)
    {
        var gas = new IdealGas(table.Mechanism);
        var sample = new SampledCells(table, RandomCells, Step);
        GasSample[] Look()
        {
            var moles = new double[RandomCells * gas.Size];
            tested.LookupComposition(sample.Cells, moles, OffTable.Clamp);
            double[][] cells = [.. moles.Chunk(gas.Size)];
            Array.ForEach(cells, cell => gas.FromMassFractions(cell, cell));
            return [.. sample.Cells.Temperature.ToArray().Zip(cells, (temperature, cell) => new GasSample(temperature, cell))];
        }

        sample.Reset();
        GasSample[] before = Look();
        tested.CreateStepper(OffTable.Clamp).Advance(sample.Cells, Step);
        return before.Zip(Look(), (from, to) => Of(gas, table.Reactor, from, to))
            .Aggregate(None, (worst, one) => worst.Join(one));
    }

    /// <summary>A failed check if it does not hold. If it does there is none: it says nothing of accuracy.</summary>
    public IEnumerable<Check> Breaches(double tolerance) => Holds ? [] :
    [
        new Check(CheckKind.Conservation, "Conservation of elements and energy, or positivity", null, "1", 0, double.NaN, 1)
        {
            Role = CheckRole.HeldOut,
            IsJudged = true,
            Allowed = tolerance,
            Reason = $"Elements change by {Wording.Number(Elements, 2)}, mass by {Wording.Number(Mass, 2)} and energy by "
                + $"{Wording.Number(Energy, 2)}. The smallest mass fraction is {Wording.Number(LeastMassFraction, 2)}.",
        },
    ];

    public Conservation Join(Conservation other) => new(
        Math.Max(Elements, other.Elements),
        Math.Max(Mass, other.Mass),
        Math.Max(Energy, other.Energy),
        Math.Min(LeastMassFraction, other.LeastMassFraction),
        States + other.States)
    {
        SteppedEnergy = Math.Max(SteppedEnergy, other.SteppedEnergy),
    };
}
