using ScreeningKiosk.Analysis.FieldCheck;

namespace ScreeningKiosk.Analysis.Findings;

/// <summary>What the field check shows alone. <see cref="SidePattern"/> then reads it with the search tasks.</summary>
internal static class FieldFinding
{
    private const string Extinction = "Of two dots at once, one on each side, only one was reported (extinction)";

    public static Finding Of(FieldResult? result, KnownFacts known)
    {
        if (result is null || result.Answers == 0)
        {
            return Finding.NotTried(Domain.Field, result);
        }

        if (FieldReading.WhyUnusable(result) is { } why)
        {
            return new Finding(Domain.Field, FindingStatus.Withheld, $"Cannot be judged: {why}");
        }

        var reading = FieldReading.Of(result);
        string[] doubts = [.. Doubts(result, reading, known)];
        bool isWhole = reading.Pattern == FieldPattern.Whole;
        bool extinguishes = FieldReading.ShowsExtinction(result);
        string headline = isWhole && extinguishes ? Extinction : Headline(reading);
        FindingStatus status = FindingStatus.Inconclusive;
        if (doubts.Length == 0 && reading.IsLoss)
        {
            status = FindingStatus.Flagged;
        }
        else if (doubts.Length == 0 && isWhole && !extinguishes)
        {
            status = FindingStatus.NotShown;
        }

        return new Finding(Domain.Field, status, headline)
        {
            Side = reading.Side,
            Detail = Words.Join(
                $"Lone dots seen: {result.On(Side.Left).Text()} on the left, {result.On(Side.Right).Text()} on the right.",
                extinguishes && !isWhole ? $"{Extinction}." : null,
                $"It is no perimetry, and reaches {result.Places.Max(place => place.DistanceDeg()):0}°."
            ),
            Cautions = [.. doubts, .. Cautions(result, known)],
            Lead = reading.Side is not null || extinguishes ? $"{headline}." : null,
        };
    }

    private static string Headline(FieldReading reading)
    {
        string side = reading.Side is { } named ? Words.Of(named) : "";
        return reading.Pattern switch
        {
            FieldPattern.Whole => "Lone dots were seen in all four quadrants",
            FieldPattern.HalfLost => $"Dots on the {side} were not seen",
            FieldPattern.QuarterLost => $"Dots at the {(reading.Upper ? "upper" : "lower")} {side} were not seen",
            FieldPattern.OuterLost => $"The outer dots on the {side} were often not seen",
            _ => reading.Side is null ? "Some dots were not seen, in no clear pattern" : $"More dots were missed on the {side}",
        };
    }

    /// <summary>Each of these keeps the row from a verdict.</summary>
    private static IEnumerable<string> Doubts(FieldResult result, FieldReading reading, KnownFacts known)
    {
        if (reading.IsLoss)
        {
            yield break;
        }

        if (!FieldReading.LookedAtMiddle(result))
        {
            yield return "The gaze may not have stayed in the middle, which can hide a defect.";
        }

        if (known.FieldDefect > Affected.None)
        {
            yield return "A field defect is on record, and this check can miss one.";
        }
    }

    private static IEnumerable<string> Cautions(FieldResult result, KnownFacts known)
    {
        // Ours: more than a slip of the finger.
        const int oftenDouble = 3;
        if (result.SeenDouble >= oftenDouble)
        {
            yield return $"One dot was reported as two {result.SeenDouble} times: double vision, or trouble with the answers.";
        }

        if (known.HasEyePalsy())
        {
            yield return "An eye palsy is on record, so the eyes may not have been on the middle.";
        }
    }
}
