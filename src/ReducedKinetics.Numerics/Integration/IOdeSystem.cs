namespace ReducedKinetics.Chemistry;

/// <summary>An autonomous system dy/dt = f(y). Where f is undefined it gives NaN, and does not throw.</summary>
public interface IOdeSystem
{
    /// <summary>The number of components of y, n.</summary>
    int Size { get; }

    /// <summary>f(y).</summary>
    void Derivative(ReadOnlySpan<double> state, Span<double> derivative);

    /// <summary>∂fᵢ/∂yⱼ, n × n by rows. The integrator's order depends on its being exact.</summary>
    void Jacobian(ReadOnlySpan<double> state, Span<double> jacobian);

    /// <summary>
    /// The same Jacobian in a form that is quicker to factor, or null if it has none. It holds until the next such call.
    /// </summary>
    SparseJacobian? SparseJacobian(ReadOnlySpan<double> state) => null;
}
