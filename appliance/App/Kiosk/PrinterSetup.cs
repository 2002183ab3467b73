using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Reports.Printing;
using ScreeningKiosk.Screens;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.App.Kiosk;

/// <summary>Choosing the printer, with a test page.</summary>
internal sealed class PrinterSetup(Workstation bench, StationStatus status, Action<IScreen> show)
{
    private readonly AddressEditor editor = new(bench, show);

    public void ChoosePrinter(Action next, Action back)
    {
        void Again() => ChoosePrinter(next, back);
        static StationSettings With(StationSettings settings, string address) => settings with { Printer = address };
        void Draw(Ui ui)
        {
            ui.Paragraph(
                Phrase.Verbatim(bench.Records.Printing.HasPrinter ? bench.Settings.Printer : ""),
                new Box(86, 72, 294, 20),
                Ui.Hint
            );
            ui.Paragraph(
                "Without a printer, reports are shown on the screen, and can be saved to a USB drive.",
                new Box(20, 110, 360, 30),
                Ui.Body.In(Palette.Muted)
            );
            if (AddressEditor.Row(ui, 42, status.Printer))
            {
                show(
                    new ListScreen(
                        "Printer",
                        [
                            new("A printer that this computer knows", () =>
                                ListInstalled(address => editor.Set(settings => With(settings, address), Again), Again)
                            ),
                            new("A network printer, by its address", () =>
                                editor.Ask(
                                    "Printer",
                                    bench.Records.Printing.HasPrinter ? bench.Settings.Printer : "",
                                    "printer-name, ipp://host:631/ipp/print",
                                    With,
                                    Again
                                )
                            ),
                            new("None", () => editor.Set(settings => With(settings, Printers.None), Again)),
                        ],
                        Again
                    )
                );
            }
        }

        show(
            new PanelScreen(
                "Printer",
                Draw,
                new Choice("Next", next, Key.Enter),
                new Choice(
                    "Print a test page",
                    () => bench.Records.Printing.Add(bench.Actor, PrintKind.TestPage, sessionId: null),
                    IsOffered: () => bench.Records.Printing.HasPrinter
                ),
                Choice.Back(back)
            )
        );
    }

    private void ListInstalled(Action<string> choose, Action back)
    {
        Task<string[]> installed = Task.Run(() => Printers.InstalledAsync(CancellationToken.None));
        void Wait(Ui ui)
        {
            ui.Paragraph(
                installed.IsCompleted
                    ? "This computer knows no printer. Give the printer's address instead."
                    : "Asking the printer…",
                new Box(20, 60, 360, 30),
                Ui.Body
            );
            if (installed is { IsCompletedSuccessfully: true, Result: { Length: > 0 } addresses })
            {
                show(
                    new ListScreen(
                        "Printer",
                        [
                            .. addresses.Select(address => new Choice(Phrase.Verbatim(address.Split("//", 2)[1]), () =>
                                choose(address)
                            )),
                        ],
                        back
                    )
                );
            }
        }

        show(new PanelScreen("Printer", Wait, Choice.Back(back)));
    }
}
