using ScreeningKiosk.Analysis.TrailMaking;

namespace ScreeningKiosk.Analysis.Findings;

/// <summary>The sentences under a part's headline. Each is null if there is nothing to say.</summary>
internal static class TrailDetails
{
    public static string? Errors(TrailMakingResult part)
    {
        string? kinds = part is { ReachingErrors: > 0, SetLossErrors: { } setLoss }
            ? $"Errors: {setLoss} of set loss (not alternating), {part.SequenceErrors} of sequence."
            : null;
        string? returns = part.ReturnsToFinished is > 0 and var count
            ? $"{Words.Count(count, "return")} to a finished circle, not counted as errors."
            : null;
        return Words.Join(kinds, returns);
    }

    public static string ErrorsInPlainWords(TrailMakingResult part)
    {
        string errors = Words.Count(part.ReachingErrors ?? 0, "error");
        if (part.SetLossErrors == part.ReachingErrors)
        {
            return $"{errors}, all from not alternating";
        }

        return 2 * part.SetLossErrors > part.ReachingErrors ? $"{errors}, most from not alternating" : errors;
    }

    public static string? BeyondArm(double? beyondS) =>
        beyondS switch
        {
            null => null,
            < 0.5 => "That is no longer than the arm alone needs.",
            _ => $"That is {beyondS:0} s beyond what the arm needs.",
        };

    public static string? Split(TrailMakingResult part)
    {
        string doubt = part.Quality.GetValueOrDefault(Measure.SearchingTime)?.Grade == Grade.Doubtful ? " (doubtful gaze)" : "";
        if (part.TimeSplit is { } split)
        {
            return $"Searching took {split.SearchingS:0} s, moving {split.MovingS:0} s and dwelling {split.DwellingS:0} s{doubt}.";
        }

        return part.SearchingTimeS is { } searchingS ? $"Searching took {searchingS:0} s{doubt}." : null;
    }

    public static string? Contrast(PartContrast contrast) =>
        contrast is { BMinusAS: { } more, BOverA: { } ratio }
            ? $"B\u00A0−\u00A0A\u00A0=\u00A0{more:0.0;−0.0}\u00A0s, B/A\u00A0=\u00A0{ratio:0.00}."
            : null;
}
