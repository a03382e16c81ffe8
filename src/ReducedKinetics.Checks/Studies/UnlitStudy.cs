using ReducedKinetics.Reactors;

namespace ReducedKinetics.Checks;

/// <summary>Gas that is too cold to burn: the table has to leave it unlit for as long as full kinetics do.</summary>
internal static class UnlitStudy
{
    /// <summary>A plenum may hold premixed gas for hours.</summary>
    private static readonly Vigil PremixedVigil = new(Shortest: 1e-2, Longest: 1e4, Margin: 1.0 / 3);

    /// <summary>No pocket in a flame lasts long, and a table of flames gives its delay only to an order of magnitude.</summary>
    private static readonly Vigil PocketVigil = new(Shortest: 5e-4, Longest: 1e-2, Margin: 0.1);

    /// <summary>Gas is unlit until it has come this share of the rise from fresh to burnt gas.</summary>
    private const double Quiet = 0.01;

    private static readonly double[] BurntShares = [0, 0.002, 0.02, 0.06, 0.11, 0.17];
    private static readonly double[] SelectionShares = [0.005, 0.04, 0.09, 0.14];

    /// <summary>The share of the dissipation at extinction in the flamelet that rich products are taken from.</summary>
    private const double Strain = 0.04, SelectionStrain = 0.07;

    /// <summary>Their mixture fractions over the stoichiometric one, and their shares of a mixture with the oxidizer.</summary>
    private static readonly double[] Richness = [1.3, 1.8, 3], SelectionRichness = [1.5, 2.3];
    private static readonly double[] ProductShares = [0.08, 0.2, 0.3, 0.4], SelectionProductShares = [0.14, 0.25, 0.35];

    public static void Premixed(Trial trial) => Watch(
        trial,
        trial.Either(BurntShares, SelectionShares)
            .Select(share => (share == 0 ? "fresh gas" : $"gas that is {Wording.Percent(share)} burnt", trial.Site.Mixed(share))),
        PremixedVigil);

    /// <summary>The rich side of a flame, stirred into the oxidizer.</summary>
    public static void NonPremixed(Trial trial)
    {
        if (Burner.Of(trial) is not { Layer: var layer } burner)
        {
            return;
        }

        Site site = trial.Site;
        LayerProfile flame = layer.Profile(burner.Steady(trial.Either(Strain, SelectionStrain)));
        (string, FreshMixture) Mixed(int node, double share)
        {
            double[] moles = [.. flame.Samples[0].Moles.Zip(flame.Samples[node].Moles, (a, b) => double.Lerp(a, b, share))];
            double enthalpy = double.Lerp(layer.Enthalpies[0], layer.Enthalpies[node], share);
            return (
                $"oxidizer with {Wording.Percent(share)} products from Z = {Wording.Number(layer.Mesh[node], 3)}",
                new FreshMixture(
                    moles, share * layer.Mesh[node], site.Gas.TemperatureAtEnthalpy(moles, enthalpy), layer.Pressure));
        }

        IEnumerable<int> nodes = trial.Either(Richness, SelectionRichness)
            .Select(multiple => Array.FindIndex(layer.Mesh, z => z >= multiple * site.Fresh.MixtureFraction))
            .Where(node => node > 0 && node < layer.Mesh.Length - 1).Distinct();
        double[] shares = trial.Either(ProductShares, SelectionProductShares);
        Watch(trial, nodes.SelectMany(node => shares.Select(share => Mixed(node, share))), PocketVigil);
    }

    /// <summary>Records the worst of some mixtures, each after the longest time for which it stays unlit.</summary>
    private static void Watch(Trial trial, IEnumerable<(string Name, FreshMixture Gas)> mixtures, Vigil vigil)
    {
        Site site = trial.Site;
        List<Check> found = [];
        foreach ((string name, FreshMixture gas) in mixtures)
        {
            trial.Attempt($"Unlit {name}", () =>
            {
                double lasts =
                    site.Known((nameof(UnlitStudy), name), full => Lasts(site, full, gas, vigil.Longest / vigil.Margin));
                double seconds = Wording.Round(vigil.Margin * lasts, 2);
                GasSample End(IChemistry chemistry)
                {
                    double[] state = Start(site, chemistry, gas);
                    chemistry.Advance(state, seconds);
                    return GasSample.Of(chemistry, state);
                }

                if (seconds >= vigil.Shortest)
                {
                    found.Add(trial.Level(
                        what => $"Unlit {what} of {name} after {Wording.Quantity(seconds, "s")}",
                        site.Known((nameof(UnlitStudy), name), End),
                        trial.OnTable(End)));
                }
            });
        }

        trial.AddWorst(found);
        if (found.Count == 0)
        {
            trial.Omitted.Add("False ignition: all the mixtures that were tried ignite on full kinetics too.");
        }
    }

    private static double[] Start(Site site, IChemistry chemistry, FreshMixture gas)
    {
        chemistry.Hold(gas.Conditions(site.Gas, site.Kind), gas.MixtureFraction);
        return chemistry.Reduce(gas.Moles);
    }

    /// <summary>How long a gas stays unlit on full kinetics, s, up to a limit.</summary>
    private static double Lasts(Site site, FullChemistry full, FreshMixture gas, double limit)
    {
        double[] state = Start(site, full, gas);
        double lit = site.Level(new GasSample(gas.Temperature, gas.Moles)) + (Quiet * site.Rise), time = 0;
        while (time < limit * (1 - 1e-9))
        {
            (double step, double temperature) = full.March(state, time, limit - time);
            if (site.Level(new GasSample(temperature, state)) > lit)
            {
                break;
            }

            time += step;
        }

        return time;
    }

    /// <summary>How long gas is watched.</summary>
    /// <param name="Shortest">Gas that would be watched for less, s, is not cold, and is left out.</param>
    /// <param name="Longest">s.</param>
    /// <param name="Margin">Gas that does light is watched for this share of the time that it takes.</param>
    private sealed record Vigil(double Shortest, double Longest, double Margin);
}
