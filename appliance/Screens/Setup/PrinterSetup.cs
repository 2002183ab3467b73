using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Reports.Printing;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Screens;

/// <summary>Choosing the printer, with a test page.</summary>
internal sealed class PrinterSetup(ScreenStack stack, SettingsEditor settings, RecordsInUse records, StationStatus status)
{
    private string Address => records.Printing.HasPrinter ? settings.Current.Printer : "";

    public void Choose(Action next) =>
        stack.Push(
            new PanelScreen(
                "Printer",
                Draw,
                new Choice("Next", next, Key.Enter),
                new Choice("Print a test page", PrintTestPage, IsOffered: () => records.Printing.HasPrinter),
                Choice.Back(stack.Pop)
            )
        );

    private static StationSettings With(StationSettings saved, string address) => saved with { Printer = address };

    private void PrintTestPage() =>
        stack.Run("Printing…", by => records.Printing.Add(by, PrintKind.TestPage, sessionId: null), _ => { });

    private void Draw(Ui ui)
    {
        ui.Paragraph(Phrase.Verbatim(Address), new Box(86, 72, 294, 20), Ui.Hint);
        ui.Paragraph(
            "Without a printer, reports are shown on the screen, and can be saved as PDFs.",
            new Box(20, 110, 360, 30),
            Ui.Body.In(Palette.Muted)
        );
        if (SettingsEditor.DrawRow(ui, 42, status.Printer))
        {
            Pick();
        }
    }

    private void Pick()
    {
        Action done = stack.Mark();
        void Use(string address) => settings.Change(saved => With(saved, address), done);

        stack.Push(
            new ListScreen(
                "Printer",
                [
                    new("A printer that this computer knows", () => ListInstalled(Use)),
                    new("A network printer, by its address", () =>
                        settings.AskAddress("Printer", Address, "printer-name, ipp://host:631/ipp/print", With, done)
                    ),
                    new("None", () => Use(Printers.None)),
                ],
                stack.Pop
            )
        );
    }

    private void ListInstalled(Action<string> use)
    {
        Choice For(string address) => new(Phrase.Verbatim(address.Split("//", 2)[1]), () => use(address));

        stack.Run(
            "Printer",
            _ => Printers.InstalledAsync(CancellationToken.None).GetAwaiter().GetResult(),
            addresses =>
            {
                if (addresses.Length == 0)
                {
                    stack.Tell("Printer", "This computer knows no printer. Give the printer's address instead.");
                }
                else
                {
                    stack.Push(new ListScreen("Printer", [.. addresses.Select(For)], stack.Pop));
                }
            }
        );
    }
}
