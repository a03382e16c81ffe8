namespace ReducedKinetics.Chemistry;

/// <summary>
/// Linear-Burke rates. With S = Σ εᵢ cᵢ over all species, k = k_M(S) + Σ wᵢ (kᵢ(S/εᵢ) − k_M(S)), where wᵢ = εᵢ cᵢ/S
/// and the sum runs over the colliders that have a rate of their own.
/// </summary>
internal sealed class LinearBurkeGroup
{
    // Floors that keep S/ε and its logarithm finite in a vacuum, or for a collider without effect.
    private const double LeastConcentration = 1e-30, LeastEfficiency = 1e-30;

    private readonly ArrheniusGroup efficiencies;
    private readonly BathGasRates baths;

    // A rate owns consecutive colliders, and the list of starts ends with one more.
    private readonly int[] firstColliders, species;

    // The reference gases are the first baths. A collider without a rate has the place −1.
    private readonly int[] bathPlaces;

    public LinearBurkeGroup(IReadOnlyList<LinearBurkeRate> rates)
    {
        BurkeCollider[] colliders = [.. rates.SelectMany(rate => rate.Colliders)];
        efficiencies = new ArrheniusGroup([.. colliders.Select(collider => collider.Efficiency)]);
        baths = new BathGasRates(
            [.. rates.Select(rate => rate.Reference), .. colliders.Select(collider => collider.Rate).OfType<RateLaw>()]);
        int place = rates.Count, end = 0;
        bathPlaces = [.. colliders.Select(collider => collider.Rate is null ? -1 : place++)];
        firstColliders = [0, .. rates.Select(rate => end += rate.Colliders.Length)];
        species = [.. colliders.Select(collider => collider.Species)];
        (Values, ByTemperature, ByTotal) = (new double[rates.Count], new double[rates.Count], new double[rates.Count]);
        ByColliders = new double[colliders.Length];
    }

    /// <summary>k.</summary>
    public double[] Values { get; }

    /// <summary>∂k/∂T at constant concentrations.</summary>
    public double[] ByTemperature { get; }

    /// <summary>∂k/∂c of a species that is not listed.</summary>
    public double[] ByTotal { get; }

    /// <summary>What each listed collider has beyond that, rate after rate.</summary>
    public double[] ByColliders { get; }

    public Span<double> ByCollidersOf(int rate) => ByColliders.AsSpan(firstColliders[rate]..firstColliders[rate + 1]);

    public void Evaluate(in GasState gas, ReadOnlySpan<double> concentrations, bool withDerivatives)
    {
        efficiencies.Evaluate(gas);
        for (int rate = 0; rate < Values.Length; rate++)
        {
            SetBaths(rate, gas.TotalConcentration, concentrations);
        }

        baths.Evaluate(gas, withDerivatives);
        for (int rate = 0; rate < Values.Length; rate++)
        {
            Mix(rate, concentrations);
        }
    }

    private void SetBaths(int rate, double total, ReadOnlySpan<double> concentrations)
    {
        double sum = total;
        for (int j = firstColliders[rate]; j < firstColliders[rate + 1]; j++)
        {
            sum += (efficiencies.Values[j] - 1) * concentrations[species[j]];
        }

        baths.Concentrations[rate] = sum = Math.Max(sum, LeastConcentration);
        for (int j = firstColliders[rate]; j < firstColliders[rate + 1]; j++)
        {
            if (bathPlaces[j] >= 0)
            {
                baths.Concentrations[bathPlaces[j]] = sum / Math.Max(efficiencies.Values[j], LeastEfficiency);
            }
        }
    }

    private void Mix(int rate, ReadOnlySpan<double> concentrations)
    {
        BathGasRates.Result reference = baths.Results[rate];
        (double k, double byTemperature, double byLogSum) = reference;
        double sum = baths.Concentrations[rate], sumSlope = 0;
        for (int j = firstColliders[rate]; j < firstColliders[rate + 1]; j++)
        {
            double efficiency = efficiencies.Values[j], logSlope = efficiencies.LogSlopes[j], c = concentrations[species[j]];
            sumSlope += efficiency * logSlope * c;
            ByColliders[j] = 0;
            if (bathPlaces[j] >= 0 && efficiency > LeastEfficiency && sum > LeastConcentration)
            {
                BathGasRates.Result own = baths.Results[bathPlaces[j]];
                double weight = efficiency * c / sum, gain = own.Value - reference.Value;
                k += weight * gain;
                byLogSum += weight * (own.ByLogConcentration - reference.ByLogConcentration - gain);
                byTemperature +=
                    weight * (own.ByTemperature - reference.ByTemperature + logSlope * (gain - own.ByLogConcentration));
                ByColliders[j] = efficiency * gain / sum;
            }
        }

        double bySum = sum > LeastConcentration ? byLogSum / sum : 0;
        (Values[rate], ByTemperature[rate], ByTotal[rate]) = (k, byTemperature + bySum * sumSlope, bySum);
        for (int j = firstColliders[rate]; j < firstColliders[rate + 1]; j++)
        {
            ByColliders[j] += bySum * (efficiencies.Values[j] - 1);
        }
    }
}
