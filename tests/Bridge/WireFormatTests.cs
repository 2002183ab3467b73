using System.Text;
using CsCheck;
using ScreeningKiosk.Bridge;
using ScreeningKiosk.Bridge.EyeLink;
using ScreeningKiosk.Bridge.Gazepoint;
using ScreeningKiosk.Bridge.Haply;
using ScreeningKiosk.Bridge.Kinarm;
using ScreeningKiosk.Bridge.Lsl;
using ScreeningKiosk.Bridge.Tobii;

namespace ScreeningKiosk.Tests.Bridge;

/// <summary>The parsers, on bytes written out from the vendors' descriptions rather than by our simulators.</summary>
public class WireFormatTests
{
    private const string Record = "<REC CNT=\"43333\" TIME=\"712.345\" BPOGX=\"0.75000\" BPOGY=\"0.10000\" BPOGV=\"1\" />\r\n";

    private readonly LinkContext context = Intakes.Context();

    private static byte[] Bytes(int size, params (int Offset, string Hex)[] fields)
    {
        var bytes = new byte[size];
        Array.ForEach(fields, field => Convert.FromHexString(field.Hex).CopyTo(bytes, field.Offset));
        return bytes;
    }

    private (double, double)[] Gazepoint(string text)
    {
        new OpenGazeReader(context).Feed(Encoding.ASCII.GetBytes(text), arrivalMs: 5);
        return context.Gaze.Places();
    }

    [Fact]
    public void GazepointFractionsCountFromTheTopLeft() => Assert.Equal([(100, 120)], Gazepoint(Record));

    /// <summary>PyGaze issues 115 (an ACK that lacks a space) and 172 (an empty message).</summary>
    [Fact]
    public void GazepointsOdditiesHarmNoSample() =>
        Assert.Equal(
            [(100, 120), (100, 120)],
            Gazepoint(
                "<ACK ID=\"USER_DATA\" VALUE=\"0\"DUR=\"0\" />\r\n\r\n\r\n"
                    + Record.Replace("\" B", "\"B").Trim()
                    + "<>"
                    + Record.Replace(".345", ".361")
            )
        );

    [Fact]
    public void AGazepointMarkerCannotPoseAsAField() =>
        Assert.Equal([(100, 120)], Gazepoint(Record.Replace("CNT=\"43333\"", "USER=\" BPOGX=\" XBPOGX=\"0\"")));

    [Fact]
    public void AnInvalidGazepointSampleIsLostWhateverItsCoordinates() =>
        Assert.Equal([(double.NaN, double.NaN)], Gazepoint(Record.Replace("V=\"1\"", "V=\"0\"")));

    [Fact]
    public void WhenOneEyeIsLostTheGazeDoesNotStep() =>
        Assert.Equal(
            [(0, 0), (0, 0)],
            Gazepoint(
                "<REC TIME=\"1.000\" LPOGX=\"0.45\" LPOGY=\"0.5\" LPOGV=\"1\" RPOGX=\"0.55\" RPOGY=\"0.5\" RPOGV=\"1\" />"
                    + "<REC TIME=\"1.016\" LPOGX=\"0\" LPOGY=\"0\" LPOGV=\"0\" RPOGX=\"0.55\" RPOGY=\"0.5\" RPOGV=\"1\" />"
            )
        );

    /// <summary>PyGaze pull 164 (distance taken for another field) and issue 101 (one eye without calibration points).</summary>
    [Fact]
    public void GazepointsEyeDistanceIsInMetresAndOneCalibratedEyeIsEnough()
    {
        var reader = new OpenGazeReader(context);
        reader.Feed(
            "<REC LPOGX=\"0.5\" LPOGY=\"0.5\" LPOGV=\"1\" LEYEX=\"0.01\" LEYEY=\"0\" LEYEZ=\"0.65\" LPUPILD=\"0.004\" LPUPILV=\"1\" /><CAL ID=\"CALIB_RESULT\" LV1=\"0\" RV1=\"1\" />"u8,
            0
        );
        Assert.Equal((650, true), (((Intake)context.Gaze).Head.FromTrackerMm.Value.Z, reader.Calibrated));
    }

    [Fact]
    public void AnySplitOfGazepointsBytesAmongNoiseGivesTheSameSamples() =>
        Gen.Select(Gen.Int[1, 200], Gen.Byte.Array[0, 300])
            .ForAll(split =>
            {
                var own = Intakes.Context();
                var reader = new OpenGazeReader(own);
                byte[] stream =
                [
                    .. Encoding.ASCII.GetBytes(Record),
                    .. split.Item2,
                    .. Encoding.ASCII.GetBytes(Record.Replace(".345", ".361")),
                ];
                Array.ForEach([.. stream.Chunk(split.Item1)], piece => reader.Feed(piece, 5));
                Assert.Equal([(100, 120), (100, 120)], own.Gaze.Places());
            });

    [Fact]
    public void AMarkStaysText() => Assert.Equal("KIOSK_12____SET_ID=_x_______", MarkText.Safe("12 \"><SET ID=\"x\" />\r\n&"));

    /// <summary>The half-millisecond flag keeps 2000 Hz stamps apart (pymovements issue 688).</summary>
    [Fact]
    public void AnEyeLinkSampleHasItsGazeAtBytes48And56() =>
        Assert.Equal(
            new EyeLinkSample(1_000_000, HalfMsLater: true, LeftPx: new PointMm(512, 384), RightPx: null),
            EyeLinkSample.Parse(
                Bytes(96, (0, "40420F00"), (4, "C800"), (6, "02C4"), (48, "00000044000000C7"), (56, "0000C043000000C7"))
            )
        );

    [Theory]
    [InlineData(1, 136, 60, 56, 128)]
    [InlineData(2, 112, 48, 44, 104)]
    public void BothTobiiLayoutsAreRead(int major, int size, int rightEye, int originValid, int systemTime)
    {
        var bytes = Bytes(
            size,
            (rightEye, "0000803E0000403F"),
            (rightEye + 20, "01"),
            (rightEye + 40, "00001644"),
            (rightEye + originValid, "01"),
            (systemTime, "40420F")
        );
        Assert.Equal(size, TobiiGaze.Size(major));
        Assert.Equal(
            new TobiiGaze(default, new TobiiEye(new PointMm(0.25, 0.75), new Vector3D(0, 0, 600)), 1_000_000),
            TobiiGaze.Parse(bytes, major)
        );
    }

    [Theory]
    [InlineData("", 125, 100)]
    [InlineData("?arm=2", -125, -25)]
    public void TheKinDataMatrixHasTheHandInMetresFromTheNearEdge(string options, double xMm, double yMm)
    {
        var packet = Bytes(
            1200,
            (528, "000000000000C03F"),
            (552, "000000000000D03F"),
            (536, "000000000000C0BF"),
            (560, "000000000000C03F")
        );
        new KinarmPackets(KinarmLayout.From(new DeviceAddress("kinarm://" + options)), context, DeviceRole.Hand, 1000).Take(
            packet,
            5
        );
        Assert.Equal([(xMm, yMm)], context.Hand.Places());
    }

    [Fact]
    public void TheKinDataMatrixHasGazeInItsThirdRow()
    {
        var packet = Bytes(1200, (376, "000000000000C03F"), (400, "000000000000D03F"), (424, "0000000000000840"));
        new KinarmPackets(KinarmLayout.From(new DeviceAddress("kinarm://")), context, DeviceRole.Tracker, 1000).Take(packet, 5);
        Assert.Equal([(125, 100)], context.Gaze.Places());
    }

    [Fact]
    public void AKinarmCounterTimesThePacketsAndRepeatedOrLostGazeIsRecognised()
    {
        var layout = KinarmLayout.From(new DeviceAddress("kinarm://?size=48&counter=0&x=8&y=16&gazeX=24&gazeY=32&gazeTime=40"));
        var packets = new KinarmPackets(layout, context, DeviceRole.Hand | DeviceRole.Tracker, 1000);
        double[][] rows =
        [
            [7, 0, 0.15, 0.1, 0.15, 3.000],
            [8, 0, 0.15, 0.1, 0.15, 3.000],
            [9, 0, 0.15, -100, -100, 3.002],
        ];
        foreach (var row in rows)
        {
            packets.Take([.. row.SelectMany(BitConverter.GetBytes)], arrivalMs: row[0] == 7 ? 50 : 59);
        }

        Assert.Equal([50, 51, 52], context.Hand.All().Select(sample => sample.TimeMs));
        Assert.Equal([(100, 0), (double.NaN, double.NaN)], context.Gaze.Places());
    }

    [Fact]
    public void HaplyMessagesAreTheFirmwaresAndThePollHasNoTorque()
    {
        var protocol = new HaplyProtocol(HaplyModel.From(new DeviceAddress("haply://x")));
        Assert.Equal(
            "0105" + "030000" + "030000" + "0000" + "0000344300005846" + "0000000000005846",
            Convert.ToHexString(protocol.SetUp())
        );
        Assert.Equal("0205" + "0000000000000000", Convert.ToHexString(HaplyProtocol.Poll));
        Assert.Equal((90, 45), HaplyProtocol.Angles(Convert.FromHexString("05" + "0000B442" + "00003442")));
        Assert.Null(HaplyProtocol.Angles(Convert.FromHexString("06" + "0000B442" + "00003442")));
    }

    [Theory]
    [InlineData(90, 90, 10, 119.282)]
    [InlineData(180, 0, 10, 36.056)]
    public void TheLinkageAgreesWithPythagoras(double firstDeg, double secondDeg, double xMm, double yMm) =>
        Assert.Equal(0, new Linkage(50, 70, 20).Handle(firstDeg, secondDeg).Value.DistanceTo(new PointMm(xMm, yMm)), 1e-3);

    [Theory]
    [InlineData("x=0&y=1", 0.75, 0.1)]
    [InlineData("x=gx&y=gy&yAxis=up", 0.75, 0.9)]
    [InlineData("unit=pixels&width=1000&height=500", 750, 50)]
    [InlineData("unit=mm", 100, 120)]
    public void AnLslChannelMapHandlesEachUnit(string options, double x, double y)
    {
        var map = new ChannelMap(new DeviceAddress("lsl://a?" + options), context);
        map.Bind(
            2,
            "<info><desc><channels><channel><label>gx</label></channel><channel><label>gy</label></channel></channels></desc></info>"
        );
        Assert.Equal(0, map.Gaze([x, y], eye: 0).Value.DistanceTo(new PointMm(100, 120)), 1e-9);
    }
}
