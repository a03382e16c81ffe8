using ReducedKinetics.Chemistry;

namespace ReducedKinetics.Reactors.Flames;

/// <summary>Solves −lᵢ xᵢ₋₁ + Dᵢ xᵢ − uᵢ xᵢ₊₁ = bᵢ, where the Dᵢ are matrices and the lᵢ and uᵢ are numbers.</summary>
internal sealed class BlockTridiagonal(int points, int size)
{
    private readonly double[] lower = new double[points], upper = new double[points], work = new double[size];

    // The inverse of each diagonal block after elimination.
    private readonly SquareBlock[] inverses = [.. Enumerable.Range(0, points).Select(_ => new SquareBlock(size))];

    public bool HasNegativeDeterminant => inverses.Count(block => block.HasNegativeDeterminant) % 2 == 1;

    /// <summary>Takes row i, after all the rows before it, with its block by rows. False if it is singular.</summary>
    public bool TryEliminate(int i, double toPrevious, ReadOnlySpan<double> block, double toNext)
    {
        (lower[i], upper[i]) = (toPrevious, toNext);
        inverses[i].Set(block);
        if (i > 0)
        {
            inverses[i].AddScaled(inverses[i - 1], -toPrevious * upper[i - 1]);
        }

        return inverses[i].TryInvert();
    }

    /// <summary>Replaces b by x. Each point's components lie side by side.</summary>
    public void Solve(Span<double> vector)
    {
        for (int i = 0; i < points; i++)
        {
            Span<double> here = vector.Slice(i * size, size);
            here.CopyTo(work);
            if (i > 0)
            {
                Simd.AddScaled(vector.Slice((i - 1) * size, size), lower[i], 0, work);
            }

            here.Clear();
            inverses[i].AddTimes(work, 1, here);
        }

        for (int i = points - 2; i >= 0; i--)
        {
            inverses[i].AddTimes(vector.Slice((i + 1) * size, size), upper[i], vector.Slice(i * size, size));
        }
    }
}
