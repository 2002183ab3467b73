using ScreeningKiosk.Research.Stimuli;
using ScreeningKiosk.Tests.Studies;

namespace ScreeningKiosk.Tests.Research.Stimuli;

public sealed class SiftTests
{
    [Fact]
    public void KeypointsDescriptorsAndTheOrderOfDistancesAgreeWithOpenCv()
    {
        var agreement = OpenCvAgreement.In(Path.Combine(ReferenceData.Repository, "tests/Research/Stimuli/OpenCv"));
        Figures.Print($"{agreement}");
        Assert.InRange((double)agreement.OurCount / agreement.TheirCount, 0.99, 1.01);
        Assert.InRange((double)agreement.Found / agreement.Sought, 0.98, 1);
        Assert.InRange(agreement.DescriptorError, 0, 0.02);
        Assert.InRange(agreement.Rho, 0.9, 1);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(8)]
    public void AGaussianSpotIsFoundAtItsPlaceAndSize(double sigma)
    {
        var image = new GreyImage(96, 80);
        for (var i = 0; i < image.Pixels.Length; i++)
        {
            var apart = double.Hypot(i % 96 - 50.3, i / 96 - 37.6);
            image.Pixels[i] = (float)Math.Exp(-apart * apart / (2 * sigma * sigma));
        }

        var spot = Sift.Keypoints(image)[0];
        Assert.InRange(double.Hypot(spot.X - 50.3, spot.Y - 37.6), 0, 0.2);

        // A difference of Gaussians is named after the smaller of its two, which is a sixth of an octave under their middle.
        Assert.InRange(spot.Sigma * Math.Pow(2, 1 / 6.0) / sigma, 0.95, 1.05);
    }
}
