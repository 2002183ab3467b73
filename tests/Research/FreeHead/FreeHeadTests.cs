using System.Text.Json.Nodes;
using ScreeningKiosk.Exchange.Folders;
using ScreeningKiosk.Research.FreeHead;

namespace ScreeningKiosk.Tests.Research.FreeHead;

/// <summary>make.py composes the recording's rotations with SciPy.</summary>
public sealed class FreeHeadTests : IDisposable
{
    private static readonly string Made = Path.Combine(ReferenceData.Repository, "tests", "Research", "FreeHead");

    private readonly TempFolder folder = new();

    public FreeHeadTests() =>
        Array.ForEach(["free-head.csv", "free-head.json", "mirror.csv"], name =>
            File.Copy(Path.Combine(Made, name), folder[name])
        );

    private string Recorded => folder["free-head.csv"];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData("leftCentreMm")]
    [InlineData("rightCentreMm")]
    public void GazeIsWhereTheEyesWereAimedForTurnsUpTo40Degrees(string leftOut)
    {
        Change(setup => setup.AsObject().Remove(leftOut));
        Assert.InRange(WorstErrorDeg(), 0, 0.0001);
    }

    [Fact]
    public void TheCoilsSkewMatters()
    {
        Change(setup => setup["coilSkewDeg"] = 0);
        Assert.InRange(WorstErrorDeg(), 0.05, 1);
    }

    [Fact]
    public void EventsFindsThreeFixationsThroughASlowerMarkerAndOneEyesBlink()
    {
        Edit(Recorded, (cells, row) =>
        {
            Array.Fill(cells, "", 1, row % 4 == 0 ? 0 : 3);
            Array.Fill(cells, "", 7, row is > 70 and < 80 ? 2 : 0);
        });

        var fixations = Cli.Run("events", Recorded).Events.Where(found => found.Type == "fixation");

        Assert.Equal([(-180, 60), (20, -90), (200, 110)], fixations.Select(found => (Math.Round(found.X), Math.Round(found.Y))));
    }

    [Fact]
    public void AnalyzeGivesWhatItGivesForTheSameGazeOnTheSurface()
    {
        Cli.Run("demo", "--headless", "--protocol", "brief", "--tracker-class", "gp3", "--out", folder["demo"]).Succeeded();
        var part = Path.Combine(folder["demo"], "tmt-a");
        var expected = Cli.Run("analyze", part, "--json").Json;

        // One eye on the x axis at rest, 600 mm from an upright screen, and a head that sways.
        const string Header = "time_ms,head_x_mm,head_y_mm,head_z_mm,head_h_deg,head_v_deg,head_t_deg,left_h_deg,left_v_deg";
        static double Angle(double mm) => double.RadiansToDegrees(Math.Atan2(mm, 600));
        var rows =
            from sample in RecordingFolder.Read(part).Gaze
            let sway = 40 * Math.Sin(sample.TimeMs / 100)
            select $"{sample.TimeMs},0,{sway},0,0,0,0,{Angle(-sample.XMm - sway)},{Angle(sample.YMm)}";
        File.WriteAllLines(Path.Combine(part, "free-head.csv"), rows.Prepend(Header));
        File.WriteAllLines(Path.Combine(part, "rest.csv"), [Header, "0,0,0,0,0,0,0,0,0"]);
        File.WriteAllText(
            Path.Combine(part, "free-head.json"),
            """{"reference":"rest.csv","leftCentreMm":[0,0,0],"surfaceCentreMm":[600,0,0],"surfaceRight":[0,-1,0],"surfaceUp":[0,0,1]}"""
        );
        Cli.Run("analyze", part).WasRefused("both gaze.csv and free-head.csv");
        File.Delete(Path.Combine(part, "gaze.csv"));

        var found = Cli.Run("analyze", part, "--json").Json;

        Assert.Equal((int)expected["totalFixations"], (int)found["totalFixations"]);
        Assert.Equal((double)expected["searchingTimeS"], (double)found["searchingTimeS"], 0.05);

        Edit(Path.Combine(part, "free-head.csv"), (cells, row) => cells[1] = row % 1000 < 200 ? "120" : "0");
        Assert.Contains("the head's distance changes by 20%", Cli.Run("analyze", part).Error);
    }

    [Theory]
    [InlineData("surfaceUp", "[0,1,0]", "right angles")]
    [InlineData("surfaceCentreMm", "[450,10,900]", "mm above the surface")]
    [InlineData("leftCentreMm", "[0,-0.03,0.35]", "30 to 100 mm")]
    [InlineData("reference", "\"../mirror.csv\"", "same folder")]
    [InlineData("reference", "\"free-head.csv\"", "left eye moves")]
    [InlineData("reference", "\"none.csv\"", "no such file")]
    [InlineData("coilSkew", "1", "coilSkew")]
    public void ASetUpThatCannotBeRightIsRefused(string field, string value, string cause)
    {
        Change(setup => setup[field] = JsonNode.Parse(value));
        Cli.Run("events", Recorded).WasRefused(cause);
    }

    [Theory]
    [InlineData(4, 7, Math.PI / 180, "as radians do")]
    [InlineData(7, 4, Math.PI / 180, "an eye's angles")]
    [InlineData(9, 2, Math.PI / 180, "an eye's angles")]
    [InlineData(4, 3, Math.PI / 180, "the head moves by")]
    [InlineData(4, 7, 60, "90 or more")]
    [InlineData(1, 3, 0.001, "its marker moves by")]
    [InlineData(1, 3, 10, "cannot be on the head")]
    public void AWrongUnitIsRefusedWithOneEyeOrTwo(int column, int count, double factor, string cause)
    {
        Convert(Recorded, column, count, value => value * factor);
        Convert(folder["mirror.csv"], column, count, value => value * factor);
        Cli.Run("events", Recorded).WasRefused(cause);

        Change(setup => setup.AsObject().Remove("leftCentreMm"));
        Cli.Run("events", Recorded).WasRefused(cause);
    }

    [Fact]
    public void AnglesCountedFrom0To360GiveTheSameGaze()
    {
        Convert(Recorded, 4, 7, degrees => (degrees + 360) % 360);
        Convert(folder["mirror.csv"], 4, 7, degrees => (degrees + 360) % 360);
        Assert.InRange(WorstErrorDeg(), 0, 0.0001);
    }

    [Fact]
    public void ASquintIsRefusedAndTheFixatingEyeAloneIsRight()
    {
        Convert(Recorded, 7, 1, degrees => degrees - 8);
        Cli.Run("events", Recorded).WasRefused("only the fixating eye");

        Change(setup => setup.AsObject().Remove("leftCentreMm"));
        Assert.InRange(WorstErrorDeg(), 0, 0.0001);
    }

    [Fact]
    public void EyesThatAreSwappedAreRefused()
    {
        foreach (var file in new[] { Recorded, folder["mirror.csv"] })
        {
            File.WriteAllText(
                file,
                File.ReadAllText(file).Replace("left_", "was_").Replace("right_", "left_").Replace("was_", "right_")
            );
        }

        Cli.Run("events", Recorded).WasRefused("which eye is which");
    }

    private static void Convert(string file, int column, int count, Func<double, double> convert) => Edit(file, (cells, _) =>
        {
            foreach (var index in Enumerable.Range(column, count).Where(index => cells[index] != ""))
            {
                cells[index] = $"{convert(double.Parse(cells[index]))}";
            }
        });

    private double WorstErrorDeg()
    {
        var file = FreeHeadFile.Read(Recorded, surfaceMm: null);
        var aimed = File.ReadLines(Recorded)
            .Skip(1)
            .Select(line => line.Split(','))
            .Select(cells => new PointMm(double.Parse(cells[^2]), double.Parse(cells[^1])));
        Assert.Equal(150, file.Samples.Count(sample => !sample.IsLost));
        return file.Samples.Zip(aimed, (sample, point) => file.Geometry.AngleDeg(sample.Position, point)).Max();
    }

    private void Change(Action<JsonNode> change)
    {
        var setup = JsonNode.Parse(File.ReadAllText(folder["free-head.json"]));
        change(setup);
        File.WriteAllText(folder["free-head.json"], setup.ToJsonString());
    }

    private static void Edit(string file, Action<string[], int> change)
    {
        var lines = File.ReadAllLines(file);
        for (var row = 1; row < lines.Length; row++)
        {
            var cells = lines[row].Split(',');
            change(cells, row - 1);
            lines[row] = string.Join(',', cells);
        }

        File.WriteAllLines(file, lines);
    }
}
