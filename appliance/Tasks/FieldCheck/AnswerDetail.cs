namespace ScreeningKiosk.Tasks.FieldCheck;

/// <summary>The detail of an answer. Its text is what is stored.</summary>
internal readonly record struct AnswerDetail(int Dots, GazeAtFlash Gaze)
{
    public static AnswerDetail Of(TaskEvent entry) =>
        entry.Number("dots") is 0 or 1 or 2
            ? new((int)entry.Number("dots"), entry.Choice<GazeAtFlash>("gaze"))
            : throw Details.Missing(entry, "dots");

    public string Text() => $"dots={Dots} gaze={Gaze}";
}
