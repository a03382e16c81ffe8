using ReducedKinetics.Runtime;

namespace ReducedKinetics.Surrogate;

/// <summary>Advances cells on a surrogate, under the same policies as a table's stepper.</summary>
internal sealed class SurrogateStepper(KineticsSurrogate surrogate, OffTable policy) : IStepper
{
    private readonly FullKineticsFallback? fallback =
        policy == OffTable.FullKinetics ? new FullKineticsFallback(surrogate, surrogate.Description.Slack) : null;

    public StepSummary Totals { get; private set; }

    public StepSummary Advance(in Cells cells, double seconds)
    {
        if (!(seconds is >= 0 and <= Stepper.LongestStep))
        {
            throw new ArgumentOutOfRangeException(nameof(seconds), seconds, "A step must be from 0 to 10,000 s.");
        }

        Cells watched = Watched(cells);
        StepSummary summary =
            surrogate.Guard.Ask(watched, policy, states => surrogate.Steps.After(seconds, states), Move, default);
        return Finish(summary, watched, seconds, default);
    }

    public StepSummary LookupComposition(in Cells cells, Span<double> massFractions)
    {
        Cells watched = Watched(cells);
        return Finish(surrogate.AskComposition(watched, massFractions, policy), watched, 0, massFractions);
    }

    private static void Move(int first, Batch answers, in Cells cells, Span<double> unused)
    {
        int q = answers.Width - 1;
        for (int k = 0; k < q; k++)
        {
            Span<double> coordinate = cells.Coordinate(k)[first..];
            for (int row = 0; row < answers.Count; row++)
            {
                coordinate[row] = double.IsNaN(answers[row, k]) ? coordinate[row] : answers[row, k];
            }
        }

        for (int row = 0; row < answers.Count && !cells.Temperature.IsEmpty; row++)
        {
            cells.Temperature[first + row] = answers[row, q];
        }
    }

    /// <summary>The fallback learns from the statuses which cells are its own.</summary>
    private Cells Watched(in Cells cells) =>
        fallback is not null && cells.Status.IsEmpty ? cells with { Status = new CellStatus[cells.Count] } : cells;

    private StepSummary Finish(StepSummary summary, in Cells cells, double seconds, Span<double> massFractions)
    {
        if (fallback is not null && summary.Unanswered > 0)
        {
            summary = summary with { Unanswered = summary.Unanswered - fallback.Answer(cells, seconds, massFractions) };
        }

        Totals = Totals.Add(summary);
        return Outliers.Enforce(policy, summary);
    }
}
