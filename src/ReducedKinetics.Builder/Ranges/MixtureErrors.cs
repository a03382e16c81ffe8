using ReducedKinetics.Checks;
using ReducedKinetics.Runtime;

namespace ReducedKinetics.Builder;

/// <summary>The errors of a table at one point of a case with ranges, by which its slices are placed.</summary>
/// <param name="region">The case.</param>
/// <param name="point">The point.</param>
/// <param name="rise">The case's largest rise in temperature, which all errors in temperature count against, K.</param>
internal sealed class MixtureErrors(CaseRegion region, SlicePoint point, double rise)
{
    private readonly CheckSet checks = CheckSet.AtMixture(region.Case, region.TestPointAt(point));

    /// <summary>
    /// Gas that takes longer to ignite or to burn than a flow holds it is left out: no number of slices resolves it. Nor does
    /// any resolve a trace species at rest.
    /// </summary>
    public IReadOnlyList<MeasuredError> Of(KineticsTable table, CancellationToken cancellation)
    {
        MeasuredError[] errors =
            [.. checks.Run(table, 1, null, cancellation)
                .ToAccuracy("").Errors.Where(error => error.IsJudged && !double.IsNaN(error.Full))];
        bool IsSlow(CheckKind kind, double limit) =>
            errors.Any(error => error.Kind == kind && error.Unit == "s" && error.Full > limit);
        (bool ignitesSlowly, bool burnsSlowly) =
            (IsSlow(CheckKind.Ignition, CaseSurvey.Slowest), IsSlow(CheckKind.StirredReactor, CaseSurvey.Slowest / 10));
        return
        [
            .. errors.Where(error => !(error.Kind == CheckKind.Ignition ? ignitesSlowly : burnsSlowly))
                .Where(error => error.Kind != CheckKind.Rest || error.Unit != "mol/mol")
                .Select(error => error.Unit == "K" ? error with { Scale = Math.Max(error.Scale, rise) } : error),
        ];
    }
}
