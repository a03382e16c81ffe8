using System.Diagnostics;
using ReducedKinetics.Chemistry;
using ReducedKinetics.Formats;
using ReducedKinetics.Runtime;
using static System.FormattableString;

namespace ReducedKinetics.Benchmarks;

/// <summary>Cost against error for a species stepper without a grid, and for CVODE, in processor time.</summary>
internal static class DirectTimings
{
    /// <summary>K. An error is a share of the cell's change of temperature plus this.</summary>
    private const double LeastChange = 0.3;

    public static void Print(string fuel, double temperature, double seconds, MechanismFiles files)
    {
        Mechanism mechanism = MechanismReader.Read(files).Mechanism;
        var cells = new IgnitionCells(mechanism, fuel, temperature);
        double[] start = cells.Temperatures(0), truth = cells.Temperatures(seconds);
        Console.Write($"{mechanism.Species.Length} species, {mechanism.Reactions.Length} reactions, ");
        Console.WriteLine(Invariant($"{start.Length} cells, {seconds:G2} s, {InstructionSets.Best}"));
        Console.WriteLine($"{"",-8}{"tolerance",10}{"µs a cell",12}{"worst error",13}{"median",10}");
        foreach (double tolerance in (double[])[1e-1, 1e-2, 1e-3, 1e-4, 1e-5])
        {
            var host = new Host(mechanism, cells, tolerance);
            Row("direct", tolerance, Cost(() => host.Advance(seconds)) / host.Temperatures.Length, host.Temperatures);
        }

        if (Cvode.IsInstalled)
        {
            Cvode.Start(cells.Gas);
            foreach (double tolerance in (double[])[1e-2, 1e-3, 1e-4, 1e-5, 1e-6])
            {
                double[] found = [];
                double cost = Cost(() => found = [.. cells.Moles.Select(moles => Cvode.Advance(moles, seconds, tolerance))]);
                Row("CVODE", tolerance, cost / found.Length, found);
            }
        }
        else
        {
            Console.WriteLine("CVODE is left out: libsundials_cvode.so is not on the library path.");
        }

        PrintShares(mechanism, cells, seconds);

        void Row(string name, double tolerance, double cost, double[] found)
        {
            double[] errors =
                [.. truth.Select((exact, i) => Math.Abs(found[i] - exact) / (Math.Abs(exact - start[i]) + LeastChange)).Order()];
            (double worst, double median) = (errors[^1], errors[errors.Length / 2]);
            Console.WriteLine(Invariant($"{name,-8}{tolerance,10:0e0}{cost * 1e6,12:N2}{worst,13:0.0e0}{median,10:0.0e0}"));
        }
    }

    /// <summary>The least processor time of a call, s, over a few rounds of at least 20 ms.</summary>
    public static double Cost(Action action)
    {
        double best = double.PositiveInfinity, total = 0;
        for (int round = 0; round == 0 || total < 0.3; round++)
        {
            (TimeSpan start, double spent, int calls) = (Environment.CpuUsage.TotalTime, 0, 0);
            for (; spent < 0.02; calls++, spent = (Environment.CpuUsage.TotalTime - start).TotalSeconds)
            {
                action();
            }

            (best, total) = (Math.Min(best, spent / calls), total + spent);
        }

        return best;
    }

    private static void PrintShares(Mechanism mechanism, IgnitionCells cells, double seconds)
    {
        Host[] hosts = [.. Enumerable.Range(0, 2).Select(_ => new Host(mechanism, cells, SpeciesStepper.DefaultTolerance))];
        hosts[0].Advance(seconds);
        long allocated = GC.GetAllocatedBytesForCurrentThread();
        hosts[0].Advance(seconds);
        allocated = GC.GetAllocatedBytesForCurrentThread() - allocated;
        double steps = hosts[0].Stepper.Integrator.Steps / 2.0 / hosts[0].Temperatures.Length;
        double call = Cost(() => hosts[0].Advance(seconds));
        IEnumerable<string> shares = StepParts.Time(mechanism, cells, steps)
            .Select(part => Invariant($"{part.Name} {part.Cost * hosts[0].Temperatures.Length / call:0%}"));
        Console.WriteLine(Invariant($"At the default tolerance, {steps:0.00} steps a cell and {allocated} bytes allocated."));
        Console.WriteLine($"Shares of the time: {string.Join(", ", shares)}.");

        // This alone is by the clock, and needs two idle cores.
        int calls = (int)(0.05 / call) + 1;
        double[][] rounds = [.. Enumerable.Range(0, 8).Select(_ => new[] { Elapsed(1), Elapsed(2) })];
        double gain = 2 * rounds.Min(pair => pair[0]) / rounds.Min(pair => pair[1]);
        Console.WriteLine(Invariant($"Two threads do {gain:0.00} times the work of one."));

        double Elapsed(int count)
        {
            Thread[] threads = [.. hosts.Take(count).Select(host => new Thread(() =>
            {
                for (int i = 0; i < calls; i++)
                {
                    host.Advance(seconds);
                }
            }))];
            long start = Stopwatch.GetTimestamp();
            Array.ForEach(threads, thread => thread.Start());
            Array.ForEach(threads, thread => thread.Join());
            return Stopwatch.GetElapsedTime(start).TotalSeconds;
        }
    }

    /// <summary>A solver that steps four copies of the cells, from the same start on every call.</summary>
    private sealed class Host
    {
        private readonly double[] start, massFractions, enthalpy, pressure;

        public Host(Mechanism mechanism, IgnitionCells cells, double tolerance)
        {
            double[][] copies = [.. Enumerable.Repeat(cells.Moles, 4).SelectMany(all => all)];
            start = [.. copies.SelectMany(moles => moles.Zip(mechanism.Species, (z, one) => z * one.MolarMass))];
            (massFractions, Temperatures) = (new double[start.Length], new double[copies.Length]);
            enthalpy = [.. copies.Select(_ => cells.Gas.Conditions.Thermal)];
            pressure = [.. copies.Select(_ => IgnitionCells.Pressure)];
            Stepper = new(KineticsTable.OfMechanism(mechanism), [.. mechanism.Species.Select(one => one.Name)]);
            Stepper.Tolerance = tolerance;
        }

        public SpeciesStepper Stepper { get; }

        public double[] Temperatures { get; }

        public void Advance(double seconds)
        {
            start.CopyTo(massFractions, 0);
            Stepper.Advance(new SpeciesCells(massFractions, enthalpy, pressure) { Temperature = Temperatures }, seconds);
        }
    }
}
