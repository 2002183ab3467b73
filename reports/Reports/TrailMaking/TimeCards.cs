using ScreeningKiosk.Analysis;
using ScreeningKiosk.Analysis.TrailMaking;
using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Reports.Layout;
using ScreeningKiosk.Tasks.TrailMaking;

namespace ScreeningKiosk.Reports.TrailMaking;

/// <summary>Each part's time and errors, with its paper-form percentile band.</summary>
internal static class TimeCards
{
    private const int Deciles = 10;

    public static void Add(PageFlow flow, SessionResults results)
    {
        TrailMakingResult? a = results.PartA();
        TrailMakingResult? b = results.PartB();
        Visit? visit = results.Session?.Visit;
        bool hasLetters = b?.Task != TrailParts.BCircles;
        flow.Block(35, box =>
        {
            Draw(flow, box.Column(0, 2, gap: 5), "Part A: numbers", a, visit);
            Draw(flow, box.Column(1, 2, gap: 5), hasLetters ? "Part B: numbers and letters" : "Part B without letters", b, visit);
        });
        flow.Gap(2);
        flow.Paragraph(hasLetters ? TrailWords.Contrast(PartContrast.Of(results)) : TrailWords.WithoutLetters, Styles.Body);
        if ((PaperFormNorms.Band(a, visit) ?? PaperFormNorms.Band(b, visit)) is { } band)
        {
            flow.Paragraph(
                $"The bands are for the paper form (Tombaugh 2004; {band.Group}; n = {band.GroupSize}). They are not validated for this kiosk, "
                    + "and they flatter, since our part B is shorter than the paper form's. Only a low band means anything: it is slow.",
                Styles.Small
            );
        }
    }

    private static void Draw(PageFlow flow, Box card, string title, TrailMakingResult? part, Visit? visit)
    {
        Painter painter = flow.Painter;
        Box inside = card.Inset(4, 3);
        painter.Fill(card, Palette.Wash, 2);
        painter.Text(flow.Say(title), inside.Left, inside.Top + 1.8, Styles.Body.Strong);
        painter.Text(part?.Form is { } form ? flow.Say($"form {form}") : "", inside.Right, inside.Top + 1.8, Styles.Small.Right);
        painter.Text(
            flow.Say(TrailWords.Time(part)),
            inside.Left,
            inside.Top + 10.5,
            part?.Completed == true ? Styles.Figure : Styles.Title
        );
        painter.Text(flow.Say(TrailWords.Errors(part)), inside.Right, inside.Top + 11.5, Styles.Heading.In(Palette.Ink).Right);
        var below = new Box(inside.Left, inside.Top + 16.5, inside.Width, 4);
        if (PaperFormNorms.Band(part, visit) is { } band)
        {
            painter.Fit(flow.Say($"Paper-form percentile: {TrailWords.Band(band)}"), below, Styles.Cell);
            DrawStrip(flow, below with { Top = below.Bottom + 1.2, Height = 3 }, band);
        }
        else if (part is not null)
        {
            painter.Paragraph(flow.Say(WhyNoBand(part, visit)), below, Styles.Cell.In(Palette.Muted));
        }
    }

    private static string WhyNoBand(TrailMakingResult part, Visit? visit) =>
        !part.Completed ? TrailWords.Progress(part)
        : part.SoundTimeS() is null ? "The time is approximate, so there is no percentile. See page 1."
        : part.Task == TrailParts.BCircles ? "No percentile: this form has no paper version."
        : part.Figures.Targets.Count != TrailParts.TargetCount ? "No percentile: the paper form has 25 targets."
        : visit is null ? "No percentile: the patient's age is not known."
        : $"No percentile: the paper-form table covers ages {PaperFormNorms.YoungestYears} to {PaperFormNorms.OldestYears}.";

    private static void DrawStrip(PageFlow flow, Box strip, PercentileBand band)
    {
        Painter painter = flow.Painter;
        for (int decile = 0; decile < Deciles; decile++)
        {
            bool holds = decile * Deciles >= band.From && decile * Deciles < band.To;
            painter.Fill(strip.Column(decile, Deciles, gap: 0.5), holds ? Palette.Accent : Palette.Rule, 0.5);
        }

        painter.Text(flow.Say("slower"), strip.Left, strip.Bottom + 2.4, Styles.Tiny);
        painter.Text(flow.Say("50th"), strip.MidX, strip.Bottom + 2.4, Styles.Tiny.Centred);
        painter.Text(flow.Say("faster"), strip.Right, strip.Bottom + 2.4, Styles.Tiny.Right);
    }
}
