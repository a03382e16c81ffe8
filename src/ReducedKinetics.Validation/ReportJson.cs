using System.Text.Json.Nodes;
using ReducedKinetics.Checks;
using ReducedKinetics.Chemistry;

namespace ReducedKinetics.Validation;

/// <summary>A report's figures as JSON, in SI units. A figure that does not exist is null.</summary>
internal static class ReportJson
{
    public static JsonObject Of(ValidationReport report) => new()
    {
        ["passed"] = report.Passed,
        ["tolerance"] = report.Tolerance,
        ["worst_error"] = Number(report.Worst?.Error),
        ["worst"] = report.Largest is { } worst ? Of(worst) : null,
        ["held_out_error"] = Number(report.Verdict.Headline?.Error),
        ["held_out"] = report.Verdict.Headline is { } headline ? Of(headline) : null,
        ["purpose"] = new JsonArray([.. Purposes.Names(report.Purpose).Select(name => JsonValue.Create(name))]),
        ["off_table_fraction"] = report.OffTableFraction,
        ["ns_per_cell_step"] = Number(report.Speed?.Step),
        ["ns_per_cell_step_full_kinetics"] = Number(report.Speed?.FullKinetics),
        ["speed_up"] = Number(report.Speed?.SpeedUp),
        ["fingerprint"] = report.Facts.Fingerprint,
        ["reactor"] = report.Facts.Reactor,
        ["coordinates"] = new JsonArray(
            [.. report.Facts.Weights.Select(weights => JsonValue.Create(CoordinateSums.Whole(report.Facts.Mechanism, weights)))]),
        ["case"] = report.Facts.Case is not { } built ? null : new JsonObject
        {
            ["fuel"] = report.Facts.Mixture(built.Fuel),
            ["oxidizer"] = report.Facts.Mixture(built.Oxidizer),
            ["equivalence_ratio"] = new JsonArray(built.EquivalenceRatio.Low, Number(built.EquivalenceRatio.High)),
            ["fuel_temperature"] = built.FuelTemperature,
            ["wall_temperature"] = built.WallTemperature,
            ["temperature"] = new JsonArray(built.Temperature.Low, built.Temperature.High),
            ["pressure"] = new JsonArray(built.Pressure.Low, built.Pressure.High),
        },
        ["conservation"] = new JsonObject
        {
            ["passed"] = report.Conservation.Holds,
            ["elements"] = Number(report.Conservation.Elements),
            ["mass"] = Number(report.Conservation.Mass),
            ["energy"] = Number(report.Conservation.Energy),
            ["energy_at_step_temperature"] = Number(report.Conservation.SteppedEnergy),
            ["least_mass_fraction"] = Number(report.Conservation.LeastMassFraction),
        },
        ["median_defect"] = Number(report.Defect?.MedianAfter),
        ["median_defect_first_guess"] = Number(report.Defect?.MedianBefore),
        ["comparisons"] = new JsonArray([.. report.Compared.Select(Of)]),
        ["not_run"] = new JsonArray([.. report.Verdict.NotRun.Select(Of)]),
        ["cautions"] = new JsonArray([.. Cautions.List(report).Select(text => JsonValue.Create(text))]),
        ["not_tested"] = new JsonArray([.. report.NotTested.Select(text => JsonValue.Create(text))]),
    };

    private static JsonObject Of(Check check) => new()
    {
        ["test"] = CheckKinds.Key(check.Kind),
        ["name"] = check.Name,
        ["equivalence_ratio"] = Number(check.Point?.EquivalenceRatio),
        ["temperature"] = check.Point?.Temperature,
        ["pressure"] = check.Point?.Pressure,
        ["exhaust"] = check.Point?.Exhaust,
        ["unit"] = check.Unit,
        ["full"] = Number(check.Full),
        ["table"] = Number(check.Table),
        ["relative_error"] = Number(check.Relative),
        ["role"] = VerdictWords.Role(check.Role),
        ["judged"] = check.IsJudged,
        ["tolerance"] = check.Allowed,
        ["within_tolerance"] = check.Holds,
        ["reason"] = check.Reason,
    };

    private static JsonNode? Number(double? value) => value is { } number && double.IsFinite(number) ? number : null;
}
