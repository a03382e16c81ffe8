using ReducedKinetics.Checks;
using ReducedKinetics.Plots;
using ReducedKinetics.Reactors;

namespace ReducedKinetics.Validation;

/// <summary>The statistics of a partially stirred reactor, on full kinetics and on the table.</summary>
internal static class ParticleCharts
{
    private const int Bins = 24;

    private static readonly Pen FullMarks = new(Line.None, Marker.Circle, Hue.Grey, 1.2);
    private static readonly Pen TableMarks = ProfileCharts.TableMarks with { Weight = 0.6 };

    public static IEnumerable<Chart> Draw(Site site, StirringHistory full, StirringHistory? table)
    {
        ProfileCharts charts = TrialCharts.For(site);
        IReadOnlyList<GasSample> truth = full.Particles, reduced = table?.Particles ?? [];
        var (time, unit) = ProfileCharts.TimeAxis(full.Times[^1]);
        IEnumerable<(double, double)> RunningMean(StirringHistory? run)
        {
            double sum = 0;
            foreach ((int i, GasSample mean) in (run?.Means ?? []).Index())
            {
                sum += charts.Level(mean);
                yield return (run!.Times[i] / unit, sum / (i + 1));
            }
        }

        yield return new Chart(time, charts.LevelAxis) { Title = "Mean since the start" }
            .Add(ProfileCharts.FullLabel, RunningMean(full), ProfileCharts.FullPen)
            .Add(ProfileCharts.TableLabel, RunningMean(table), ProfileCharts.TablePen);
        yield return Histogram(charts, truth, reduced);

        // The species that rises farthest above its burnt value is the main intermediate.
        int k = Enumerable.Range(0, site.Fresh.Moles.Length).Where(species => site.Fresh.Moles[species] == 0)
            .DefaultIfEmpty().MaxBy(species => truth.Max(gas => gas.Moles[species]) - site.Burnt.Moles[species]);
        (double, double) Place(GasSample gas) => (charts.Level(gas), gas.Moles[k] * site.Gas.MolarMasses[k]);
        var massFraction = new Axis($"Mass fraction of {site.Case.Mechanism.Species[k].Name}");
        yield return new Chart(charts.LevelAxis, massFraction) { Title = "The particles" }
            .Add(ProfileCharts.FullLabel, truth.Select(Place), FullMarks)
            .Add(ProfileCharts.TableLabel, reduced.Select(Place), TableMarks);
        var error = new Axis(site.IsAdiabatic ? "Error, K" : "Error");
        var errors = truth.Zip(reduced, (a, b) => (charts.Level(a), charts.Level(b) - charts.Level(a)));
        yield return new Chart(charts.LevelAxis, error) { Title = "Each particle's error" }
            .Add("table less full kinetics", errors, TableMarks);
    }

    private static Chart Histogram(ProfileCharts charts, IReadOnlyList<GasSample> full, IReadOnlyList<GasSample> table)
    {
        double low = full.Concat(table).Min(charts.Level);
        double width = Math.Max(full.Concat(table).Max(charts.Level) - low, 1e-6) / Bins;
        IEnumerable<(double X, double Y)> Shares(IReadOnlyList<GasSample> particles)
        {
            var bins = particles.ToLookup(gas => Math.Min((int)((charts.Level(gas) - low) / width), Bins - 1));
            return Enumerable.Range(0, Bins)
                .Select(bin => (low + ((bin + 0.5) * width), 100.0 * bins[bin].Count() / particles.Count));
        }

        // An empty bin lies below the logarithmic axis.
        double floor = 50.0 / full.Count;
        var outline = Shares(full)
            .SelectMany(bin => new[] { -0.5, 0.5 }.Select(side => (bin.X + (side * width), Math.Max(bin.Y, floor / 2))));
        var share = new Axis("Share of the particles, %") { IsLogarithmic = true, Minimum = floor };
        return new Chart(charts.LevelAxis, share) { Title = "Distribution" }
            .Add(ProfileCharts.FullLabel, outline, ProfileCharts.FullPen with { Weight = 1.2 })
            .Add(ProfileCharts.TableLabel, Shares(table), ProfileCharts.TableMarks);
    }
}
