using ScreeningKiosk.Research.AdaptiveSearch;

namespace ScreeningKiosk.Research.Scanner;

/// <summary>A stimulus that the kiosk has shown.</summary>
/// <param name="Search">From 0.</param>
/// <param name="Answer">Takes the response back to the kiosk that asked.</param>
internal sealed record ShownTrial(int Number, int Search, double ShownMs, Action<double> Answer);

/// <summary>The volumes since the scanner last started, and the trials that wait for them. No response is better than a wrong one.</summary>
internal sealed class ScannerRun(ReferenceScan reference, ScannerTiming timing, Action<string> warn)
{
    // The paper's run is 8.5 minutes, or 255 volumes, and it detrends no more than that.
    private const int MostDetrended = 255;

    private readonly RegionSeries[] series = Array.ConvertAll(reference.Voxels, region => new RegionSeries(region));
    private readonly List<(ShownTrial Trial, int Onset)> waiting = [];
    private int count;
    private double lastVolumeMs;

    public void Add(ShownTrial trial)
    {
        EndIfStopped(trial.ShownMs);
        waiting.Add((trial, count + timing.LagVolumes));
    }

    /// <param name="volume">Null if it is lost.</param>
    public void Add(CorrectedVolume? volume, double seenMs)
    {
        EndIfStopped(seenMs);
        if (count == 0)
        {
            Drop(trial => seenMs - trial.ShownMs > timing.BreakMs, "the scanner was not running");
        }

        Array.ForEach(series, region => region.Add(volume));
        lastVolumeMs = seenMs;
        count++;
        while (waiting.Count > 0 && waiting[0].Onset + VoxelRegion.ResponseVolumes < count)
        {
            Respond(waiting[0].Trial, waiting[0].Onset);
            waiting.RemoveAt(0);
        }
    }

    private void EndIfStopped(double nowMs)
    {
        if (count > 0 && nowMs - lastVolumeMs > timing.BreakMs)
        {
            warn($"no volume came for {(nowMs - lastVolumeMs) / 1000:0.#} s, so a new run begins");
            Drop(_ => true, "the scanner stopped");
            Array.ForEach(series, region => region.Clear());
            count = 0;
        }
    }

    private void Drop(Func<ShownTrial, bool> isLost, string cause)
    {
        foreach (ShownTrial trial in waiting.Select(each => each.Trial).Where(isLost))
        {
            warn($"trial {trial.Number} gets no response: {cause}");
        }

        waiting.RemoveAll(each => isLost(each.Trial));
    }

    private void Respond(ShownTrial trial, int onset)
    {
        RegionSeries region = series[trial.Search];
        if (!region.HasResponseTo(onset))
        {
            warn($"trial {trial.Number} gets no response: one of its volumes is lost, or its region was out of view");
            return;
        }

        int first = Math.Max(0, count - MostDetrended);
        double value = reference.Regions[trial.Search].Response(region.From(first), onset - first);
        if (double.IsFinite(value))
        {
            trial.Answer(value);
        }
        else
        {
            warn($"trial {trial.Number} gets no response: its region showed none in the reference scan");
        }
    }
}
