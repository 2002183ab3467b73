using MathNet.Numerics.Statistics;
using ScreeningKiosk.Research.Stimuli;

namespace ScreeningKiosk.Tests.Studies;

/// <summary>Our SIFT against the figures that tests/Research/Stimuli/opencv_reference.py left in a folder.</summary>
/// <param name="Found">Of the <paramref name="Sought"/> keypoints of OpenCV, those that we have within 0.1 px, 1% of size and 1°.</param>
/// <param name="DescriptorError">The 99th percentile of the distance between their descriptors and ours, over a descriptor's length.</param>
/// <param name="Rho">Spearman's, between the two sets of distances.</param>
/// <param name="OtherSeedRho">The same for OpenCV against itself, with another seed for k-means.</param>
internal sealed record OpenCvAgreement(
    int OurCount,
    int TheirCount,
    int Sought,
    int Found,
    double DescriptorError,
    double Rho,
    double OtherSeedRho
)
{
    private const double DescriptorLength = 512;

    public static OpenCvAgreement In(string folder)
    {
        Reference reference = Json.Read<Reference>(File.ReadAllText(Path.Combine(folder, "opencv.json")));
        string[] paths = [.. reference.Pictures.Select(picture => Path.Combine(folder, picture.Name))];
        var errors = new List<double>();
        int ourCount = 0;
        foreach ((Picture picture, string path) in reference.Pictures.Zip(paths))
        {
            List<Keypoint> ours = Sift.Keypoints(SmallPicture.Read(path).ToImage());
            ourCount += ours.Count;
            foreach (Keypoint theirs in picture.Keypoints)
            {
                if (ours.Find(each => AreAlike(each, theirs)) is { } match)
                {
                    double squares = match.Descriptor.Zip(theirs.Descriptor, (a, b) => (a - b) * (a - b)).Sum();
                    errors.Add(Math.Sqrt(squares) / DescriptorLength);
                }
            }
        }

        IEnumerable<double> pairs = SiftDistances.Between(paths, _ => { }).SelectMany((row, index) => row.Skip(index + 1));
        return new OpenCvAgreement(
            ourCount,
            reference.Pictures.Sum(picture => picture.Count),
            reference.Pictures.Sum(picture => picture.Keypoints.Length),
            errors.Count,
            Math.Round(errors.Percentile(99), 4),
            Math.Round(Correlation.Spearman(pairs, reference.Distances), 3),
            reference.OtherSeedRho
        );
    }

    private static bool AreAlike(Keypoint a, Keypoint b) =>
        double.Hypot(a.X - b.X, a.Y - b.Y) < 0.1
        && Math.Abs(a.Sigma / b.Sigma - 1) < 0.01
        && Math.Abs(Math.IEEERemainder(a.AngleDeg - b.AngleDeg, 360)) < 1;

    private sealed record Picture(string Name, int Count, Keypoint[] Keypoints);

    private sealed record Reference(double OtherSeedRho, double[] Distances, Picture[] Pictures);
}
