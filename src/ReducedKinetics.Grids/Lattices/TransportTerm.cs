namespace ReducedKinetics.Grids;

/// <summary>
/// What transport adds to the vector field at each node of a lattice. A grid that is invariant for the sum is a
/// reaction-diffusion manifold, as Bykov and Maas call it.
/// </summary>
/// <remarks>A gain is constant. A loss is in proportion to what there is to lose, so it never makes an amount negative.</remarks>
internal sealed class TransportTerm(int nodeCount, int size)
{
    /// <summary>Gains are positive. Losses are negative, and per unit of the amount.</summary>
    private readonly double[] terms = new double[nodeCount * size];

    /// <summary>Sets the term at a node, from its value at a positive state.</summary>
    public void Set(int node, ReadOnlySpan<double> term, ReadOnlySpan<double> state)
    {
        for (int i = 0; i < size; i++)
        {
            terms[(node * size) + i] = term[i] >= 0 ? term[i] : term[i] / state[i];
        }
    }

    internal void AddToField(int node, ReadOnlySpan<double> state, Span<double> field)
    {
        ReadOnlySpan<double> own = terms.AsSpan(node * size, size);
        for (int i = 0; i < size; i++)
        {
            field[i] += own[i] >= 0 ? own[i] : own[i] * state[i];
        }
    }

    internal void AddToJacobian(int node, Span<double> jacobian)
    {
        for (int i = 0; i < size; i++)
        {
            jacobian[(i * size) + i] += Math.Min(terms[(node * size) + i], 0);
        }
    }
}
