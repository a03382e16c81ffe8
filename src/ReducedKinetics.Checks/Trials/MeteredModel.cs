using ReducedKinetics.Chemistry;
using ReducedKinetics.Runtime;

namespace ReducedKinetics.Checks;

/// <summary>A reactor has used up its calls on a table.</summary>
internal sealed class EffortException(long calls)
    : Exception($"The reactor did not settle within {Wording.Count(calls)} calls on the table.");

/// <summary>
/// A table that answers only so many calls. A solver can crawl for minutes on a bad table, and a count, unlike a clock, stops it
/// at the same place on every run. It serves one thread.
/// </summary>
internal sealed class MeteredModel(IReducedModel table, long mostCalls, CancellationToken cancellation) : IReducedModel
{
    private readonly List<IStepper> steppers = [];
    private long calls;

    public Mechanism Mechanism => table.Mechanism;

    public ReactorKind Reactor => table.Reactor;

    public CombustionCase? Case => table.Case;

    public int Dimension => table.Dimension;

    public IReadOnlyList<TableAxis> Axes => table.Axes;

    /// <summary>The counters of all its steppers.</summary>
    public StepSummary Totals => steppers.Aggregate(default(StepSummary), (sum, stepper) => sum.Add(stepper.Totals));

    public ReadOnlySpan<double> CoordinateWeights(int k) => table.CoordinateWeights(k);

    public double Resolution(int k) => table.Resolution(k);

    public bool Has(Quantity quantity) => table.Has(quantity);

    public IStepper CreateStepper(OffTable policy = OffTable.Error)
    {
        steppers.Add(table.CreateStepper(policy));
        return new MeteredStepper(this, steppers[^1]);
    }

    public StepSummary Lookup(in Cells cells, Quantity quantity, Span<double> destination, OffTable policy = OffTable.Error) =>
        Counted(table).Lookup(cells, quantity, destination, policy);

    public StepSummary LookupComposition(in Cells cells, Span<double> massFractions, OffTable policy = OffTable.Error) =>
        Counted(table).LookupComposition(cells, massFractions, policy);

    public StepSummary LookupRates(in Cells cells, Span<double> rates, OffTable policy = OffTable.Error) =>
        Counted(table).LookupRates(cells, rates, policy);

    public StepSummary LookupJacobian(in Cells cells, Span<double> jacobians, OffTable policy = OffTable.Error) =>
        Counted(table).LookupJacobian(cells, jacobians, policy);

    public void Reduce(ReadOnlySpan<double> massFractions, in Cells cells) => table.Reduce(massFractions, cells);

    /// <summary>The table stays open: it is not this one's to close.</summary>
    public void Dispose()
    {
    }

    private T Counted<T>(T callee)
    {
        cancellation.ThrowIfCancellationRequested();
        return ++calls <= mostCalls ? callee : throw new EffortException(mostCalls);
    }

    private sealed class MeteredStepper(MeteredModel meter, IStepper stepper) : IStepper
    {
        public StepSummary Totals => stepper.Totals;

        public StepSummary Advance(in Cells cells, double seconds) => meter.Counted(stepper).Advance(cells, seconds);

        public StepSummary LookupComposition(in Cells cells, Span<double> massFractions) =>
            meter.Counted(stepper).LookupComposition(cells, massFractions);
    }
}
