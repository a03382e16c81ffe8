using ReducedKinetics.Chemistry;
using ReducedKinetics.Runtime;

namespace ReducedKinetics.Builder;

/// <summary>Mixtures of fresh and burnt gas that are too cold to burn, by rising share of burnt gas.</summary>
/// <param name="Mixed">Each as it is mixed.</param>
/// <param name="Settled">Each once its radicals have died out.</param>
internal sealed record QuietGas(double[][] Mixed, double[][] Settled)
{
    private const int Shares = 32;

    /// <summary>Gas is quiet until it has gone this share of the way from fresh to burnt.</summary>
    private const double Stirring = 0.02;

    public static QuietGas None { get; } = new([], []);

    /// <summary>Those that stay quiet for at least a time, s.</summary>
    public static QuietGas Of(Slice slice, double shortest)
    {
        ReactingGas gas = slice.System.Fork().Reacting;
        double length = Slice.Distance(slice.Start, slice.Equilibrium);
        List<double[]> mixed = [], settled = [];
        for (int i = 0; i < Shares; i++)
        {
            double[] start = Slice.Between(slice.Start, slice.Equilibrium, Math.Pow((double)i / Shares, 2));
            var run = Trajectory.Faint(slice, gas, start, Stepper.LongestStep, Stirring * length);
            if (run.Times[^1] < shortest)
            {
                break;
            }

            mixed.Add(start);
            settled.Add(run.States[Array.FindIndex(run.Times, time => time >= run.Times[^1] / 3)]);
        }

        return new QuietGas([.. mixed], [.. settled]);
    }
}
