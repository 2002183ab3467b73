namespace ScreeningKiosk.Bridge.Gazepoint;

/// <summary>Turns the server's bytes, however they were split or merged, into samples and calibration news.</summary>
internal sealed class OpenGazeReader(LinkContext context)
{
    // A record with every field is under 1 KB.
    private const int LongestElement = 8192;

    // Ours: the distance drops out for a few samples at a time, and the seating advice must not flicker with it.
    private const double DistanceHoldsMs = 1000;

    private readonly byte[] element = new byte[LongestElement];
    private readonly EyeMerger eyes = new();
    private int length;
    private (double Mm, double AtMs)? distance;

    /// <summary>The point that the tracker is calibrating, as it last announced.</summary>
    public PointMm? CalibrationPoint { get; set; }

    /// <summary>Null until a calibration ends; then whether either eye has a valid point.</summary>
    public bool? Calibrated { get; set; }

    public bool DataRefused { get; private set; }

    /// <summary>How many samples had come when the server last took a marker.</summary>
    public long? MarkTakenAtSample { get; set; }

    /// <summary>Elements are framed by their angle brackets, since one server omits the line end.</summary>
    public void Feed(ReadOnlySpan<byte> bytes, double arrivalMs)
    {
        foreach (byte next in bytes)
        {
            if (length > 0 && (next == '<' || length == LongestElement))
            {
                context.Gaze.Reject();
                length = 0;
            }

            if (length > 0 || next == '<')
            {
                element[length++] = next;
            }

            if (length > 0 && next == '>')
            {
                Handle(new OpenGazeMessage(element.AsSpan(0, length)), arrivalMs);
                length = 0;
            }
        }
    }

    /// <summary>An eye that gives gaze may still have no place. Its numbers are then wild, and only its pupil flag says so.</summary>
    private static double? EyeDistanceMm(OpenGazeMessage record, ReadOnlySpan<byte> z, ReadOnlySpan<byte> valid) =>
        record.Number(valid) == 1 && record.Number(z) > 0 ? 1000 * record.Number(z) : null;

    private void Handle(OpenGazeMessage message, double arrivalMs)
    {
        if (message.Is("REC"u8))
        {
            HandleRecord(message, arrivalMs);
        }
        else if (message.Is("CAL"u8) && message.HasId("CALIB_START_PT"u8))
        {
            CalibrationPoint = context.FromShares(message.Number("CALX"u8), message.Number("CALY"u8));
        }
        else if (message.Is("CAL"u8) && message.HasId("CALIB_RESULT"u8))
        {
            Calibrated = false;
            for (int point = 0; point <= 9; point++)
            {
                byte digit = (byte)('0' + point);
                Calibrated |=
                    message.Number([(byte)'L', (byte)'V', digit]) == 1 || message.Number([(byte)'R', (byte)'V', digit]) == 1;
            }
        }
        else if (message.Is("ACK"u8) && message.HasId("USER_DATA"u8))
        {
            MarkTakenAtSample = context.Gaze.Received;
        }
        else if (message.Is("NACK"u8))
        {
            DataRefused |= message.HasId("ENABLE_SEND_DATA"u8);
        }
        else if (!message.Is("ACK"u8) && !message.Is("CAL"u8) && !message.Is("UPDATE"u8))
        {
            context.Gaze.Reject();
        }
    }

    private void HandleRecord(OpenGazeMessage record, double arrivalMs)
    {
        if (!record.Has("BPOGV"u8) && !record.Has("LPOGV"u8) && !record.Has("RPOGV"u8))
        {
            context.Gaze.Reject();
            return;
        }

        double? timeMs = record.Has("TIME"u8) ? 1000 * record.Number("TIME"u8) : null;
        PointMm? left = Point(record, "LPOGX"u8, "LPOGY"u8, "LPOGV"u8);
        PointMm? right = Point(record, "RPOGX"u8, "RPOGY"u8, "RPOGV"u8);
        PointMm? best = Point(record, "BPOGX"u8, "BPOGY"u8, "BPOGV"u8);
        Vector3D? head = Head(record, arrivalMs);
        bool perEye = record.Has("LPOGV"u8);
        var pose = new HeadPose((perEye ? left : best) is not null, (perEye ? right : best) is not null, head)
        {
            LeftGaze = left,
            RightGaze = right,
        };
        PointMm? merged = eyes.Merge(timeMs ?? arrivalMs, left, right) ?? best;
        context.Gaze.AddGaze(timeMs, arrivalMs, pose, record.Has("BPOGV"u8) && best is null ? null : merged);
    }

    /// <summary>Only the distance is used: the API does not say which way the camera's x and y run.</summary>
    private Vector3D? Head(OpenGazeMessage record, double arrivalMs)
    {
        double? leftMm = EyeDistanceMm(record, "LEYEZ"u8, "LPUPILV"u8);
        double? rightMm = EyeDistanceMm(record, "REYEZ"u8, "RPUPILV"u8);
        if (((leftMm + rightMm) / 2 ?? leftMm ?? rightMm) is { } seenMm)
        {
            distance = (seenMm, arrivalMs);
        }

        return distance is var (mm, atMs) && arrivalMs - atMs <= DistanceHoldsMs ? new Vector3D(0, 0, mm) : null;
    }

    private PointMm? Point(OpenGazeMessage record, ReadOnlySpan<byte> x, ReadOnlySpan<byte> y, ReadOnlySpan<byte> valid) =>
        record.Number(valid) == 1
        && context.FromShares(record.Number(x), record.Number(y)) is var point
        && double.IsFinite(point.X + point.Y)
            ? point
            : null;
}
