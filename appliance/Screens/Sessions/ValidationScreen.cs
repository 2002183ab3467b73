using ScreeningKiosk.Analysis.Calibration;
using ScreeningKiosk.Reports.Drawing;

namespace ScreeningKiosk.Screens;

/// <summary>Accuracy, precision and data loss at each point, laid out as the points were.</summary>
/// <param name="calibrated">Whether the calibration before it went through.</param>
internal sealed class ValidationScreen(GazeValidation validation, bool calibrated, params Choice[] choices) : IScreen
{
    private const double ReadingMs = 6000;

    private static readonly Box Map = new(20, 58, 360, 126);

    private double? shownMs;
    private bool isHeld;

    /// <summary>For a good result, which needs no touch: it is called after a few seconds, unless someone stays to look.</summary>
    public Action? GoOn { get; init; }

    public bool KnowsOfPalsy { get; init; }

    public static Phrase Label(Eyes eyes) =>
        eyes switch
        {
            Eyes.Left => "Left eye only",
            Eyes.Right => "Right eye only",
            _ => "Both eyes",
        };

    public void Frame(Ui ui)
    {
        ui.Heading(Validator.IsGood(validation) ? "The eye tracker is accurate" : "The eye tracker could be better");
        ui.Paragraph(
            Phrase.Verbatim(string.Join(' ', Summary().OfType<Phrase>().Select(ui.Language.Say))),
            new Box(20, 38, 360, 18),
            Ui.Hint with
            {
                Size = 5.2,
            }
        );
        ui.Card(Map);
        double widthMm = Math.Max(1, validation.Points.Max(point => Math.Abs(point.XMm)));
        double heightMm = Math.Max(1, validation.Points.Max(point => Math.Abs(point.YMm)));
        foreach (ValidationPoint point in validation.Points)
        {
            DrawPoint(ui, Map.MidX + 122 * point.XMm / widthMm, Map.MidY - 40 * point.YMm / heightMm, point);
        }

        shownMs ??= ui.NowMs;
        isHeld |= ui.Input.Keys.Count > 0 || ui.Input.Pointers.Exists(pointer => pointer.Action != PointerAction.Move);
        if (GoOn is not null && !isHeld)
        {
            double leftMs = ReadingMs - (ui.NowMs - shownMs.Value);
            ui.Text(
                $"Going on in {Math.Ceiling(leftMs / 1000):0} s. Touch to stay.",
                Grid.Heading with
                {
                    Left = 260,
                    Width = 120,
                },
                Ui.Hint.Right
            );
            if (leftMs <= 0)
            {
                isHeld = true;
                GoOn();
                return;
            }
        }

        ui.Choices(choices);
    }

    private static void DrawPoint(Ui ui, double x, double y, ValidationPoint point)
    {
        bool good = point.AccuracyDeg <= Validator.GoodDeg;
        Phrase headline = point.AccuracyDeg is { } accuracy
            ? Phrase.Of($"{(good ? '✓' : '!')} {accuracy:0.0}° off")
            : "Not looked at";
        Phrase detail = point.PrecisionDeg is { } noise
            ? Phrase.Of($"precision {noise:0.00}°, {point.LostShare * 100:0}% lost")
            : Phrase.Of($"{point.LostShare * 100:0}% lost");
        ui.Text(headline, new Box(x - 55, y - 13, 110, 9), Ui.Body.Strong.Centred.In(good ? Palette.Good : Palette.Caution));
        ui.Text(detail, new Box(x - 55, y - 3, 110, 8), Ui.Hint.Centred);
        if (point is { LeftEyeDeg: { } left, RightEyeDeg: { } right })
        {
            ui.Text($"left eye {left:0.0}°, right eye {right:0.0}°", new Box(x - 55, y + 5, 110, 8), Ui.Hint.Centred);
        }
    }

    private Phrase? Advice()
    {
        if (Validator.Suggested(validation) is not null)
        {
            return "The two eyes disagree, as with a squint. Use the better one alone.";
        }

        if (KnowsOfPalsy)
        {
            return "One eye has a known palsy. Use the other alone.";
        }

        return validation.Missed() > 0 ? Phrase.Of("If the patient cannot find some points, retry nearer the centre.") : null;
    }

    private Phrase?[] Summary() =>
        [
            calibrated ? null : Phrase.Of("The calibration did not go through, so the one before it is still in use."),
            validation.AccuracyDeg() is { } accuracy ? Phrase.Of($"Mean error {accuracy:0.0}°.") : null,
            validation.Eyes is Eyes.Left or Eyes.Right ? Phrase.Of($"{Label(validation.Eyes.Value)}.") : null,
            Advice(),
            "The test can go on in any case.",
        ];
}
