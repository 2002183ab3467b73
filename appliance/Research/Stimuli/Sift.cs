namespace ScreeningKiosk.Research.Stimuli;

/// <summary>A blob, in the picture's pixels from the middle of the top left one.</summary>
/// <param name="AngleDeg">Clockwise from the right.</param>
internal sealed record Keypoint(double X, double Y, double Sigma, double AngleDeg, byte[] Descriptor);

/// <summary>The scale-invariant feature transform (Lowe 2004).</summary>
internal static class Sift
{
    // Ours: a fine pattern would otherwise cost time and memory without bound.
    private const int MostBlobs = 1000;

    /// <summary>The strongest first. A blob with several main directions gives a keypoint for each.</summary>
    public static List<Keypoint> Keypoints(GreyImage picture)
    {
        IEnumerable<(Octave Octave, Extremum Blob)> strongest = Octave
            .AllOf(picture)
            .SelectMany(Extrema.Of, (octave, blob) => (Octave: octave, Blob: blob))
            .OrderByDescending(each => each.Blob.Contrast)
            .Take(MostBlobs);
        var keypoints = new List<Keypoint>();
        foreach ((Octave octave, Extremum blob) in strongest)
        {
            var patch = new GradientPatch(octave[blob.NearestLayer], blob);
            double x = octave.InPicture(blob.X);
            double y = octave.InPicture(blob.Y);
            foreach (double direction in patch.Directions())
            {
                keypoints.Add(new Keypoint(x, y, blob.Sigma * octave.PixelSize, 360 * direction, patch.Descriptor(direction)));
            }
        }

        return keypoints;
    }
}
