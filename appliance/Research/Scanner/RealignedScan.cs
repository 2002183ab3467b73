namespace ScreeningKiosk.Research.Scanner;

/// <summary>One pass through a file, which aligns each volume to the first and holds only one at a time.</summary>
internal sealed class RealignedScan(NiftiReader reader, string path)
{
    private readonly List<Alignment> alignments = [];

    /// <summary>Of the volumes read so far.</summary>
    public IReadOnlyList<Alignment> Alignments => alignments;

    /// <summary>Null until the first volume has been read.</summary>
    public Realigner? Realigner { get; private set; }

    public void Measure()
    {
        foreach (Volume volume in reader.Volumes())
        {
            Align(volume);
        }
    }

    /// <summary>The reference, and any volume that cannot be aligned, come as they are.</summary>
    public IEnumerable<Volume> Correct()
    {
        foreach (Volume volume in reader.Volumes())
        {
            if (Align(volume) is { } motion && motion != default)
            {
                yield return new CorrectedVolume(volume, motion, volume.Grid).Whole();
            }
            else
            {
                yield return volume;
            }
        }
    }

    /// <summary>The volumes of <see cref="NiftiReader.Volumes"/> must be given in their order.</summary>
    public RigidMotion? Align(Volume volume)
    {
        if (Realigner is null)
        {
            Realigner = new Realigner(volume, path);
            alignments.Add(Alignment.Still);
        }
        else
        {
            alignments.Add(Realigner.Align(volume));
        }

        return alignments[^1].Motion;
    }

    public List<string> Warnings()
    {
        List<string> warnings = [.. reader.Warnings, .. Realigner?.Warnings ?? []];
        if (alignments.Count == 1)
        {
            warnings.Add("there is only one volume, which is its own reference");
        }

        foreach ((int index, Alignment alignment) in alignments.Index())
        {
            if (alignment.Warning is not null)
            {
                warnings.Add($"volume {index} {alignment.Warning}");
            }
        }

        return warnings;
    }
}
