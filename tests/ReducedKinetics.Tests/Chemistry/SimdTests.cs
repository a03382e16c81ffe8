namespace ReducedKinetics.Tests.Chemistry;

public class SimdTests
{
    [Fact]
    public void TheVectorLogarithmAndExponentialAreTheScalarOnes()
    {
        var random = new Random(5);
        foreach (double x in Enumerable.Range(0, 2000).Select(i => (random.NextDouble() - 0.5) * (i % 2 == 0 ? 1380 : 2)))
        {
            Near.Equal(Math.Exp(x), Simd.Exp(Simd.All(x))[0], 1e-15);
            Near.Equal(Math.Log(Math.Exp(x)), Simd.Log(Simd.All(Math.Exp(x)))[0], 1e-15);
        }
    }
}
