namespace ReducedKinetics.Chemistry;

/// <summary>PLOG, Chebyshev and fall-off rates in pure gases, each at a concentration of its own.</summary>
internal sealed class BathGasRates
{
    private readonly PlogGroup plog;
    private readonly ChebyshevSeries[] chebyshev;
    private readonly FalloffGroup falloff;
    private readonly int[] plogPlaces, chebyshevPlaces, falloffPlaces;
    private readonly double[] colliders;

    public BathGasRates(IReadOnlyList<RateLaw> rates)
    {
        (plogPlaces, chebyshevPlaces, falloffPlaces) = (PlacesOf<PlogRate>(), PlacesOf<ChebyshevRate>(), PlacesOf<FalloffRate>());
        plog = new PlogGroup(rates.OfType<PlogRate>());
        chebyshev = [.. rates.OfType<ChebyshevRate>().Select(rate => new ChebyshevSeries(rate))];
        falloff = new FalloffGroup([.. rates.OfType<FalloffRate>()]);
        colliders = new double[falloff.Values.Length];
        (Concentrations, Results) = (new double[rates.Count], new Result[rates.Count]);

        int[] PlacesOf<T>() => [.. Enumerable.Range(0, rates.Count).Where(i => rates[i] is T)];
    }

    /// <summary>Where the caller puts each gas's concentration m, which is positive.</summary>
    public double[] Concentrations { get; }

    public Result[] Results { get; }

    /// <summary>Without derivatives, only the values hold.</summary>
    public void Evaluate(in GasState gas, bool withDerivatives)
    {
        plog.SetTemperature(gas);
        for (int j = 0; j < plogPlaces.Length; j++)
        {
            Set(plogPlaces[j], plog.Evaluate(j, LogPressure(plogPlaces[j], gas)), gas);
        }

        for (int j = 0; j < chebyshevPlaces.Length; j++)
        {
            Set(chebyshevPlaces[j], chebyshev[j].Evaluate(gas.Temperature, LogPressure(chebyshevPlaces[j], gas)), gas);
        }

        for (int j = 0; j < falloffPlaces.Length; j++)
        {
            colliders[j] = Concentrations[falloffPlaces[j]];
        }

        falloff.Evaluate(gas, colliders, withDerivatives);
        for (int j = 0; j < falloffPlaces.Length; j++)
        {
            Results[falloffPlaces[j]] =
                new Result(falloff.Values[j], falloff.ByTemperature[j], falloff.ByCollider[j] * colliders[j]);
        }
    }

    private double LogPressure(int place, in GasState gas) =>
        (gas with { TotalConcentration = Concentrations[place] }).LogPressure;

    private void Set(int place, PressureDependentRate rate, in GasState gas) => Results[place] = new Result(
        rate.Value,
        rate.Value * (rate.LogByTemperature + rate.LogByLogPressure / gas.Temperature),
        rate.Value * rate.LogByLogPressure);

    /// <summary>k, with ∂k/∂T at constant m and ∂k/∂ ln m.</summary>
    internal readonly record struct Result(double Value, double ByTemperature, double ByLogConcentration);
}
