namespace ReducedKinetics.Builder;

/// <summary>Turns the progress of each stage into one share of the whole build, which never falls.</summary>
/// <param name="report">Receives it, one call at a time.</param>
internal sealed class BuildMeter(Action<BuildProgress>? report)
{
    private readonly Lock gate = new();
    private double start, end, shown;

    /// <summary>Starts a stage that is expected to take a share of the time that is left.</summary>
    public void Begin(string stage, double shareOfRest)
    {
        (start, end) = (end, double.Lerp(end, 1, shareOfRest));
        Report(stage, 0);
    }

    /// <summary>Reports how much of the present stage is done. Past its expected end, the bar waits.</summary>
    public void Report(string what, double share)
    {
        lock (gate)
        {
            shown = Math.Max(shown, double.Lerp(start, end, Math.Clamp(share, 0, 1)));
            report?.Invoke(new BuildProgress(what, shown));
        }
    }
}
