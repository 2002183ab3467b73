using ScreeningKiosk.Analysis.FieldCheck;

namespace ScreeningKiosk.Analysis.Findings;

/// <summary>What the field check shows alone. <see cref="SidePattern"/> then reads it with the search tasks.</summary>
internal static class FieldFinding
{
    private const string Extinction = "Of two dots at once, one on each side, only one was reported (extinction)";

    public static Finding Of(FieldResult? result, FieldResult[] others, KnownFacts known)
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
        string[] doubts = [.. Doubts(result, reading, known), .. Contradictions(result, others)];
        bool isWhole = reading.Pattern == FieldPattern.Whole;
        bool extinguishes = FieldReading.ShowsExtinction(result);
        string headline = isWhole && extinguishes ? Extinction : Headline(reading);
        FindingStatus status = FindingStatus.Inconclusive;
        bool isSound = doubts.Length == 0 && !result.PracticeFailed;
        if (isSound && reading.IsLoss)
        {
            status = FindingStatus.Flagged;
        }
        else if (isSound && isWhole && !extinguishes)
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
            Lead = Contradictions(result, others).Any()
                ? "Two field checks disagree, so the visual field is not settled."
                : LeadOf(result, reading, headline),
        };
    }

    /// <summary>A sentence for each other attempt that saw a loss where this one did not, or the reverse.</summary>
    public static IEnumerable<string> Contradictions(FieldResult result, FieldResult[] others)
    {
        static Side? LossOf(FieldResult attempt) => FieldReading.Of(attempt) is { IsLoss: true } reading ? reading.Side : null;
        return from other in others
            where FieldReading.WhyUnusable(other) is null && LossOf(other) != LossOf(result)
            where LossOf(other) is not null || FieldReading.Of(other).Side != LossOf(result)
            select $"In another attempt {other.On(Side.Left).Text()} were seen on the left, and {other.On(Side.Right).Text()} on the right.";
    }

    private static string? LeadOf(FieldResult result, FieldReading reading, string headline)
    {
        // Ours: more than lapses would give.
        const double manyMissedShare = 0.3;
        bool manyWereMissed = 1 - result.Where(_ => true).Share() >= manyMissedShare;
        return reading.Side is not null || manyWereMissed || FieldReading.ShowsExtinction(result) ? $"{headline}." : null;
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
            FieldPattern.LevelLost => $"Dots {(reading.Upper ? "above" : "below")} the middle were not seen, on either side",
            FieldPattern.RimLost => "The outer dots were not seen, on either side",
            _ => reading.Side is null ? "Some dots were not seen, on no one side" : $"More dots were missed on the {side}",
        };
    }

    /// <summary>Each of these keeps the row from a verdict.</summary>
    private static IEnumerable<string> Doubts(FieldResult result, FieldReading reading, KnownFacts known)
    {
        if (!FieldReading.LookedAtMiddle(result))
        {
            yield return "The gaze may not have stayed in the middle, which can hide or mimic a defect.";
        }

        if (known.FieldDefect <= Affected.None)
        {
            yield break;
        }

        if (!reading.IsLoss)
        {
            yield return "A field defect is on record, and this check can miss one.";
        }
        else if (!known.HasFieldDefect(reading.Side!.Value))
        {
            yield return "The field defect on record is on the other side.";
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
