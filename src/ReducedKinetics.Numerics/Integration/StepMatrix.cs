using ReducedKinetics.Chemistry;

namespace ReducedKinetics.Numerics;

/// <summary>The matrix diag(w) (σI − J) of an implicit step, factored sparsely where the system and the pivots allow.</summary>
internal sealed class StepMatrix(IOdeSystem system)
{
    private readonly DenseLu dense = new(system.Size);
    private readonly double[] jacobian = new double[system.Size * system.Size];
    private SparseJacobian? sparseJacobian;
    private SparseLu? sparse;

    /// <summary>Whether the last factorisation was the sparse one.</summary>
    public bool IsSparse { get; private set; }

    public bool HasNegativeDeterminant => !IsSparse && dense.HasNegativeDeterminant;

    public void Linearize(ReadOnlySpan<double> state)
    {
        sparseJacobian = system.SparseJacobian(state);
        if (sparseJacobian is null)
        {
            system.Jacobian(state, jacobian);
        }
        else if (sparse?.Pattern != sparseJacobian.Pattern)
        {
            ArgumentOutOfRangeException.ThrowIfNotEqual(sparseJacobian.Pattern.Size, dense.Size);
            sparse = new SparseLu(sparseJacobian.Pattern);
        }
    }

    /// <summary>A row whose weight is zero becomes a row of I. False if the matrix is singular or not finite.</summary>
    public bool Factor(double shift, ReadOnlySpan<double> weights)
    {
        IsSparse = sparseJacobian is not null && !weights[..dense.Size].Contains(0)
            && sparse!.TryFactor(shift, sparseJacobian, weights);
        if (IsSparse)
        {
            return true;
        }

        sparseJacobian?.CopyTo(jacobian);
        return dense.FactorShifted(shift, jacobian, weights);
    }

    public void Solve(Span<double> vector)
    {
        if (IsSparse)
        {
            sparse!.Solve(vector);
        }
        else
        {
            dense.Solve(vector);
        }
    }
}
