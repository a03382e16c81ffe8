using ReducedKinetics.Builder;
using ReducedKinetics.Chemistry;
using ReducedKinetics.Runtime;

namespace ReducedKinetics.Tests.Builder;

public class RegionTests
{
    [Theory]
    [InlineData(1e-12)]
    [InlineData(0.25)]
    [InlineData(0.9)]
    public void ASectionOfAPyramidIsItsBaseScaledDown(double height)
    {
        // The base is the triangle x ≥ 0, y ≥ 0, x + y/2 ≤ 1, and the last two points lie inside.
        double[][] points = [[1, 0, 0], [1, 1, 0], [1, 0, 2], [0.5, 0.1, 0.3], [1, 0.5, 0.5]];
        var hull = new ConvexHull(points, [0, 0, 0], height);
        (Interval x, Interval y) = (hull.Range([]), hull.Range([0.3 * height]));
        Assert.Equal([0, 1, 0, 1.4], new[] { x.Low, x.High, y.Low, y.High }.Select(end => Math.Round(end / height, 9)));
    }

    [Fact]
    public void InAPlaneTheHullIsTheBestChordBetweenTwoPoints()
    {
        var random = new Random(3);
        for (int trial = 0; trial < 100; trial++)
        {
            double[][] points =
                [[1, 0.5], .. Enumerable.Range(0, 12).Select(_ => new[] { random.NextDouble(), random.NextDouble() - 0.3 })];
            double level = random.NextDouble();
            double[] chords =
            [
                .. from before in points.Append([0, 0]).Where(point => point[0] < level)
                   from after in points.Where(point => point[0] >= level)
                   select double.Lerp(before[1], after[1], (level - before[0]) / (after[0] - before[0])),
            ];
            Interval range = new ConvexHull(points, [0, 0], level).Range([]);
            Assert.Equal(chords.Min(), range.Low, 1e-9);
            Assert.Equal(chords.Max(), range.High, 1e-9);
        }
    }

    [Fact]
    public void BoundsAreWidenedRoundAPointThatTheyCutOffAndNowhereElse()
    {
        Axis[] axes =
        [
            TableLayout.CoordinateAxis(1, GradedSpacing.Even(3), [0, 3]),
            TableLayout.CoordinateAxis(0, GradedSpacing.Even(2), [0, 0, 1, 2, 1, 2, 1, 2]),
        ];
        Assert.Equal([0, 0, 1, 2, 0.5, 2, 0.5, 2], ReachableRegion.Holding(axes, [[2.5, 0.5], [1.2, 2.001]], 0.015)[1].Bounds);
    }
}
