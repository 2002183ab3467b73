using ScreeningKiosk.Exchange.Text;

namespace ScreeningKiosk.Exchange.Gaze.Gazepoint;

/// <summary>Gazepoint Analysis's all_gaze.csv: seconds, and shares of the screen from its top left corner.</summary>
internal static class GazepointReader
{
    private const string TickKey = "timetickf";
    private const double UnknownGapMs = 1000;
    private const string Remedy = "Give the all_gaze file, not the fixations";

    public static bool Recognises(string[] keys) => keys.Any(IsTime) && keys.Any(key => key is [_, 'p', 'o', 'g', 'x']);

    public static GazeFile Read(string path, Table table, GeometryOptions options)
    {
        (ViewingGeometry geometry, PixelGrid shares) = options.ForShares(path);
        (int X, int Y, int Valid)[] eyes =
        [
            .. (
                table.Column("LPOGX") >= 0 && table.Column("RPOGX") >= 0 ? "LR"
                : table.Column("BPOGX") >= 0 ? "B"
                : throw new BadInputException(table.HeaderPlace, "there is no BPOGX column", Remedy)
            ).Select(eye =>
                (table.RequiredColumn($"{eye}POGX"), table.RequiredColumn($"{eye}POGY"), table.RequiredColumn($"{eye}POGV"))
            ),
        ];
        PointMm Point((int X, int Y, int Valid) eye) =>
            IsValid(table, eye.Valid)
            && shares.ToMm(table.Number(eye.X), table.Number(eye.Y)) is var point
            && !double.IsNaN(point.X + point.Y)
                ? point
                : new(double.NaN, double.NaN);
        int time = table.Column(IsTime);
        int tick = table.Column(key => key.StartsWith(TickKey, StringComparison.Ordinal));
        int media = table.Column("media_id");
        double ticksPerMs =
            tick >= 0 && long.TryParse(table.Key(tick).AsSpan(TickKey.Length), out long hertz) ? hertz / 1000.0 : double.NaN;
        var series = new SampleSeries(() => table.Place);
        List<PointMm> second = [];
        List<(double, double)> pauses = [];
        double shiftMs = 0;
        double lastMs = double.NaN;
        double lastTick = 0;
        string? lastMedia = null;
        bool hasTicks = true;
        while (table.Next())
        {
            // TIME starts again with each stimulus, while the ticks go on.
            double timeMs = 1000 * table.Number(time) + shiftMs;
            string shown = media < 0 ? "" : table.Text(media);
            if (timeMs < lastMs && (shown != lastMedia || table.Number(tick) > lastTick))
            {
                double gapMs = (table.Number(tick) - lastTick) / ticksPerMs;
                if (!(gapMs > 0) || table.Text(tick).Contains('E', StringComparison.OrdinalIgnoreCase))
                {
                    gapMs = UnknownGapMs;
                    hasTicks = false;
                }

                shiftMs = shiftMs + lastMs + gapMs - timeMs;
                timeMs = lastMs + gapMs;
                pauses.Add((Math.Round(lastMs, 3), Math.Round(timeMs, 3)));
            }

            series.Add(new Sample(Math.Round(timeMs, 3), Point(eyes[0])));
            second.AddRange(eyes.Skip(1).Select(Point));
            lastMs = timeMs;
            lastTick = table.Number(tick);
            lastMedia = shown;
        }

        Sample[] samples =
            series.Count > 0 ? series.ToArray() : throw new BadInputException(path, "there is a header but no samples", Remedy);
        double eyeGapMm = eyes.Length == 2 ? BothEyes.Merge(samples, second) : 0;
        return new GazeFile(SampleSeries.AsGaze(path, samples, $"{Remedy}, with TIME in seconds"), geometry, shares)
        {
            Pauses = pauses,
            EyeGapMm = eyeGapMm,
            Warnings =
                pauses.Count == 0
                    ? []
                    :
                    [
                        $"TIME starts again with each stimulus, so the times go on from the first one {(hasTicks ? "by TIMETICK" : "with a made-up gap of 1 s, since TIMETICK is missing or a spreadsheet has rounded it")}",
                    ],
        };
    }

    private static bool IsValid(Table table, int column) =>
        table.Number(column) is var flag && flag is 0 or 1 or double.NaN
            ? flag == 1
            : throw table.Refuse(column, "is neither 0 nor 1", "Export the recording again");

    /// <summary>The header holds the date, as in TIME(2023/02/22 14:26:24.897).</summary>
    private static bool IsTime(string key) =>
        key.StartsWith("time", StringComparison.Ordinal) && key.Skip(4).All(char.IsAsciiDigit);
}
