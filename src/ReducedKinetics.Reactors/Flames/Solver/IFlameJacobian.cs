namespace ReducedKinetics.Reactors.Flames;

/// <summary>The block tridiagonal derivative of a flame's residuals by the unknowns at its points.</summary>
internal interface IFlameJacobian
{
    /// <summary>Of the matrix that was last factored.</summary>
    bool HasNegativeDeterminant { get; }

    /// <summary>Forms and factors it, for a time derivative of some rate. False if it is singular.</summary>
    bool TryFactor(double[] unknowns, double rate);

    /// <summary>Divides a vector by it, and leaves the parameter's entry alone.</summary>
    void Solve(double[] vector);
}
