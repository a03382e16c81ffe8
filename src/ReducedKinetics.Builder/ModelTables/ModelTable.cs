using ReducedKinetics.Grids;
using ReducedKinetics.Runtime;

namespace ReducedKinetics.Builder;

/// <summary>Saves the grid of a mass-action model as a table, for the same runtime as real chemistry.</summary>
/// <remarks>
/// The table is for a gas at constant volume and temperature whose concentrations, in kmol/m³, are the model's. With the density
/// ρ of its first axis and the molar masses W of its mechanism, they are c = ρ Y / W, and its coordinates are ξ = M c / ρ.
/// </remarks>
public static class ModelTable
{
    /// <summary>The most nodes of a table. Each holds a ladder of some twenty flow maps.</summary>
    public const int MostNodes = 500_000;

    /// <summary>
    /// Resamples a grid on a lattice in its coordinates. Points of the lattice that it does not cover are masked.
    /// </summary>
    /// <exception cref="GridInputException">The grid has too many dimensions or nodes for a table, or too few nodes.</exception>
    public static KineticsTable Build(IReadOnlyList<string> species, MassActionSystem system, GridResult result, int threads)
    {
        int q = result.Grid.Dimension;
        if (q > TableLayout.MostCoordinates)
        {
            throw new GridInputException(
                $"A table has at most {TableLayout.MostCoordinates} coordinates, and this grid has {q}.");
        }

        var resampler = new GridResampler(result.Grid, result.Vectors);
        if (resampler.Cells.Aggregate(1.0, (count, cells) => count * (cells + 1.0)) > MostNodes)
        {
            throw new GridInputException(
                $"The table would pass the limit of {MostNodes} nodes. Choose a larger spacing or a smaller range.");
        }

        Slice slice = ModelMechanism.AsSlice(species, system);
        double density = ModelMechanism.Density(system);
        TableLayout layout = SliceLattice.Layout(slice, Axes(resampler, density));
        LatticeGrid lattice = SliceLattice.EmptyGrid(slice, [.. result.Vectors], layout);
        foreach (var (point, state) in resampler.Samples())
        {
            lattice.Set(point, Array.ConvertAll(state, c => c / density));
        }

        TableContents contents =
            TableAssembler.Assemble(new SliceSamples(
                slice, [], slice.Equilibrium), layout, lattice, null, new() { MaxDegreeOfParallelism = threads });
        string kind = result.Refinements.Any(report => report.Dimension == q) ? "invariant" : "quasi-equilibrium";
        return new KineticsTable(contents with { Accuracy = new TableAccuracy($"{kind} grid of a mass-action model", []) });
    }

    /// <summary>The concentrations on the table at the start and after each step, for as long as the table covers them.</summary>
    /// <param name="table">A table from <see cref="Build"/>.</param>
    /// <param name="start">Concentrations. The motion starts from the point of the table that has their coordinates.</param>
    /// <param name="steps">The length of each step.</param>
    public static IReadOnlyList<double[]> Trajectory(KineticsTable table, IReadOnlyList<double> start, IEnumerable<double> steps)
    {
        double density = table.Axes[TableLayout.Mechanical].Low;
        double[] masses = table.Contents.MolarMasses, fractions = [.. start.Select((c, i) => c * masses[i] / density)];
        var cell = Cells.FromBlock(new double[table.Dimension], table.Dimension);
        table.Reduce(fractions, cell);
        Stepper stepper = table.CreateStepper(OffTable.Skip);
        var states = new List<double[]>();
        foreach (double step in steps.Prepend(0))
        {
            if (stepper.Advance(cell, step).Unanswered + table.LookupComposition(cell, fractions, OffTable.Skip).Unanswered > 0)
            {
                break;
            }

            states.Add([.. fractions.Select((y, i) => y * density / masses[i])]);
        }

        return states;
    }

    /// <summary>From the last coordinate to the first, each with the same bounds at every node of those before it.</summary>
    private static IEnumerable<Axis> Axes(GridResampler lattice, double density)
    {
        for (int k = lattice.Cells.Length - 1, slower = 1; k >= 0; slower *= lattice.Cells[k--] + 1)
        {
            double[] ends = [lattice.Lowest[k] / density, (lattice.Lowest[k] + (lattice.Cells[k] * lattice.Steps[k])) / density];
            yield return TableLayout.CoordinateAxis(
                k, GradedSpacing.Even(lattice.Cells[k]), [.. Enumerable.Repeat(ends, slower).SelectMany(pair => pair)]);
        }
    }
}
