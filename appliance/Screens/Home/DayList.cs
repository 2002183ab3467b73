using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Storage;
using SkiaSharp;

namespace ScreeningKiosk.Screens;

/// <summary>Today's sessions, each with what is still to be done. On a monitor that the next patient may be watching, names are initials.</summary>
/// <param name="read">Begins a job that reads them again.</param>
internal sealed class DayList(
    List<DayEntry> entries,
    Func<Task<List<DayEntry>>> read,
    Func<bool> hasPrinter,
    Action<SessionInfo> open
)
{
    private const double RowUnits = 24;
    private const double RefreshMs = 3000;

    private readonly Scroller scroller = new();
    private Task<List<DayEntry>>? reading;
    private double? readMs;

    /// <summary>What was pressed, if anything.</summary>
    public Action? Draw(Ui ui, Box view)
    {
        Refresh(ui.NowMs);
        ui.Label(entries.Count == 0 ? "Today" : Phrase.Of($"Today: {entries.Count}"), view);
        if (entries.Count == 0)
        {
            ui.Card(view);
            ui.Emblem(Icon.Person, view.MidX, view.MidY - 22, 13, Palette.Accent, Palette.AccentWash);
            ui.Text(
                "Nobody has been tested today",
                new Box(view.Left + 10, view.MidY - 3, view.Width - 20, 11),
                Ui.Body.Strong.Centred
            );
            var below = new Box(view.Left + 24, view.MidY + 11, view.Width - 48, 22);
            ui.Paragraph("Type or scan to find a returning patient, or register a new one.", below, Ui.Hint.Centred);
            return null;
        }

        Action? chosen = null;
        scroller.Show(ui, view, entries.Count * RowUnits - 2, content =>
        {
            foreach ((int index, DayEntry entry) in entries.Index())
            {
                if (DrawRow(ui, content with { Top = content.Top + index * RowUnits, Height = RowUnits - 2 }, entry))
                {
                    chosen = () => open(entry.Session);
                }
            }
        });
        return chosen;
    }

    private static (Phrase, SKColor, SKColor) Done(Phrase state) => ($"✓ {state}", Palette.Good, Palette.GoodWash);

    private static (Phrase, SKColor, SKColor) Open(Phrase state) => (state, Palette.Caution, Palette.CautionWash);

    private static (Phrase, SKColor, SKColor) Faulty(Phrase state) => ($"! {state}", Palette.Alert, Palette.AlertWash);

    private IEnumerable<(Phrase Text, SKColor Ink, SKColor Ground)> States(DayEntry entry)
    {
        if (entry.Session.Simulated)
        {
            yield return Open("simulated");
        }

        yield return entry.Session.Status switch
        {
            SessionStatus.Finished => Done("Finished"),
            SessionStatus.Stopped => Open("Ended early"),
            _ => Faulty("Unfinished"),
        };
        if (entry.Printing is not null || hasPrinter())
        {
            yield return entry.Printing switch
            {
                PrintState.Printed => Done("Printed"),
                PrintState.Waiting or PrintState.Sent => Open("Printing…"),
                _ => Open("Not printed"),
            };
        }

        if (entry.Sending is { } sending)
        {
            yield return sending switch
            {
                OutboxState.Sent => Done("Sent to the hospital"),
                OutboxState.Waiting => Open("To be sent"),
                OutboxState.Held => Faulty("Held for the hospital"),
                OutboxState.Rejected => Faulty("Refused by the hospital"),
                _ => Open("Not sent"),
            };
        }
    }

    private bool DrawRow(Ui ui, Box row, DayEntry entry)
    {
        bool isPressed = ui.Surface(row, ButtonLook.Plain);
        Visit visit = entry.Session.Visit;
        ui.Text(
            $"{entry.Session.Started:HH:mm}",
            row with
            {
                Left = row.Left + 3,
                Width = 24,
            },
            Ui.Item.Centred.In(Palette.Muted)
        );
        var line = new Box(row.Left + 31, row.Top + 1.5, row.Width - 44, 9);
        string name = ui.HasCompanion ? Names.Shortened(visit.Name, 30) : Names.Initials(visit.Name);
        string who = $"{name}  ({Names.Shortened(visit.PatientId, 20)})";
        ui.Text(Phrase.Verbatim(who.TrimStart()), line, Ui.Item.Strong);
        double left = line.Left;
        foreach ((Phrase text, SKColor ink, SKColor ground) in States(entry))
        {
            left = ui.Tag(text, left, row.Bottom - 6, ink, ground) + 2;
        }

        Icon.Forward.Draw(ui.Painter, row.Right - 7, row.MidY, 6, Palette.Muted);
        return isPressed;
    }

    private void Refresh(double nowMs)
    {
        readMs ??= nowMs;
        if (reading is { IsCompleted: true })
        {
            entries = reading.GetAwaiter().GetResult();
            reading = null;
        }

        if (reading is null && nowMs - readMs >= RefreshMs)
        {
            readMs = nowMs;
            reading = read();
        }
    }
}
