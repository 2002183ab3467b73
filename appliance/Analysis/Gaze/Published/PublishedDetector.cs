namespace ScreeningKiosk.Analysis.Gaze.Published;

/// <summary>Fixations and saccades after Singh, Perry and Herter 2016 and Singh et al. 2017. docs/methods.md lists the departures.</summary>
internal sealed class PublishedDetector : IGazeDetector
{
    private const double AccelerationDegS2 = 6000;
    private const double ShortestSaccadeMs = 5;
    private const double ShortestFixationMs = 40;

    // Ours: at low rates a saccade shows only as a change in step from one sample to the next.
    private const double SmallestChangeOfStepDeg = 0.2;

    public string Name => "published";

    public List<GazeEvent> Detect(ReadOnlySpan<Sample> samples, ViewingGeometry geometry)
    {
        var trace = new GazeTrace(samples, geometry);
        var motion = new Kinematics(trace);
        double threshold = SpeedThreshold.From(
            trace.Stretches.SelectMany(stretch => Peaks(motion.SpeedDegS, stretch)).Select(peak => motion.SpeedDegS[peak])
        );
        var labels = new GazeLabel[trace.Count];
        Array.Fill(labels, GazeLabel.Lost);
        foreach (Stretch stretch in trace.Stretches)
        {
            labels.AsSpan(stretch.Start, stretch.Length).Fill(GazeLabel.Fixation);
            MarkSaccades(trace, motion, stretch, threshold, labels);
            SettleEdges(trace, stretch, labels);
        }

        return EventBuilder.Build(trace, labels, motion.UnfilteredSpeedDegS, fixation =>
            ConvexHull.Centroid([.. Enumerable.Range(fixation.Start, fixation.Length).Select(index => trace[index])])
        );
    }

    private static IEnumerable<int> Peaks(double[] speed, Stretch stretch) =>
        Enumerable
            .Range(stretch.Start + 1, Math.Max(0, stretch.Length - 2))
            .Where(i => speed[i] > speed[i - 1] && speed[i] >= speed[i + 1]);

    private static void MarkSaccades(GazeTrace trace, Kinematics motion, Stretch stretch, double threshold, GazeLabel[] labels)
    {
        double accelerationNeeded = Math.Min(AccelerationDegS2, SmallestChangeOfStepDeg * Math.Pow(1000 / trace.IntervalMs, 2));
        int previousEnd = stretch.Start;
        foreach (int peak in Peaks(motion.SpeedDegS, stretch))
        {
            if (peak < previousEnd || motion.SpeedDegS[peak] <= threshold)
            {
                continue;
            }

            int onset = Inflection(motion, peak, step: -1, limit: previousEnd);
            int leadIn = Math.Max(stretch.Start, onset - trace.SamplesIn(ShortestSaccadeMs));
            if (
                !Enumerable
                    .Range(leadIn, peak - leadIn + 1)
                    .Any(i => motion.UnfilteredAccelerationDegS2(stretch, i) > accelerationNeeded)
            )
            {
                continue;
            }

            int end = FirstCalm(trace, motion, Inflection(motion, peak, step: 1, limit: stretch.End - 1), stretch.End, threshold);
            if ((end - onset) * trace.IntervalMs >= ShortestSaccadeMs)
            {
                labels.AsSpan(onset, end - onset).Fill(GazeLabel.Saccade);
                previousEnd = end;
            }
        }
    }

    /// <summary>The first point beside a peak at which the speed curve is steepest.</summary>
    private static int Inflection(Kinematics motion, int peak, int step, int limit)
    {
        int at = peak;
        while (at != limit && step * motion.AccelerationDegS2[at + step] < step * motion.AccelerationDegS2[at])
        {
            at += step;
        }

        return at;
    }

    /// <summary>The first sample from which speed and acceleration stay below their thresholds for 40 ms.</summary>
    private static int FirstCalm(GazeTrace trace, Kinematics motion, int from, int end, double threshold)
    {
        int calmFrom = from;
        for (int i = from; i < end && (i - calmFrom) * trace.IntervalMs < ShortestFixationMs; i++)
        {
            if (motion.SpeedDegS[i] >= threshold || Math.Abs(motion.AccelerationDegS2[i]) >= AccelerationDegS2)
            {
                calmFrom = i + 1;
            }
        }

        return calmFrom;
    }

    /// <summary>Drops fixations that are too short. Movement that runs into lost data is the eyelid, and is lost too.</summary>
    private static void SettleEdges(GazeTrace trace, Stretch stretch, GazeLabel[] labels)
    {
        Span<GazeLabel> own = labels.AsSpan(stretch.Start, stretch.Length);
        for (int start = 0, length; start < own.Length; start += length)
        {
            length = own[start..].IndexOfAnyExcept(own[start]) is > 0 and var run ? run : own.Length - start;
            if (own[start] == GazeLabel.Fixation && length * trace.IntervalMs < ShortestFixationMs - 0.01)
            {
                own.Slice(start, length).Fill(GazeLabel.Unclassified);
            }
        }

        int first = own.IndexOf(GazeLabel.Fixation);
        int last = own.LastIndexOf(GazeLabel.Fixation);
        if (stretch.Start > 0)
        {
            own[..(first < 0 ? own.Length : first)].Fill(GazeLabel.Lost);
        }

        if (stretch.End < trace.Count)
        {
            own[(last + 1)..].Fill(GazeLabel.Lost);
        }
    }
}
