using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Screens;
using ScreeningKiosk.Station;
using ScreeningKiosk.Tasks;
using ScreeningKiosk.Tasks.TrailMaking;

namespace ScreeningKiosk.App.Kiosk;

/// <summary>The size of the patient's screen, and where the eye is.</summary>
internal sealed class ScreenSetup(Workstation bench, Action<IScreen> show)
{
    // ISO/IEC 7810 ID-1.
    private const double CardWidthMm = 85.6;
    private const double CardHeightMm = 53.98;
    private const double CardCornerMm = 3.18;

    private const double SmallestWidthMm = 190;
    private const double LargestWidthMm = 1900;
    private const double StepMm = 10;

    private static readonly (string Label, double Factor)[] Nudges =
    [
        ("− −", 1.05),
        ("−", 1.004),
        ("+", 1 / 1.004),
        ("+ +", 1 / 1.05),
    ];

    public void Measure(Action next, Action back)
    {
        Display display = bench.Display;
        ViewingGeometry before = bench.Settings.GeometryOf(display.Px, shareOfDisplay: 1);
        double widthMm = before.WidthMm;
        ViewingGeometry Measured() =>
            before with
            {
                WidthMm = Math.Round(widthMm),
                HeightMm = Math.Round(before.HeightMm * widthMm / before.WidthMm),
            };
        void Draw(Ui ui)
        {
            ui.Paragraph(
                "Hold a bank card against the blue shape. Change the shape until the card just covers it.",
                new Box(20, 40, 150, 44),
                Ui.Body
            );
            foreach ((int index, (string label, double factor)) in Nudges.Index())
            {
                bool pressed = ui.Button(new Box(20, 90, 150, 24).Column(index, Nudges.Length, gap: 2), label);
                widthMm = pressed ? Math.Clamp(widthMm * factor, SmallestWidthMm, LargestWidthMm) : widthMm;
            }

            ui.Text(
                $"The picture is {Measured().WidthMm} × {Measured().HeightMm} mm.",
                new Box(20, 120, 150, 10),
                Ui.Body.Strong
            );
            bool isSmall =
                2 * TrailForms.Create(new ProtocolStep(TrailParts.A, Practice: false), 0, Measured()).Targets[0].RadiusMm
                < Controls.FingerMm;
            ui.Paragraph(
                isSmall
                    ? "On this screen the targets are under 15 mm, which is small for a finger. A 24-inch screen is best."
                    : "",
                new Box(20, 136, 150, 40),
                Ui.Hint.Strong.In(Palette.Caution)
            );
            double unitsPerMm = before.WidthMm / widthMm / ui.MmPerUnit;
            ui.Painter.Fill(
                new Box(285, 112, 0, 0).Inset(-CardWidthMm / 2 * unitsPerMm, -CardHeightMm / 2 * unitsPerMm),
                Palette.Accent,
                CardCornerMm * unitsPerMm
            );
        }

        void Save()
        {
            bench.Change(settings =>
                settings with
                {
                    SurfaceMm = [Measured().WidthMm, Measured().HeightMm],
                    MeasuredPx = [display.Px.Width, display.Px.Height],
                }
            );
            next();
        }

        show(new PanelScreen("Screen size", Draw, new Choice("Next", Save, Key.Enter), Choice.Back(back)) { ForPatient = true });
    }

    public void Seat(Action next, Action back)
    {
        (Vector3D eye, Mirror mirror) = (bench.Settings.Geometry().EyeMm, bench.Settings.Mirror);
        void Draw(Ui ui)
        {
            bool wasTable = eye.Y != 0;
            bool isTable = ui.Options(
                new Box(20, 48, 360, 22),
                "The patient looks at",
                wasTable,
                (false, "An upright screen"),
                (true, "A table, as on a robot")
            );
            eye =
                isTable == wasTable ? eye
                : isTable ? new Vector3D(0, -400, 330)
                : ViewingGeometry.Reference.EyeMm;
            var row = new Box(20, 94, 360, 22);
            int up = ui.Stepper(
                row.Column(0, 2, gap: 8),
                isTable ? "Height of the eyes above the picture" : "From the eyes to the screen",
                $"{eye.Z / 10:0} cm"
            );
            int away = isTable
                ? ui.Stepper(row.Column(1, 2, gap: 8), "Along the table to the picture's centre", $"{-eye.Y / 10:0} cm")
                : 0;
            eye = new Vector3D(
                eye.X,
                isTable ? Math.Clamp(eye.Y - away * StepMm, -2000, -StepMm) : 0,
                Math.Clamp(eye.Z + up * StepMm, 100, 2000)
            );
            mirror = ui.Options(
                new Box(20, 140, 360, 22),
                "Flip the picture, for a screen seen in a mirror",
                mirror,
                (Mirror.None, "No"),
                (Mirror.Horizontal, "Left to right"),
                (Mirror.Vertical, "Top to bottom"),
                (Mirror.Both, "Both")
            );
        }

        void Save()
        {
            bench.Change(settings => settings with { EyeMm = [eye.X, eye.Y, eye.Z], Mirror = mirror });
            next();
        }

        show(new PanelScreen("Seating", Draw, new Choice("Next", Save, Key.Enter), Choice.Back(back)));
    }
}
