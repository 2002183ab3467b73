using ScreeningKiosk.Bridge;
using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Screens;
using ScreeningKiosk.Station;

namespace ScreeningKiosk.App.Kiosk;

/// <summary>Choosing the tracker and the hand, with a live test.</summary>
internal sealed class DeviceSetup(Workstation bench, StationStatus status, Action<IScreen> show)
{
    private const double TailMs = 1000;

    private readonly AddressEditor editor = new(bench, show);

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

            if (AddressEditor.Row(ui, 42, status.Tracker))
            {
                Pick(
                    "Eye tracker",
                    new("None", () => editor.Set(settings => settings with { Tracker = Drivers.None }, Again)),
                    DeviceRole.Tracker,
                    bench.Settings.Tracker,
                    (settings, address) => settings with { Tracker = address },
                    Again
                );
            }
            else if (AddressEditor.Row(ui, 70, status.Hand))
            {
                Pick(
                    "Hand",
                    new("Touch, pen or mouse", () => editor.Set(settings => settings with { Hand = Drivers.Pointer }, Again)),
                    DeviceRole.Hand,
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

    private void Pick(
        Phrase title,
        Choice plain,
        DeviceRole role,
        string present,
        Func<StationSettings, string, StationSettings> with,
        Action done
    ) =>
        show(
            new ListScreen(
                title,
                [
                    plain,
                    .. Drivers
                        .For(role)
                        .Select(driver => new Choice(Phrase.Verbatim(driver.Brand), () =>
                            editor.Ask(
                                Phrase.Verbatim(driver.Brand),
                                present.StartsWith($"{driver.Scheme}://", StringComparison.Ordinal)
                                    ? present
                                    : $"{driver.Scheme}://",
                                $"{driver.Scheme}://{driver.Example}",
                                with,
                                done
                            )
                        )),
                ],
                done
            )
        );
}
