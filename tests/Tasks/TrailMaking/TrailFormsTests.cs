using ScreeningKiosk.Tasks;
using ScreeningKiosk.Tasks.TrailMaking;

namespace ScreeningKiosk.Tests.Tasks.TrailMaking;

public class TrailFormsTests
{
    public static readonly MatrixTheoryData<string, int> Forms = new(["tmt-a", "tmt-b"], [0, 1, 2, 3]);

    private static Trial Form(string task, int visit, bool practice = false, ViewingGeometry geometry = null) =>
        TrailForms.Create(new ProtocolStep(task, practice), visit, geometry ?? ViewingGeometry.Reference);

    private static PointMm[] Centres(string task, int visit) => [.. Form(task, visit).Targets.Select(target => target.Centre())];

    private static double LengthMm(PointMm[] path) => path.Zip(path.Skip(1), (a, b) => a.DistanceTo(b)).Sum();

    [Theory]
    [MemberData(nameof(Forms))]
    public void TargetsAreAtLeast4AndAHalfDegreesApart(string task, int visit)
    {
        var centres = Centres(task, visit);
        Assert.All(centres, a =>
            Assert.All(centres.Except([a]), b => Assert.True(ViewingGeometry.Reference.AngleDeg(a, b) >= 4.5))
        );
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void ThePathMeetsNeitherItselfNorAnotherTarget(string task, int visit)
    {
        var centres = Centres(task, visit);
        for (var i = 0; i < 24; i++)
        {
            Assert.All(centres.Except(centres[i..(i + 2)]), other =>
                Assert.True(other.DistanceToSegment(centres[i], centres[i + 1]) > 2 * TrailForms.RadiusMm)
            );
            var walked = Enumerable.Range(0, 201).Select(step => centres[i].Towards(centres[i + 1], step / 200.0)).ToArray();
            for (var j = i + 2; j < 24; j++)
            {
                Assert.True(walked.Min(point => point.DistanceToSegment(centres[j], centres[j + 1])) > 5);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void TheNextTargetIsMostlyNearAndTheSidesAreBalanced(string task, int visit)
    {
        var centres = Centres(task, visit);
        Assert.Equal(
            16,
            Enumerable.Range(0, 24).Count(i => centres.OrderBy(centres[i].DistanceTo).Skip(1).Take(5).Contains(centres[i + 1]))
        );
        Assert.InRange(centres.Count(centre => centre.X < 0), 12, 13);
        Assert.InRange(centres.Average(centre => centre.X), -2, 2);
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void AHandThatLeavesOutATargetDoesNotCrossIt(string task, int visit)
    {
        var centres = Centres(task, visit);
        Assert.All(Enumerable.Range(1, 23), i => Assert.True(centres[i].DistanceToSegment(centres[i - 1], centres[i + 1]) >= 30));
        Assert.Equal(0, TrailForms.HiddenSlips(Form(task, visit).Targets) + TrailForms.HiddenSlips(Form(task, 0, true).Targets));
        Assert.Equal(2, TrailForms.GenerationOf(Form(task, visit).Form));
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void TenStepsGoLeftAndTenRightAndTheyAreAsLong(string task, int visit)
    {
        var centres = Centres(task, visit);
        var steps = centres.Zip(centres.Skip(1), (from, to) => to - from).ToArray();
        var (left, right) = (Array.FindAll(steps, step => step.X < -20), Array.FindAll(steps, step => step.X > 20));
        Assert.Equal((10, 10), (left.Length, right.Length));
        Assert.Equal(left.Sum(step => step.DistanceTo(default)), right.Sum(step => step.DistanceTo(default)), 60.0);
    }

    [Fact]
    public void AllEightFormsDifferAndTheirLengthsAreWithinOnePercent()
    {
        var forms = (
            from task in new[] { TrailParts.A, TrailParts.B }
            from visit in Enumerable.Range(0, 4)
            select Centres(task, visit)
        ).ToArray();
        Assert.Equal(8, forms.DistinctBy(form => form[1]).Count());
        Assert.InRange(forms.Max(LengthMm) / forms.Min(LengthMm), 1, 1.01);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void AFrozenFormIsWhatItsSeedGenerates() => Assert.Equal(Centres(TrailParts.B, 2), LayoutGenerator.Generate(7));

    [Fact]
    public void LabelsAreThePapers()
    {
        string Labels(string task, bool practice) =>
            string.Join(' ', Form(task, 0, practice).Targets.Select(target => target.Label));
        Assert.Equal("1 2 3 4 5", Labels(TrailParts.A, practice: true));
        Assert.Equal("1 A 2 B 3", Labels(TrailParts.B, practice: true));
        Assert.Equal(string.Join(' ', Enumerable.Range(1, 25)), Labels(TrailParts.A, practice: false));
        Assert.Equal("1 A 2 B 3 C 4 D 5 E 6 F 7 G 8 H 9 I 10 J 11 K 12 L 13", Labels(TrailParts.B, practice: false));
    }

    [Fact]
    public void ASmallScreenShrinksTheLayoutAndSaysSo()
    {
        var trial = Form(TrailParts.A, 0, geometry: new ViewingGeometry(345, 194, new Vector3D(0, 0, 500)));
        Assert.Equal(0.69, trial.LayoutScale);
        Assert.All(trial.Targets, target =>
            Assert.True(Math.Abs(target.XMm) + target.RadiusMm < 172 && Math.Abs(target.YMm) + target.RadiusMm < 97)
        );
    }
}
