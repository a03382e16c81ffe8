namespace ReducedKinetics.Grids;

internal enum NodeOutcome
{
    Untouched,
    Invariant,
    Inflow,
    Failed,
}

/// <summary>
/// Solves the invariance equation at one node: J(c) + Σₖ wₖ (Fₖ − c) = 0, a stirred reactor fed by the upwind neighbours Fₖ at
/// the rates wₖ ≥ 0 that hold ξ in place. An anchor is one more feed, from the node's first guess. An instance serves one thread.
/// </summary>
internal sealed class UpwindNodeSolver
{
    /// <summary>A node that is anchored cell by cell starts near its solution, and keeps a good guess if it fails.</summary>
    private const int MostIterations = 200, MostAnchoredIterations = 40;

    /// <summary>Newton's method leaves about the square of its last step.</summary>
    private const double Converged = 1e-4;
    private const double TraceLevel = 1e-6;
    private const double DeepestFall = 0.02;
    private const double StepGrowth = 30, StepCut = 0.2;

    /// <summary>The first pseudo-time step, in units of the node's fastest time scale.</summary>
    private const double FirstStep = 3;

    private readonly LatticeGrid grid;
    private readonly IDissipativeSystem system;
    private readonly ComponentBasis basis;
    private readonly int n, q;
    private readonly int[] upwind, ghostSides;
    private readonly GhostNodes? ghosts;
    private readonly Anchor? anchor;
    private readonly double[] values, state, trial, field, residual, jacobian, reduced, matrix, shift, rateGradient;

    /// <summary>q rows of n: the linear forms that give the rates wₖ from J.</summary>
    private readonly double[] feedForms;

    public UpwindNodeSolver(LatticeGrid grid, Anchor? anchor)
    {
        (this.grid, this.anchor) = (grid, anchor);
        system = grid.System.Fork();
        (n, q) = (system.Size, grid.Lattice.Dimension);
        basis = new ComponentBasis(grid.Constraints, n);
        (ghosts, ghostSides) = (anchor?.PerCell > 0 ? new GhostNodes(grid, anchor) : null, new int[q]);
        int free = basis.Free.Length;
        (upwind, values, feedForms) = (new int[q], new double[grid.Constraints.Count], new double[q * n]);
        (state, trial, field, residual) = (new double[n], new double[n], new double[n], new double[n]);
        (jacobian, rateGradient) = (new double[n * n], new double[q * n]);
        (reduced, matrix, shift) = (new double[free * free], new double[free * free], new double[free]);
    }

    /// <summary>
    /// Makes the node invariant, or leaves it as it was. <paramref name="change"/> is how far it moved, relatively.
    /// </summary>
    public NodeOutcome Solve(int node, bool isNearSolution, out double change)
    {
        change = 0;
        if (anchor is not null && double.IsPositiveInfinity(anchor.Rate(node)))
        {
            return NodeOutcome.Untouched;
        }

        grid.State(node).CopyTo(state);
        grid.ConstraintValues(node, values);
        Evaluate(node, state);
        double step = double.NaN, moved = double.PositiveInfinity;
        for (int iteration = 0; iteration < (ghosts is null ? MostIterations : MostAnchoredIterations); iteration++)
        {
            bool isInflow = !ChooseUpwind(node);
            if (isInflow && iteration == 0)
            {
                return NodeOutcome.Inflow;
            }

            if (moved > ComponentBasis.StaleAfter)
            {
                basis.TryChoose(state, values);
            }

            (double feed, double fastest) = Linearise(node);
            double first = FirstStep / fastest, longest = 1e6 / Math.Max(feed, 1e-12 * fastest);
            step = iteration > 0 ? Math.Min(step * StepGrowth, longest) : isNearSolution ? longest : first;
            for (; !TryStep(node, step); step = Math.Min(step * StepCut, Math.Sqrt(step * first)))
            {
                if (!(step > 1e-9 * first))
                {
                    return NodeOutcome.Failed;
                }
            }

            moved = Distance(state, trial);
            trial.CopyTo(state, 0);
            if (moved < Converged && step > 1e-5 * longest)
            {
                if (isInflow)
                {
                    return NodeOutcome.Inflow;
                }

                change = Distance(grid.State(node), state);
                grid.Set(node, state);
                return NodeOutcome.Invariant;
            }
        }

        return NodeOutcome.Failed;
    }

    /// <summary>
    /// Solves Σₖ wₖ (ξ of Fₖ − ξ) = −M J from the last axis down, picking on each axis the side that makes wₖ positive.
    /// False when such a neighbour is missing; its feed is then zero.
    /// </summary>
    private bool ChooseUpwind(int node)
    {
        Lattice lattice = grid.Lattice;
        bool complete = true;
        for (int k = q - 1; k >= 0; k--)
        {
            Span<double> form = feedForms.AsSpan(k * n, n);
            grid.Coordinates[k].CopyTo(form);
            for (int later = k + 1; later < q; later++)
            {
                double drift = lattice.Point(upwind[later])[k] - lattice.Point(node)[k];
                Dense.AddScaled(drift, feedForms.AsSpan(later * n, n), form);
            }

            int side = Dense.Dot(form, field) > 0 ? -1 : 1, neighbour = lattice.Neighbour(node, k, side);
            bool exists = grid.Has(neighbour);
            double offset = exists ? lattice.Point(neighbour)[k] - lattice.Point(node)[k] : ghosts?.Offset(node, k, side) ?? 0;
            (upwind[k], ghostSides[k]) = (exists ? neighbour : node, exists || offset == 0 ? 0 : side);
            Dense.Scale(offset == 0 ? 0 : -1 / offset, form);
            complete &= offset != 0;
        }

        return complete;
    }

    /// <summary>
    /// The residual, and its derivative by the free components, that of the wₖ included. Returns Σ wₖ and the fastest rate.
    /// </summary>
    private (double Feed, double Fastest) Linearise(int node)
    {
        system.Jacobian(state, jacobian);
        anchor?.Transport?.AddToJacobian(node, jacobian);
        field.CopyTo(residual, 0);
        Array.Clear(rateGradient);
        for (int k = 0; k < q; k++)
        {
            for (int i = 0; i < n; i++)
            {
                if (feedForms[(k * n) + i] != 0)
                {
                    Dense.AddScaled(feedForms[(k * n) + i], jacobian.AsSpan(i * n, n), rateGradient.AsSpan(k * n, n));
                }
            }
        }

        double feed = anchor?.Rate(node) ?? 0, fastest = 0;
        if (anchor is not null)
        {
            Dense.AddScaled(feed, anchor.State(node), residual);
            Dense.AddScaled(-feed, state, residual);
        }

        for (int k = 0; k < q; k++)
        {
            double rate = Dense.Dot(feedForms.AsSpan(k * n, n), field);
            double pull = anchor?.PerCell ?? 0;
            ReadOnlySpan<double> guess = pull > 0 ? anchor!.State(node) : state;
            ReadOnlySpan<double> source = ghostSides[k] != 0 ? ghosts!.State(k, ghostSides[k]) : grid.State(upwind[k]);
            feed += rate * (1 + pull);
            foreach (int i in basis.Free)
            {
                double gap = source[i] - state[i] + (pull * (guess[i] - state[i]));
                residual[i] += rate * gap;
                Dense.AddScaled(gap, rateGradient.AsSpan(k * n, n), jacobian.AsSpan(i * n, n));
            }
        }

        int free = basis.Free.Length;
        for (int a = 0; a < free; a++)
        {
            Span<double> row = jacobian.AsSpan(basis.Free[a] * n, n);
            for (int k = 0; k < basis.Basic.Length; k++)
            {
                Dense.AddScaled(-row[basis.Basic[k]], basis.Row(k), row);
            }

            for (int b = 0; b < free; b++)
            {
                reduced[(a * free) + b] = (a == b ? feed : 0) - row[basis.Free[b]];
            }

            fastest = Math.Max(fastest, Math.Abs(reduced[(a * free) + a]));
        }

        return (feed, fastest);
    }

    /// <summary>One implicit pseudo-time step into <see cref="trial"/>. If it is good, <see cref="field"/> follows it.</summary>
    private bool TryStep(int node, double step)
    {
        int free = basis.Free.Length;
        reduced.CopyTo(matrix, 0);
        for (int a = 0; a < free; a++)
        {
            matrix[(a * free) + a] += 1 / step;
            shift[a] = residual[basis.Free[a]];
        }

        if (!Dense.TrySolve(matrix, shift))
        {
            return false;
        }

        double trace = TraceAmount();
        for (int a = 0; a < free; a++)
        {
            int i = basis.Free[a];
            if (shift[a] < -(1 + DeepestFall) * state[i] && -shift[a] > trace)
            {
                return false;
            }

            trial[i] = Math.Max(Math.Max(state[i] + shift[a], DeepestFall * DeepestFall * state[i]), 1e-150);
        }

        for (int k = 0; k < basis.Basic.Length; k++)
        {
            int i = basis.Basic[k];
            trial[i] = basis.Complete(k, trial);
            if (!(trial[i] > DeepestFall * state[i]))
            {
                return false;
            }
        }

        Evaluate(node, trial);
        return Dense.IsFinite(field);
    }

    private void Evaluate(int node, ReadOnlySpan<double> at)
    {
        system.VectorField(at, field);
        anchor?.Transport?.AddToField(node, at, field);
    }

    /// <summary>An amount too small to matter at this node, where even the basic components may be tiny.</summary>
    private double TraceAmount() => TraceLevel * state[basis.Basic[^1]];

    private double Distance(ReadOnlySpan<double> from, ReadOnlySpan<double> to)
    {
        double trace = TraceAmount(), distance = 0;
        for (int i = 0; i < n; i++)
        {
            distance = Math.Max(distance, Math.Abs(to[i] - from[i]) / (to[i] + trace));
        }

        return distance;
    }
}
