using ReducedKinetics.Chemistry;
using static System.FormattableString;

namespace ReducedKinetics.Reactors.Flames;

/// <summary>Lights a counterflow flame where it is thick and easily found, and raises the strain rate from there.</summary>
internal sealed class CounterflowSolver(IChemistry chemistry, FlameSheet sheet, JetFlow target, MixtureTransport? transport)
{
    /// <summary>The first flame's mixing layer, √(D/V) in the burnt gas, is at least this share of the width.</summary>
    private const double FirstThickness = 0.06;

    /// <summary>If that flame goes out, the strain rate is divided by this, a few times.</summary>
    private const double Retreat = 4;

    // Factors by which the strain rate rises. A flame that does not survive the smallest is at extinction.
    private const double LargestRise = 3, SmallestRise = 1.01;

    /// <summary>A flame is given up once it expands the gas by only this share of what its guess did.</summary>
    private const double DyingShare = 0.6;

    /// <summary>In flame times 1/V.</summary>
    private const double FirstStep = 1e-4;

    /// <summary>The mesh is halved until the peak temperature changes by less, K. The error left is a third of that.</summary>
    private const double MeshTolerance = 1.5;

    private const int FirstPoints = 41, MostRetreats = 4, MostAdaptations = 8, MostPoints = 2000;

    private bool hasGoneOut;

    public CounterflowProfile Solve()
    {
        Flame flame = Light();
        double goal = target.Jets.StrainRate;
        for (double rise = LargestRise; flame.StrainRate < goal;)
        {
            double strainRate = Math.Min(flame.StrainRate * rise, goal);
            if (Adapted(flame.Mesh, strainRate) is { } next)
            {
                flame = next;
            }
            else if ((rise = Math.Sqrt(strainRate / flame.StrainRate)) < SmallestRise)
            {
                throw Failure(Invariant($"it is blown out at a strain rate of about {flame.StrainRate:G3} 1/s"));
            }
        }

        double change;
        do
        {
            // The scheme is of second order.
            Flame fine = Settled(flame.Mesh.Halved(), goal) ?? throw Failure("it is just at extinction");
            (change, flame) = (Math.Abs(fine.Profile.PeakTemperature - flame.Profile.PeakTemperature), fine);
        }
        while (change > MeshTolerance && 2 * flame.Mesh.Count < MostPoints);

        return flame.Profile;
    }

    private Exception Failure(string reason) => hasGoneOut
        ? NoFlameException.Between(reason, "Lower the strain rate, or make the streams hotter or less dilute.")
        : new ComputationException(
            "The counterflow flame did not converge. It may pulsate. On a table, it may need states that are not there.");

    private Flame Light()
    {
        double[] burnt = sheet.Reduce(chemistry, sheet.Share, sheet.Burning(sheet.Share));
        (double density, double diffusivity) = chemistry.Transport(burnt);
        double width = target.Jets.Width, layer = Math.Sqrt(diffusivity / (density * target.Spread));
        double strainRate = target.Jets.StrainRate * Math.Min(1, Math.Pow(layer / (FirstThickness * width), 2));
        double[] places = [.. Enumerable.Range(0, FirstPoints).Select(i => width * i / (FirstPoints - 1))];
        for (int retreat = 0; ; retreat++, strainRate /= Retreat)
        {
            double thickness = Math.Min(layer * Math.Sqrt(target.Jets.StrainRate / strainRate), width / 6);
            double[] Guess(double place) => CounterflowEquations.Point(
                chemistry, sheet, (1 + Math.Tanh((place - target.Stagnation) / thickness)) / 2, target.Inviscid(place));
            if (Adapted(FlameMesh.Of(places, Guess, 1), strainRate) is { } flame)
            {
                return flame;
            }

            if (retreat == MostRetreats)
            {
                throw Failure(Invariant($"they do not burn even at a strain rate of {strainRate:G2} 1/s"));
            }
        }
    }

    private Flame? Adapted(FlameMesh guess, double strainRate)
    {
        Flame? flame = Settled(guess, strainRate);
        for (int round = 0; round < MostAdaptations && flame is { Mesh.Count: < MostPoints / 4 }; round++)
        {
            if (flame.Mesh.Adapted(flame.Equations) is not { } finer)
            {
                break;
            }

            flame = Settled(finer, strainRate);
        }

        return flame;
    }

    /// <summary>Null if the flame goes out or does not converge.</summary>
    private Flame? Settled(FlameMesh guess, double strainRate)
    {
        FlameMesh mesh = guess with { Unknowns = [.. guess.Unknowns] };
        JetFlow flow = target.At(strainRate);
        var equations = new CounterflowEquations(chemistry, sheet, flow, mesh.Places, transport);
        double dying = DyingShare * equations.Expansion(mesh.Unknowns);
        bool IsDying(double[] unknowns) => dying > 0 && equations.Expansion(unknowns) < dying;
        var solver = new SteadySolver(new NewtonSolver(equations), 1 / flow.Spread, FirstStep)
        {
            Constraint = equations.RichNozzle,
            OnlyStable = true,
            GivesUp = IsDying,
        };
        bool isSteady = solver.TrySettle(mesh.Unknowns);
        CounterflowProfile? profile = isSteady ? equations.Describe(mesh) : null;
        hasGoneOut = isSteady ? profile is null : IsDying(mesh.Unknowns);
        return profile is null ? null : new Flame(mesh, equations, profile, strainRate);
    }

    private sealed record Flame(FlameMesh Mesh, CounterflowEquations Equations, CounterflowProfile Profile, double StrainRate);
}
