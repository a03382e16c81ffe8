using ReducedKinetics.Chemistry;
using ReducedKinetics.Reactors;
using ReducedKinetics.Runtime;
using ReducedKinetics.Validation;

namespace ReducedKinetics.Checks;

/// <summary>The partially stirred reactor.</summary>
internal static class ParticleStudy
{
    public static void Run(Trial trial)
    {
        Site site = trial.Site;
        StirringOptions options = trial.Brief.Stirring;
        TestPoint point = site.Point;
        TestPoint[] streams = site.Case.IsNonPremixed ? [] : trial.Either(Streams(site.Case, point), [point]);
        IReadOnlyList<Inlet> inflow = site.Case.IsNonPremixed
            ? Inlet.Unmixed(site.Case, point.EquivalenceRatio, point.Temperature, point.Pressure)
            : [.. streams.Select(at => new Inlet(at.Mixture(site.Case)))];
        StirringHistory Stir(IChemistry chemistry) => PartiallyStirredReactor.Run(chemistry, inflow, options, site.Kind);
        StirringHistory full =
            site.Known(nameof(ParticleStudy), _ => Stir(PartiallyStirredReactor.FullKinetics(site.Case.Mechanism)));
        StirringHistory? table = trial.OnTable(Stir);
        trial.Setup = FormattableString.Invariant($"{options.Particles} particles, seed {options.Seed}; ")
            + $"residence time {Wording.Quantity(options.ResidenceTime, "s")}, "
            + $"pairing time {Wording.Quantity(options.PairingTime, "s")}, "
            + $"mixing time {Wording.Quantity(options.MixingTime, "s")}."
            + streams switch
            {
                [] => $" Fuel and oxidizer enter apart, and together make {Wording.Point(point)}.",
                [var one, var other] => $" Two equal streams feed it: {Wording.Point(one)}, and {Wording.Point(other)}.",
                _ => "",
            };

        trial.Add(trial.Level(what => $"Mean {what}", full.Mean, table?.Mean));
        if (site.IsAdiabatic)
        {
            trial.Add(
                trial.Level(what => $"Standard deviation of {what}", full.TemperatureDeviation, table?.TemperatureDeviation));
        }

        (double oxide, double tabulated) = (trial.NitricOxideIn(full.Mean), trial.NitricOxideIn(table?.Mean));
        trial.AddNitricOxide("Mean mole fraction of NO", oxide, tabulated, CheckKind.PartiallyStirred, isJudged: false);
        if (table is not null)
        {
            var (truth, reduced) =
                full.Particles.Zip(table.Particles).MaxBy(pair => Math.Abs(site.Level(pair.First) - site.Level(pair.Second)));
            trial.Add(trial.Level(what => $"Worst single particle's {what}", truth, reduced), isJudged: false);
        }

        trial.Keep(full, table, streams.Length);
        trial.Audit(streams.Length == 1 ? table?.Particles : null);
    }

    /// <summary>
    /// The test point's mixture or, on a table over ranges, a stream from near each end, so that particles cross its slices.
    /// </summary>
    private static TestPoint[] Streams(CombustionCase built, TestPoint point)
    {
        TestPoint At(double share) => point with
        {
            EquivalenceRatio = TestPoints.At(built.EquivalenceRatio, share),
            Temperature = built.Reactor == ReactorKind.Isothermal ? point.Temperature : TestPoints.At(built.Temperature, share),
        };
        return built.Reactor is ReactorKind.ConstantPressure or ReactorKind.Isothermal
            ? [.. new[] { At(0.1), At(0.9) }.Distinct()]
            : [point];
    }
}
