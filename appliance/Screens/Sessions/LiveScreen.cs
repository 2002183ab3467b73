using ScreeningKiosk.Reports.Drawing;

namespace ScreeningKiosk.Screens;

/// <param name="Gaze">The last moments; null without a tracker, or between tasks.</param>
/// <param name="Script">In the patient's language.</param>
internal sealed record LiveState(Phrase Title, string Script, ViewingGeometry Geometry, Scene Scene, Sample[]? Gaze);

/// <summary>The second monitor during a session: what the patient sees and does, and what to say.</summary>
internal sealed class LiveScreen(Func<LiveState> read, SessionProgress progress, params Choice[] choices) : IScreen
{
    private const double GazeTailMs = 400;

    // Ours: a blink takes less than this from the last moments.
    private const double FairShare = 0.7;

    public void Frame(Ui ui)
    {
        LiveState now = read();
        Sample[] gaze = now.Gaze ?? [];
        ui.Heading(now.Title);
        progress.Draw(ui, new Box(20, 38, 360, 11));
        SurfacePreview.Draw(
            ui,
            new Box(20, 54, 220, 124),
            now.Geometry,
            now.Scene,
            Array.FindAll(gaze, sample => sample.TimeMs > gaze[^1].TimeMs - GazeTailMs),
            now.Scene.Cursor is { } hand ? [new Sample(0, hand)] : []
        );
        SurfacePreview.DrawLegend(ui, new Box(20, 180, 86, 8));
        if (now.Gaze is not null)
        {
            double seen = (double)gaze.Count(sample => !sample.IsLost) / Math.Max(1, gaze.Length);
            var quality = new StatusLine(
                $"Eyes seen {100 * seen:0}% of the time",
                seen >= FairShare ? Health.Well : Health.Faulty,
                ""
            );
            ui.Text(quality.Marked, new Box(110, 180, 130, 8), quality.Style.Right);
        }

        var card = new Box(248, 62, 132, 116);
        ui.Label("Read aloud", card);
        ui.Card(card);
        ui.Paragraph(Phrase.Verbatim(now.Script), card.Inset(5, 5), Ui.Body);
        ui.Choices(choices);
    }
}
