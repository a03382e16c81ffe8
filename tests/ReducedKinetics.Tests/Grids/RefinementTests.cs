using CsCheck;
using ReducedKinetics.Cli;
using ReducedKinetics.Grids;
using static ReducedKinetics.Tests.Grids.PaperModels;

namespace ReducedKinetics.Tests.Grids;

public class RefinementTests
{
    [Theory]
    [InlineData(RefinementMethod.Newton, false)]
    [InlineData(RefinementMethod.NewtonEntropic, false)]
    [InlineData(RefinementMethod.Relaxation, false)]
    [InlineData(RefinementMethod.Relaxation, true)]
    public void TrueTrajectoriesStayOnTheRefinedCurve(RefinementMethod method, bool thermodynamic)
    {
        GridResult before = Hydrogen.Build(Axes(1, 0.01));
        GridResult after = Hydrogen.Build(Axes(1, 0.01) with { Refinement = method, ThermodynamicCorrections = thermodynamic });
        RefinementReport report = Assert.Single(after.Refinements);
        Assert.True(report.Converged);
        Assert.InRange(after.Defects.Max(), 0, 1e-9);
        Assert.Equal(before.Grid.Count, after.Grid.Count + report.Dropped.Count);
        Assert.InRange(report.Dropped.Count, 1, 6);
        Assert.All(
            report.Dropped, node => Assert.Equal((DropReason.LeftDomain, -1), (node.Reason, after.Grid.Find([.. node.Index]))));
        Assert.InRange(Drift(after.Grid) / Drift(before.Grid), 0, 1.0 / 400);
    }

    [Fact]
    public void AnEndThatFindsNoSlowManifoldDoesNotTakeTheCurveWithIt()
    {
        // The friction of this model is no slower than its collisions far from rest.
        var model = Load("lattice-boltzmann");
        GridResult result = model.Build(Axes(1, 2) with { Refinement = RefinementMethod.Newton });
        Assert.InRange(result.Grid.Count, model.Build(Axes(1, 2)).Grid.Count - 10, 100);
        Assert.InRange(result.Defects.Skip(1).SkipLast(1).Max(), 0, 1e-9);
    }

    [Fact]
    public void ABranchThatRunsIntoDissociatedGasIsShortened()
    {
        // With slower dissociation and faster oxidation, the lower branch turns away and runs on until no molecules are left.
        double[] factors = [0.5, 0.5, 1, 1, 1, 3];
        var steps = Hydrogen.System.Steps.Select((step, s) => step with { ForwardConstant = factors[s] * step.ForwardConstant });
        Model model = Hydrogen with { System = new MassActionSystem(Hydrogen.Equilibrium, [.. steps]) };
        GridResult result = model.Build(Axes(1, 0.02) with { Refinement = RefinementMethod.Newton });
        Assert.True(result.Refinements[0].Converged);
        Assert.Contains(result.Refinements[0].Dropped, node => node.Reason == DropReason.OffManifold);
        foreach (int index in new[] { -10, 10 })
        {
            Assert.InRange(model.Trajectory(result.Grid.At(index)).Max(result.Grid.DistanceToCurve), 0, 1e-3);
        }
    }

    [Fact]
    public void TheOrthogonalFormLeavesAResidualDefect()
    {
        GridResult before = Hydrogen.Build(Axes(1, 0.05, reach: 6));
        GridResult after = Hydrogen.Build(Axes(1, 0.05, reach: 6) with { Refinement = RefinementMethod.NewtonOrthogonal });
        Assert.True(after.Refinements[0].Converged);
        Assert.InRange(after.MeanDefect / before.MeanDefect, 1e-4, 0.1);
    }

    [Fact]
    public void TheEuclideanAndEntropicFormsAreOneMethod()
    {
        GridOptions options = Axes(1, 0.05, reach: 6) with { ThermodynamicCorrections = true, SweepLimit = 1 };
        GridResult euclidean = Hydrogen.Build(options with { Refinement = RefinementMethod.Newton });
        Assert.False(euclidean.Refinements[0].Converged);
        AssertClose(
            Hydrogen.Build(options with { Refinement = RefinementMethod.NewtonEntropic }).Grid.CopyStates(),
            euclidean.Grid.CopyStates(),
            1e-12);
    }

    [Theory]
    [InlineData(RefinementMethod.Newton)]
    [InlineData(RefinementMethod.Relaxation)]
    public void LinearKineticsGiveTheSlowEigenvectorFromAnyStart(RefinementMethod method)
    {
        // A ⇌ B ⇌ C with all constants one has the modes (1, 0, −1) and (1, −2, 1), at the rates 1 and 3.
        var chain = new MassActionSystem([1, 1, 1], [new([1, 0, 0], [0, 1, 0], 1), new([0, 1, 0], [0, 0, 1], 1)]);
        GridResult result =
            GridBuilder.Build(chain, [1, 1, 1], Axes(1, 0.1, reach: 4) with { Vectors = [[1, 0.4, 0]], Refinement = method });
        Assert.Equal(9, result.Grid.Count);
        Assert.All(GridPlot.States(result.Grid), c => Assert.Equal(1, c[1], 1e-9));
    }

    [Fact]
    public void TrueTrajectoriesStayOnTheRefinedSurface()
    {
        // The nodes of a straightforward grid keep their coordinates, so both grids can be read at the same place.
        GridOptions options = new([new(0.01, -15, 15), new(0.01, -2, 30)]);
        double Miss(GridResult result)
        {
            double[] end = result.Grid.At(10, 20);
            Hydrogen.CreateIntegrator().Advance(end, 0.004);
            int nearest = result.Grid.Nodes().MinBy(node => Subspace.Distance(result.Grid.State(node), end));
            var (i, j) = (result.Grid.Index(nearest)[0], result.Grid.Index(nearest)[1]);
            double[] Across(int di, int dj) =>
                Subspace.Difference(result.Grid.At(i + di, j + dj), result.Grid.At(i - di, j - dj));
            double[][] tangents = [Across(1, 0), Across(0, 1)];
            return Subspace.Norm(
                Projector.Along(result.Vectors, tangents)!.Reject(Subspace.Difference(end, result.Grid.State(nearest))));
        }

        Assert.InRange(
            Miss(Hydrogen.Build(options with { Refinement = RefinementMethod.Newton })) / Miss(Hydrogen.Build(options)), 0, 0.03);
    }

    [Fact]
    public void RefinementKeepsTheAtomsWhereTheLinesOfAFlagRunTogether()
    {
        GridResult result =
            Load("hydrogen-case2").Build(Axes(2, 0.04) with { Method = GridMethod.Flag, Refinement = RefinementMethod.Newton });
        Assert.True(result.Refinements[0].Converged);
        Assert.Contains(result.Refinements[0].Dropped, node => node.Reason == DropReason.Folded);
        Assert.All(GridPlot.States(result.Grid), c => Assert.Equal(2, Dense.Dot([2, 0, 2, 1, 0, 1], c), 1e-13));
        Assert.InRange(result.Defects.Count(defect => defect > 1e-5), 0, result.Refinements[0].Held);
    }

    [Fact]
    public void TheProjectorIsIdempotentAndItsKernelLiesInThatOfDG()
    {
        Grid grid = Hydrogen.Build(Axes(2, 0.05) with { Method = GridMethod.Flag }).Grid;
        var tangents = new GridTangents(grid, new GridLinks(grid), grid.CopyStates());
        Gen.Select(Gen.Int[0, grid.Count - 1], Gen.Double[-1, 1].Array[6]).Sample((node, x) =>
        {
            Projector projector = tangents.FlowAt(Hydrogen.System, node)!.Projector;
            double[] rest = projector.Reject(x), gradient = new double[6];
            Hydrogen.System.Gradient(grid.State(node), gradient);
            AssertClose(rest, projector.Reject(rest), 1e-9 * (1 + Subspace.Norm(rest)));
            Assert.Equal(0, Dense.Dot(gradient, rest), 1e-9 * (1 + Subspace.Norm(rest)));
        }, seed: "0000000000b2", iter: 200, threads: 1);
    }

    [Theory]
    [InlineData(GridMethod.Straightforward)]
    [InlineData(GridMethod.Guided)]
    public void GDecreasesAlongTheReducedDynamics(GridMethod method)
    {
        Grid grid = Hydrogen.Build(Axes(2, 0.05) with { Method = method }).Grid;
        var tangents = new GridTangents(grid, new GridLinks(grid), grid.CopyStates());
        foreach (int node in grid.Nodes().Where(node => node != grid.Origin))
        {
            NodeFlow flow = tangents.FlowAt(Hydrogen.System, node)!;
            double[] reduced = Subspace.Difference(flow.Field, flow.Projector.Reject(flow.Field));
            double[] later = grid.State(node).ToArray();
            Dense.AddScaled(1e-4 * later.Min() / Subspace.Norm(reduced), reduced, later);
            Assert.True(Hydrogen.System.Value(later) < Hydrogen.System.Value(grid.State(node)));
        }
    }

    [Fact]
    public void RandomNetworksAreRefined() => Assert.All(Enumerable.Range(1, 25), seed =>
    {
        // CsCheck's seed fixes only the first sample.
        var random = new Random(seed);
        double[] Draw(double low, double high) =>
            [.. Enumerable.Range(0, 4).Select(_ => double.Lerp(low, high, random.NextDouble()))];
        (double[] equilibrium, double[] k) = (Draw(0.1, 1), Draw(0.5, 2));
        var system = new MassActionSystem(
            equilibrium,
            [
                new([1, 0, 0, 0], [0, 1, 0, 0], 0.1 * k[0]), new([0, 1, 0, 0], [0, 0, 1, 0], 30 * k[1]),
                new([1, 0, 1, 0], [0, 0, 0, 2], 100 * k[2]), new([0, 0, 1, 0], [0, 0, 0, 1], 0.1 * k[3]),
            ]);
        GridResult result = GridBuilder.Build(system, equilibrium, Axes(1, 0.05) with { Refinement = RefinementMethod.Newton });
        Assert.True(result.Refinements[0].Converged);

        // A node is settled to 1e-12 of its state, which rates of 100 turn into 1e-10 of field. Beside equilibrium the field is
        // so small that this is more than 1e-8 of it.
        var field = new double[4];
        Assert.All(result.Grid.Nodes(), node =>
        {
            system.VectorField(result.Grid.State(node), field);
            Assert.InRange(result.Defects[node], 0, Math.Max(1e-8, 1e-10 / field.Max(Math.Abs)));
        });
        Assert.InRange(result.Refinements[0].Dropped.Count, 0, result.Grid.Count / 4);
    });

    private static double Drift(Grid grid) => new[] { 0, grid.Count - 1 }
        .SelectMany(end => Hydrogen.Trajectory(grid.At(grid.Index(end)[0] / 2))).Max(grid.DistanceToCurve);
}
