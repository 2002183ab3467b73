using ScreeningKiosk.Analysis;
using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Reports.Layout;

namespace ScreeningKiosk.Reports.Overview;

/// <summary>Who was tested, when, and with which hand.</summary>
internal static class ReportHeader
{
    public const string Title = "Screening report";

    public static void Add(PageFlow flow, SessionResults results)
    {
        flow.Title(Title, results.Session?.Circumstances.Clinic ?? "");
        if (results.Session is not { Visit: var visit } session)
        {
            flow.Paragraph("Made from a recording folder, which holds no patient details.", Styles.Body);
            return;
        }

        if (visit.Name.Length > 0)
        {
            flow.Verbatim(visit.Name, Styles.Title with { Size = visit.Name.Length > 50 ? 3.6 : 4.8 });
            flow.Gap(1);
        }

        AddFacts(
            flow,
            ("Patient ID", visit.PatientId, 0.35),
            ("Date", $"{session.Started:yyyy-MM-dd HH:mm}", 0.23),
            ("Age", $"{visit.AgeYears}", 0.11),
            ("Education", flow.Say($"{visit.EducationYears} years"), 0.17),
            ("Hand used", flow.Say($"{visit.Hand}"), 0.14)
        );
        List<string> background = [.. Background(session).OfType<string>().Select(flow.Say)];
        if (session.Circumstances.Technician is { Length: > 0 } technician)
        {
            background.Add($"{flow.Say("Tested by")} {technician}");
        }

        if (background.Count > 0)
        {
            flow.Verbatim(string.Join(" · ", background), Styles.Small);
        }

        foreach (string warning in Warnings(results, session).OfType<string>())
        {
            flow.Paragraph(warning, Styles.Body.Strong.In(Palette.Caution));
        }
    }

    private static string?[] Background(SessionInfo session) =>
        [
            session.Visit.Born is { } born ? $"Born {born:yyyy-MM-dd}" : null,
            session.Visit.Lesion switch
            {
                LesionSide.Unknown => null,
                LesionSide.Both => "Lesion in both hemispheres",
                LesionSide side => $"Lesion in the {side.ToString().ToLowerInvariant()} hemisphere",
            },
            .. Known(session.Visit.Known, session.Started),
            session.Visit.Glasses ? "Wore glasses" : null,
            Language.Of(session.Visit.Language) is var language && language != Language.English
                ? $"Instructed in {language.EnglishName} (not yet clinically reviewed)"
                : null,
            session.Visit.HealthyControl ? "Healthy control" : null,
            session.Circumstances.Consent is { } by ? $"Consent by the {by.ToString().ToLowerInvariant()}" : null,
        ];

    private static string?[] Known(KnownFacts known, DateTimeOffset started)
    {
        static string? Sided(string what, Affected affected) =>
            affected > Affected.None ? $"{what}: {affected.ToString().ToLowerInvariant()}" : null;
        return
        [
            known.DaysSinceStroke(started) is { } days ? $"{Words.Count(days, "day")} after the stroke" : null,
            known.DominantHand is { } hand ? $"{hand}-handed" : null,
            Sided("Weak side", known.WeakSide),
            Sided("Known field defect", known.FieldDefect),
            known.Aphasia == true ? "Aphasia" : null,
            Sided("Eye palsy", known.EyePalsy),
        ];
    }

    private static string?[] Warnings(SessionResults results, SessionInfo session) =>
        [
            session.Status switch
            {
                SessionStatus.Stopped => $"This session was ended early.{(results.Tasks.Count > 0 ? "" : " No task was run.")}",
                SessionStatus.Unfinished =>
                    $"This session was cut off before its end.{(results.Tasks.Count > 0 ? "" : " No task was run.")}",
                _ => null,
            },
            Fonts.CanDraw(
                session.Visit.Name
                    + session.Visit.PatientId
                    + session.Notes
                    + session.Circumstances.Technician
                    + session.Circumstances.Clinic
            )
                ? null
                : "A font is missing on this station, so some characters of a name or the notes are not shown correctly.",
        ];

    private static void AddFacts(PageFlow flow, params (string Label, string Value, double Share)[] facts) =>
        flow.Block(10, box =>
        {
            double left = box.Left;
            foreach ((string label, string value, double share) in facts)
            {
                flow.Painter.Text(flow.Say(label), left, box.Top + 1.8, Styles.Small);
                flow.Painter.Fit(value, new Box(left, box.Top + 3.8, share * box.Width - 3, 5), Styles.Heading.In(Palette.Ink));
                left += share * box.Width;
            }
        });
}
