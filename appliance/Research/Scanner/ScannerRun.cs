using System.Numerics;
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
    private string lastPath = "";
    private bool namesCount;

    public void Add(ShownTrial trial)
    {
        EndIfStopped(trial.ShownMs);
        waiting.Add((trial, count + timing.LagVolumes));
    }

    /// <param name="volume">Null if it is lost.</param>
    public void Add(CorrectedVolume? volume, string path, double seenMs)
    {
        EndIfStopped(seenMs);
        if (count == 0)
        {
            Drop(trial => seenMs - trial.ShownMs > timing.BreakMs, "the scanner was not running");
        }
        else
        {
            DropIfOutOfStep(path, seenMs);
        }

        Array.ForEach(series, region => region.Add(volume));
        lastVolumeMs = seenMs;
        lastPath = path;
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

    /// <summary>A missing volume would shift a response in time, and a late one its onset.</summary>
    private void DropIfOutOfStep(string path, double seenMs)
    {
        BigInteger? step = VolumeNames.Step(lastPath, path);
        bool isNext = step == 1;
        namesCount |= isNext;
        if (namesCount && step is not null && !isNext)
        {
            Drop(_ => true, $"{Path.GetFileName(path)} came after {Path.GetFileName(lastPath)}");
        }
        else if (seenMs - lastVolumeMs > timing.GapMs)
        {
            Drop(trial => !isNext || trial.ShownMs > lastVolumeMs + timing.VolumeMs, "a volume was late or missing");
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
        int first = Math.Max(0, count - MostDetrended);
        RegionStretch region = series[trial.Search].From(first);
        if (region.FlawOf(onset - first) is { } flaw)
        {
            warn($"trial {trial.Number} gets no response: {flaw}");
            return;
        }

        double value = reference.Regions[trial.Search].Response(region, onset - first);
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
