using ReducedKinetics.Chemistry;

namespace ReducedKinetics.Reactors.Flames;

/// <summary>Axisymmetric stagnation flow: ρ ∂y/∂t + M y′ − (λ/cp y′)′ = ρ f(y), with M = ρu.</summary>
/// <remarks>
/// With V = v/r, the flow obeys M V′ + ρV² = −Λ + (μV′)′ and M′ + 2ρV = 0. A point's unknowns are its state, its enthalpy, the
/// share of its gas that came from the rich nozzle, V and M. The parameter is −Λ. The last three are in the units of the
/// <see cref="JetFlow"/>, so a flame is a guess for one at another strain rate. Each nozzle gives the flux of what it carries.
/// </remarks>
internal sealed class CounterflowEquations(
    IChemistry chemistry, FlameSheet sheet, JetFlow flow, double[] places, MixtureTransport? transport)
    : FlameEquations(chemistry, places.Length, Point(chemistry, sheet, 0, (0, 0)), Point(chemistry, sheet, 1, (0, 0)))
{
    private static readonly Index Enthalpy = ^4, Share = ^3, Spread = ^2, Flux = ^1;

    private readonly double leanFlux = flow.LeanFlux, richFlux = flow.LeanFlux * flow.FluxRatio, spread = flow.Spread;
    private readonly double[] densities = new double[places.Length], diffusivities = new double[places.Length];
    private readonly double[] viscosities = new double[places.Length];
    private readonly DifferentialDiffusion? diffusion =
        transport is null ? null : new(chemistry.Gas, transport, sheet.Pressure, places.Length - 1);

    /// <summary>Λ is what brings the mass flux to the rich nozzle's.</summary>
    public Constraint RichNozzle => new([.. new double[Length - 2], -1, 0], flow.FluxRatio);

    /// <summary>The unknowns at a point of the flame sheet.</summary>
    public static double[] Point(IChemistry chemistry, FlameSheet sheet, double share, (double Spread, double Flux) flow) =>
    [
        .. sheet.Reduce(chemistry, share, sheet.Burning(share)), sheet.Conditions(share).Thermal / EnthalpyUnit,
        share, flow.Spread, flow.Flux,
    ];

    public override void Hold(int i, ReadOnlySpan<double> point) => Chemistry.Hold(
        new ReactorConditions(ReactorKind.ConstantPressure, EnthalpyUnit * point[Enthalpy], sheet.Pressure),
        sheet.MixtureFraction(ShareAt(point)));

    public override void Refresh(int i, ReadOnlySpan<double> point)
    {
        Hold(i, point);
        (densities[i], diffusivities[i]) = Chemistry.Transport(point[..Chemistry.Size]);
    }

    public override void Prepare(double[] unknowns)
    {
        for (int i = 0; i < Points; i++)
        {
            Refresh(i, At(unknowns, i));
            viscosities[i] = Chemistry.Viscosity(At(unknowns, i)[..Chemistry.Size]);
        }

        for (int i = 0; diffusion is not null && i < Points - 1; i++)
        {
            diffusion.Prepare(i, At(unknowns, i), At(unknowns, i + 1), FaceFlux(unknowns, i), Resistance(diffusivities, i));
        }
    }

    public override (double Lower, double Upper, double Capacity) Stencil(double[] unknowns, int i) => (
        i > 0 ? Conductance(-FaceFlux(unknowns, i - 1), Resistance(diffusivities, i - 1)) : leanFlux,
        i < Points - 1 ? Conductance(FaceFlux(unknowns, i), Resistance(diffusivities, i)) : richFlux,
        densities[i] * (places[Math.Min(i + 1, Points - 1)] - places[Math.Max(i - 1, 0)]) / 2);

    public override void Row(double[] unknowns, int i, TimeDerivative time, ReadOnlySpan<double> source, Span<double> row)
    {
        base.Row(unknowns, i, time, source, row);
        diffusion?.AddOutflow(this, unknowns, i, row);

        // The flow follows the density at once.
        Span<double> here = At(unknowns, i), previous = At(unknowns, i - 1);
        row[Spread] = i == 0 || i == Points - 1 ? leanFlux * here[Spread] : RadialMomentum(unknowns, i);
        row[Flux] = i == 0
            ? leanFlux * (here[Flux] - 1)
            : (leanFlux * (here[Flux] - previous[Flux])) + ((places[i] - places[i - 1]) * spread
                * ((densities[i] * here[Spread]) + (densities[i - 1] * previous[Spread])));
    }

    /// <summary>The largest share by which the gas has expanded, a measure of burning that serves for trial states.</summary>
    public double Expansion(double[] unknowns) => Enumerable.Range(0, Points).Max(i =>
    {
        Refresh(i, At(unknowns, i));
        return (sheet.MixingDensity(ShareAt(At(unknowns, i))) / densities[i]) - 1;
    });

    /// <summary>The flame of unknowns that have been accepted, or null if it does not burn.</summary>
    public CounterflowProfile? Describe(FlameMesh mesh)
    {
        double[][] points = [.. Enumerable.Range(0, Points).Select(mesh.Point)];
        var samples = new GasSample[Points];
        for (int i = 0; i < Points; i++)
        {
            Refresh(i, points[i]);
            samples[i] = GasSample.Of(Chemistry, points[i].AsSpan(0, Chemistry.Size));
        }

        double rise = points.Zip(samples, (point, gas) => gas.Temperature - sheet.MixingTemperature(ShareAt(point))).Max();
        return !sheet.Burns(rise) ? null : new CounterflowProfile(
            [.. places],
            samples,
            [.. points.Select(point => sheet.MixtureFraction(ShareAt(point)))],
            [.. points.Select((point, i) => leanFlux * point[Flux] / densities[i])],
            -mesh.Parameter * flow.LeanDensity * spread * spread);
    }

    private static double ShareAt(ReadOnlySpan<double> point) => Math.Clamp(point[Share], 0, 1);

    /// <summary>
    /// V is nearly linear outside the mixing layer, where the mesh stays coarse. With the point's own M, and a width that leans
    /// upstream as the differences do, a linear V is exact.
    /// </summary>
    private double RadialMomentum(double[] unknowns, int i)
    {
        double v = At(unknowns, i)[Spread], massFlux = leanFlux * At(unknowns, i)[Flux], transfer = 0, width = 0;
        for (int side = -1; side <= 1; side += 2)
        {
            double resistance = Resistance(viscosities, Math.Min(i, i + side));
            transfer += Conductance(side * massFlux, resistance) * (v - At(unknowns, i + side)[Spread]);
            width += Math.Abs(places[i + side] - places[i]) * Reach(side * massFlux * resistance);
        }

        return transfer + (width * spread * ((densities[i] * v * v) - (Math.Exp(unknowns[^1]) * flow.LeanDensity)));
    }

    private double FaceFlux(double[] unknowns, int face) =>
        leanFlux * (At(unknowns, face)[Flux] + At(unknowns, face + 1)[Flux]) / 2;

    private double Resistance(double[] coefficients, int face) =>
        2 * (places[face + 1] - places[face]) / (coefficients[face] + coefficients[face + 1]);
}
