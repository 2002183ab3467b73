namespace ScreeningKiosk.Research.Scanner;

/// <summary>
/// The preprocessing program of Leeds and Tarr 2016: turns the volumes that appear in a folder into responses. Files and
/// trials share one queue, so a trial's place among the volumes does not depend on how long an alignment takes.
/// </summary>
/// <param name="report">Gets a row of <see cref="Alignment.CsvHeader"/> for each volume.</param>
internal sealed class ScannerSource(
    VolumeFolder folder,
    ReferenceScan reference,
    ScannerTiming timing,
    IClock clock,
    Action<string> report,
    Action<string> warn
)
{
    private readonly Lock gate = new();
    private readonly Queue<(ArrivingFile? File, ShownTrial? Trial)> arrivals = new();
    private readonly ScannerRun run = new(reference, timing, warn);
    private readonly HashSet<string> headerWarnings = [];
    private (string Path, float[] Values) last = ("", []);
    private int volumes;

    /// <summary>From any thread. The trial's onset is the next volume to appear.</summary>
    /// <param name="search">From 0.</param>
    public void Announce(int trial, int search, Action<double> answer)
    {
        lock (gate)
        {
            Look();
            arrivals.Enqueue((null, new ShownTrial(trial, search, clock.NowMs, answer)));
        }
    }

    /// <summary>Deals with all that is ready, in order. Call it often, from one thread.</summary>
    public void Poll()
    {
        while (Next() is { } next)
        {
            if (next.Trial is { } trial)
            {
                run.Add(trial);
            }
            else if (!Take(next.File!))
            {
                return;
            }

            lock (gate)
            {
                arrivals.Dequeue();
            }
        }
    }

    private (ArrivingFile? File, ShownTrial? Trial)? Next()
    {
        lock (gate)
        {
            Look();
            return arrivals.Count > 0 ? arrivals.Peek() : null;
        }
    }

    private void Look()
    {
        foreach (string path in folder.NewFiles())
        {
            arrivals.Enqueue((new ArrivingFile(path, clock.NowMs), null));
        }
    }

    /// <summary>False while the file is waited for.</summary>
    private bool Take(ArrivingFile file)
    {
        if (!NiftiReader.HasNiftiName(file.Path))
        {
            warn($"{file.Path}: refused: its name does not end in .nii or .nii.gz");
            return true;
        }

        try
        {
            string? earlierCause = file.WaitingFor;
            if (file.TryRead(clock.NowMs) is { } volume)
            {
                Take(file, volume);
                return true;
            }

            if (earlierCause is null && file.WaitingFor is not null)
            {
                warn($"{file.Path}: waiting: {file.WaitingFor}");
            }

            return false;
        }
        catch (BadInputException refusal) when (NiftiReader.IsUnfinished(refusal))
        {
            // The scanner took its time over this one too, so it still counts.
            Record(file, null, new Alignment(null, $"is lost: {refusal.Cause}"));
        }
        catch (BadInputException refusal)
        {
            warn($"{file.Path}: refused: {refusal.Cause}");
        }

        return true;
    }

    private void Take(ArrivingFile file, Volume volume)
    {
        VoxelGrid grid = reference.Realigner.Grid;
        if (!volume.Grid.IsShapedLike(grid))
        {
            warn($"{file.Path}: refused: it has {volume.Grid.Describe()}, and the reference has {grid.Describe()}");
            return;
        }

        // A file that is renamed or compressed after it has been read comes twice.
        if (volume.Values.SequenceEqual(last.Values) && VolumeNames.Step(last.Path, file.Path) is null)
        {
            warn($"{file.Path}: refused: it is a copy of {Path.GetFileName(last.Path)}");
            return;
        }

        last = (file.Path, volume.Values);
        foreach (string warning in file.Warnings.Where(headerWarnings.Add))
        {
            warn($"{file.Path}: {warning}");
        }

        Alignment alignment = reference.Realigner.Align(volume);
        Record(file, alignment.Motion is { } motion ? new CorrectedVolume(volume, motion, grid) : null, alignment);
    }

    private void Record(ArrivingFile file, CorrectedVolume? volume, Alignment alignment)
    {
        if (alignment.Warning is not null)
        {
            warn($"{file.Path}: volume {volumes} {alignment.Warning}");
        }

        report(alignment.CsvRow(volumes));
        volumes++;
        run.Add(volume, file.Path, file.SeenMs);
    }
}
