using System.CommandLine;
using System.Text.Json;
using ScreeningKiosk.Analysis.Gaze;
using ScreeningKiosk.Exchange.Gaze;

namespace ScreeningKiosk.App.Commands;

internal static class EventsCommand
{
    private static readonly JsonSerializerOptions ColumnNames = new(Json.Indented)
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
    };

    public static Command Create(Terminal terminal)
    {
        var path = new Argument<string>("FILE") { Description = $"Give {GazeFiles.Kinds}" };
        Option<string> detector = SharedOptions.OneOf(
            "--detector",
            "The method",
            GazeDetectors.All.Select(known => known.Name),
            GazeDetectors.Default.Name
        );
        Option<bool> json = SharedOptions.Json();
        Option<string> trial = ExamOptions.Trial();
        var command = new Command("events", "The fixations and saccades of a gaze recording, as CSV.")
        {
            path,
            detector,
            json,
            trial,
            SharedOptions.ScreenPx(),
        };
        Array.ForEach(SharedOptions.Geometry(), command.Options.Add);
        command.SetAction(parsed =>
        {
            string name = parsed.GetRequiredValue(path);
            GazeFile file = GazeFiles.Read(name, SharedOptions.GeometryOf(parsed), parsed.GetValue(trial));
            foreach (string warning in file.Warnings)
            {
                terminal.Error.WriteLine($"warning: {name}: {warning}.");
            }

            List<GazeEvent> events = GazeDetectors.Named(parsed.GetRequiredValue(detector)).Detect(file.Samples, file.Geometry);
            IEnumerable<Row> rows = WithoutPauses(events, file).Select(found => Row.Of(found, file));
            terminal.Out.Write(parsed.GetValue(json) ? JsonSerializer.Serialize(rows, ColumnNames) + "\n" : Csv(rows));
        });
        return command;
    }

    private static string Csv(IEnumerable<Row> rows) =>
        "type,start_ms,end_ms,x,y,amplitude_deg,peak_deg_s\n"
        + string.Concat(
            rows.ToArray()
                .AsParallel()
                .AsOrdered()
                .Select(row =>
                    $"{row.Type},{row.StartMs},{row.EndMs},{row.X:0.#####},{row.Y:0.#####},{row.AmplitudeDeg},{row.PeakDegS}\n"
                )
        );

    /// <summary>The time between two recording blocks is not lost data.</summary>
    private static IEnumerable<GazeEvent> WithoutPauses(List<GazeEvent> events, GazeFile file)
    {
        double intervalMs = SampleTiming.IntervalMs(file.Samples);
        foreach (GazeEvent found in events)
        {
            double fromMs = found.StartMs;
            foreach ((double lastSampleMs, double resumesMs) in found.Type == GazeLabel.Lost ? file.Pauses : [])
            {
                if (lastSampleMs < found.EndMs && resumesMs > fromMs)
                {
                    if (lastSampleMs >= fromMs)
                    {
                        yield return found with
                        {
                            StartMs = fromMs,
                            EndMs = Math.Min(resumesMs, Math.Round(lastSampleMs + intervalMs, 3)),
                        };
                    }

                    fromMs = resumesMs;
                }
            }

            if (fromMs < found.EndMs)
            {
                yield return found with
                {
                    StartMs = fromMs,
                };
            }
        }
    }

    private sealed record Row(
        string Type,
        double StartMs,
        double EndMs,
        double? X,
        double? Y,
        double? AmplitudeDeg,
        double? PeakDegS
    )
    {
        public static Row Of(GazeEvent found, GazeFile file)
        {
            PixelGrid? pixels = file.Pixels;
            int decimals = file.Pixels?.Decimals ?? 2;
            (double X, double Y)? place = found.Position is { } position
                ? pixels?.ToPx(position) ?? (position.X, position.Y)
                : null;
            return new Row(
                found.Type.ToString().ToLowerInvariant(),
                file.OwnTime(found.StartMs),
                file.OwnTime(found.EndMs),
                Round(place?.X, decimals),
                Round(place?.Y, decimals),
                Round(found.AmplitudeDeg, 2),
                Round(found.PeakDegS, 1)
            );
        }

        private static double? Round(double? value, int digits) => value is { } known ? Math.Round(known, digits) + 0.0 : null;
    }
}
