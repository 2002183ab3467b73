using ScreeningKiosk.Reports.Drawing;

namespace ScreeningKiosk.Screens;

/// <summary>The parts that screens are made of. Each draws itself and answers for its touches.</summary>
internal static class Controls
{
    public const double FingerMm = 15;

    private const double Corner = 3;

    /// <summary>Under the status bar.</summary>
    public static void Heading(this Ui ui, Phrase text) => ui.Text(text, new Box(20, 23, 360, 13), Ui.Title with { Size = 9.5 });

    public static void Label(this Ui ui, Phrase text, Box above) =>
        ui.Text(text, above with { Top = above.Top - 8, Height = 7 }, Ui.Hint.Strong);

    public static bool Button(this Ui ui, Box box, Phrase label, bool primary = false, Key? key = null)
    {
        bool held = ui.Drag(box) is not null;
        ui.Painter.Fill(
            box,
            primary
                ? held
                    ? Palette.Ink
                    : Palette.Accent
                : held
                    ? Palette.AccentWash
                    : Palette.White,
            Corner
        );
        if (!primary)
        {
            ui.Painter.Outline(box, Palette.Muted, 0.35, Corner);
        }

        ui.Paragraph(label, box.Inset(2.5, 1), Ui.Body.Strong.Centred.In(primary ? Palette.White : Palette.Ink), inMiddle: true);
        return ui.Clicked(box) || (key is { } shortcut && ui.Took(shortcut));
    }

    /// <summary>The patient's one button: in the middle, and large enough for a finger on any screen.</summary>
    public static bool PatientButton(this Ui ui, Phrase label)
    {
        double height = Math.Max(28, FingerMm / ui.MmPerUnit);
        return ui.Button(new Box(145, 192 - height / 2, 110, height), label, primary: true, Key.Enter) || ui.Took(Key.Space);
    }

    /// <summary>A row of buttons along the bottom, for the choices now on offer. The first is the usual one, and Enter takes it if it has any key.</summary>
    public static void Choices(this Ui ui, params Choice[] choices)
    {
        Choice[] offered = Array.FindAll(choices, choice => choice.IsOffered?.Invoke() != false);
        double width = Math.Min(360, 110 * offered.Length);
        var row = new Box(Ui.Stage.MidX - width / 2, 192, width, 26);
        Choice? chosen = null;
        foreach ((int index, Choice choice) in offered.Index())
        {
            bool isUsual = index == 0 && choice.Key is not (null or Key.Escape);
            bool pressed = ui.Button(row.Column(index, offered.Length, gap: 5), choice.Label, isUsual, choice.Key);
            chosen = pressed || (isUsual && ui.Took(Key.Enter)) ? choice : chosen;
        }

        chosen?.Act();
    }

    /// <summary>A labelled row of answers, of which one is ticked. The result is the one now chosen.</summary>
    public static T Options<T>(this Ui ui, Box box, Phrase label, T chosen, params (T Value, Phrase Name)[] options)
    {
        ui.Label(label, box);
        T before = chosen;
        foreach ((int index, (T value, Phrase name)) in options.Index())
        {
            bool isChosen = EqualityComparer<T>.Default.Equals(value, before);
            chosen = ui.Button(box.Column(index, options.Length, gap: 2), isChosen ? Phrase.Of($"✓ {name}") : name, isChosen)
                ? value
                : chosen;
        }

        return chosen;
    }

    public static bool YesOrNo(this Ui ui, Box box, Phrase label, bool chosen) =>
        ui.Options(box, label, chosen, (false, "No"), (true, "Yes"));

    public static string Languages(this Ui ui, Box box, Phrase label, string code) =>
        ui.Options(box, label, code, [.. Language.All.Select(language => (language.Code, Phrase.Verbatim(language.OwnName)))]);

    /// <summary>A value between a minus and a plus. The result is −1, 0 or 1.</summary>
    public static int Stepper(this Ui ui, Box box, Phrase label, Phrase value)
    {
        ui.Label(label, box);
        ui.Text(value, box.Column(1, 3, gap: 2), Ui.Body.Strong.Centred);
        return (ui.Button(box.Column(2, 3, gap: 2), "+") ? 1 : 0) - (ui.Button(box.Column(0, 3, gap: 2), "−") ? 1 : 0);
    }

    public static void Card(this Ui ui, Box box)
    {
        ui.Painter.Fill(box, Palette.White, Corner);
        ui.Painter.Outline(box, Palette.Rule, 0.35, Corner);
    }

    /// <summary>A strip at the very top of the display, clear of the targets.</summary>
    public static void Banner(this Ui ui, Phrase text, bool isLower = false)
    {
        ui.UseStage();
        TextStyle style = Ui.Hint.Strong.Centred.In(Palette.Caution);
        string words = ui.StaffLanguage.Say(text);
        double width = Math.Min(Ui.Stage.Width, ui.Painter.Measure(words, style) + 12);
        var strip = new Box(Ui.Stage.MidX - width / 2, ui.Display.Top + (isLower ? 10 : 1), width, 8);
        ui.Painter.Fill(strip, Palette.CautionWash, 2);
        ui.Painter.Fit(words, strip.Inset(3, 0), style);
    }
}
