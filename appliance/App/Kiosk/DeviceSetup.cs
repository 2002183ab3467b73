using ScreeningKiosk.App.Hosting;
using ScreeningKiosk.Bridge;
using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Reports.Printing;
using ScreeningKiosk.Screens;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.App.Kiosk;

/// <summary>Choosing the tracker, the hand and the printer, each with a live test.</summary>
internal sealed class DeviceSetup(Workstation bench, StationStatus status, Action<IScreen> show)
{
    private const int LongestAddress = 300;
    private const double TailMs = 1000;

    private static readonly Kind[] Trackers =
    [
        new("Gazepoint", "gazepoint://", "gazepoint://host:4242"),
        new("EyeLink", "eyelink://", "eyelink://host"),
        new("Tobii Pro", "tobii://", "tobii://"),
        new("LSL", "lsl://", "lsl://name"),
        new("KINARM", "kinarm://", "kinarm://bind-address:port?from=robot&layout=kiosk"),
    ];

    private static readonly Kind[] Robots = [Trackers[^1], new("Haply", "haply://", "haply://COM3, haply:///dev/ttyACM0")];

    public void ChooseDevices(Action next, Action back)
    {
        void Again() => ChooseDevices(next, back);
        (List<Sample> gaze, List<Sample> hand) = ([], []);
        void Draw(Ui ui)
        {
            foreach (
                (ISampleSource? source, List<Sample> samples) in new[]
                {
                    (bench.Station.Rig.Tracker, gaze),
                    (bench.Station.Robot, hand),
                }
            )
            {
                source?.Drain(ui.NowMs, samples);
                samples.RemoveAll(sample => sample.TimeMs < ui.NowMs - TailMs);
            }

            if (bench.Station is not { Rig.Tracker: null, Robot: null })
            {
                SurfacePreview.Draw(ui, new Box(20, 100, 150, 86), bench.Station.Rig.Geometry, new Scene(), [.. gaze], [.. hand]);
                ui.Paragraph(
                    "Look at the screen and move the handle. The marks should follow.",
                    new Box(180, 120, 200, 30),
                    Ui.Body
                );
                SurfacePreview.DrawLegend(ui, new Box(180, 152, 86, 8));
            }

            if (Row(ui, 42, status.Tracker))
            {
                Pick(
                    "Eye tracker",
                    new("None", () => Set(settings => settings with { Tracker = Drivers.None }, Again)),
                    Trackers,
                    bench.Settings.Tracker,
                    (settings, address) => settings with { Tracker = address },
                    Again
                );
            }
            else if (Row(ui, 70, status.Hand))
            {
                Pick(
                    "Hand",
                    new("Touch, pen or mouse", () => Set(settings => settings with { Hand = Drivers.Pointer }, Again)),
                    Robots,
                    bench.Settings.Hand,
                    (settings, address) => settings with { Hand = address },
                    Again
                );
            }
        }

        void Align() =>
            new HandSetup(
                bench.Station.Robot!,
                bench.Station.Rig.Geometry,
                bench.Clock,
                bench.Station.SaveAlignment,
                show,
                Again
            ).Begin();
        show(
            new PanelScreen(
                "Devices",
                Draw,
                new Choice("Next", next, Key.Enter),
                new Choice("Align handle", Align, IsOffered: () => bench.Station.Robot is not null),
                Choice.Back(back)
            )
        );
    }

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
            if (Row(ui, 42, status.Printer))
            {
                show(
                    new ListScreen(
                        "Printer",
                        [
                            new("A printer that this computer knows", () =>
                                ListInstalled(address => Set(settings => With(settings, address), Again), Again)
                            ),
                            new("A network printer, by its address", () =>
                                AskAddress(
                                    "Printer",
                                    bench.Records.Printing.HasPrinter ? bench.Settings.Printer : "",
                                    "printer-name, ipp://host:631/ipp/print",
                                    With,
                                    Again
                                )
                            ),
                            new("None", () => Set(settings => With(settings, Printers.None), Again)),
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
                    () => bench.Records.Printing.Add(PrintKind.TestPage, sessionId: null),
                    IsOffered: () => bench.Records.Printing.HasPrinter
                ),
                Choice.Back(back)
            )
        );
    }

    private static bool Row(Ui ui, double top, StatusLine line)
    {
        line.Draw(ui, new Box(20, top, 290, 24));
        return ui.Button(new Box(316, top, 64, 24), "Change");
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

    private void Pick(
        Phrase title,
        Choice plain,
        Kind[] kinds,
        string present,
        Func<StationSettings, string, StationSettings> with,
        Action done
    ) =>
        show(
            new ListScreen(
                title,
                [
                    plain,
                    .. kinds.Select(kind => new Choice(Phrase.Verbatim(kind.Name), () =>
                        AskAddress(
                            Phrase.Verbatim(kind.Name),
                            present.StartsWith(kind.Scheme, StringComparison.Ordinal) ? present : kind.Scheme,
                            kind.Form,
                            with,
                            done
                        )
                    )),
                ],
                done
            )
        );

    private void AskAddress(
        Phrase title,
        string present,
        string form,
        Func<StationSettings, string, StationSettings> with,
        Action done
    )
    {
        var address = new TextField("Address", FieldKind.Address, LongestAddress, present);
        (TextField, Phrase)? Submit()
        {
            try
            {
                Set(settings => with(settings, address.Text.Trim()), done);
                return null;
            }
            catch (BadInputException refusal)
            {
                return (address, Phrase.Verbatim(refusal.Message));
            }
        }

        show(new FormScreen(title, $"For example: {form}", [address], Submit, done) { Accept = "Save" });
    }

    private void Set(Func<StationSettings, StationSettings> change, Action done)
    {
        bench.Change(change);
        done();
    }

    private sealed record Kind(string Name, string Scheme, string Form);
}
