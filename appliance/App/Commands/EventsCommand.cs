using System.CommandLine;
using System.Text.Json;
using ScreeningKiosk.Analysis.Gaze;
using ScreeningKiosk.Exchange.Gaze;
using ScreeningKiosk.Research.FreeHead;

namespace ScreeningKiosk.App.Commands;

internal static class EventsCommand
{
    private const double LeastShareToWarn = 0.01;
    private const int RowsAtATime = 500;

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
        var columns = new ColumnFlags();
        Array.ForEach([.. SharedOptions.Geometry(), .. columns.All], command.Options.Add);
        command.SetAction(parsed =>
        {
            string name = parsed.GetRequiredValue(path);
            GazeFile file = Read(name, SharedOptions.GeometryOf(parsed), parsed.GetValue(trial), columns.Read(parsed));
            List<GazeEvent> events = GazeDetectors
                .Named(parsed.GetRequiredValue(detector))
                .DetectAll(file.Samples, file.Geometry);
            foreach (string warning in file.Warnings.Concat(Warnings(events, file.Samples)))
            {
                terminal.Error.WriteLine($"warning: {name}: {warning}.");
            }

            IEnumerable<Row> rows = WithoutPauses(events, file).Select(found => Row.Of(found, file));
            if (parsed.GetValue(json))
            {
                terminal.Out.Write(JsonSerializer.Serialize(rows, ColumnNames) + "\n");
            }
            else
            {
                WriteCsv(rows, terminal.Out);
            }
        });
        return command;
    }

    private static GazeFile Read(string path, GeometryOptions geometry, string? trial, ColumnOptions columns)
    {
        if (trial is not null || !columns.IsEmpty || !FreeHeadFile.Recognises(path))
        {
            return GazeFiles.Read(path, geometry, trial, columns);
        }

        GazeFile file = GazeFiles.Repaired(FreeHeadFile.Read(path, geometry.ScreenMm));
        return geometry.EyeMm is null ? file : file.Warn("the eyes' place is measured, so the one given was not used");
    }

    private static IEnumerable<string> Warnings(List<GazeEvent> events, Sample[] samples)
    {
        var time = GazeTime.Of(events, samples, [(samples[0].TimeMs, samples[^1].TimeMs)]);
        double share = time.UnlabelledShare / Math.Max(1e-9, 1 - time.LostShare);
        if (share >= LeastShareToWarn)
        {
            yield return $"{100 * share:0}% of the tracked time could not be labelled and is in no row: the gaze slides there, or is too unsteady";
        }

        if (time.ShowsNystagmus)
        {
            yield return $"the gaze beats like a jerk nystagmus; {time.QuickPhases} quick phases are counted within fixations, not as saccades";
        }
    }

    private static void WriteCsv(IEnumerable<Row> rows, TextWriter output)
    {
        static string Lines(Row[] some) =>
            string.Concat(
                some.Select(row =>
                    $"{row.Type},{row.StartMs},{row.EndMs},{row.X:0.#####},{row.Y:0.#####},{row.AmplitudeDeg},{row.PeakDegS}\n"
                )
            );

        output.Write("type,start_ms,end_ms,x,y,amplitude_deg,peak_deg_s\n");
        foreach (string lines in rows.Chunk(RowsAtATime).AsParallel().AsOrdered().Select(Lines))
        {
            output.Write(lines);
        }
    }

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
            PixelGrid? pixels = file.PixelsAt(found.StartMs);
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
