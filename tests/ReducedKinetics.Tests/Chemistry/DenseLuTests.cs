using MathNet.Numerics.LinearAlgebra;

namespace ReducedKinetics.Tests.Chemistry;

public class DenseLuTests
{
    [Fact]
    public void SolvesSystemsOfEverySize()
    {
        var random = new Random(1);
        foreach (int n in Enumerable.Range(1, 18).Append(53))
        {
            Matrix<double> matrix = Matrix<double>.Build.Dense(n, n, (i, j) => n > 1 && i == j ? 0 : random.NextDouble() - 0.5);
            Vector<double> expected = Vector<double>.Build.Dense(n, _ => random.NextDouble());
            var lu = new DenseLu(n);
            Assert.False(lu.Factor([.. Enumerable.Repeat(double.NaN, n * n)]));
            Assert.True(lu.Factor(matrix.ToRowMajorArray()));
            lu.Solve(Enumerable.Repeat(double.NaN, n).ToArray());
            double[] x = (matrix * expected).ToArray();
            lu.Solve(x);
            Assert.All(expected.Zip(x), pair => Near.Equal(pair.First, pair.Second, 1e-11, 1));
            Assert.Equal(matrix.Determinant() < 0, lu.HasNegativeDeterminant);
        }
    }

    [Fact]
    public void RefusesASingularMatrix() => Assert.False(new DenseLu(2).Factor([1, 2, 2, 4]));
}
