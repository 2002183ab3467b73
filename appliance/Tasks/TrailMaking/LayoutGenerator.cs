namespace ScreeningKiosk.Tasks.TrailMaking;

/// <summary>Makes a 25-target layout from a seed, by simulated annealing on the rules below. All limits are ours.</summary>
internal static class LayoutGenerator
{
    public const double HalfWidthMm = 205;
    public const double HalfHeightMm = 122;

    /// <summary>A step counts as leftward or rightward if it goes further than this to that side.</summary>
    public const double SidewaysMm = 20;

    private const double PathLengthMm = 2200;
    private const double SeparationDeg = 4.7;
    private const double ClearanceMm = 27;
    private const double ShortcutClearanceMm = 30;
    private const double LongestSegmentMm = 200;
    private const double StartWithinMm = 45;

    // The digitised Reitan forms have 0.42 (A) and 0.43 (B).
    private const double SegmentVariation = 0.42;

    // Two in three next targets are among the five nearest.
    private const int NearRank = 5;
    private const int NearSteps = 16;

    private const int Count = TrailParts.TargetCount;
    private const int Moves = 400_000;

    /// <summary>Whole millimetres, in order. Null if this seed's search does not meet every rule.</summary>
    public static PointMm[]? Generate(int seed)
    {
        Random random = Seeds.Random(seed);
        PointMm[] layout = [.. Enumerable.Range(0, Count).Select(_ => Anywhere(random))];
        double cost = Violation(layout);
        for (int move = 0; move < Moves && cost > 0; move++)
        {
            double temperature = 25 * Math.Pow(0.004, (double)move / Moves);
            PointMm[] trial = Vary(layout, random);
            double trialCost = Violation(trial);
            if (trialCost <= cost || random.Chance(Math.Exp((cost - trialCost) / temperature)))
            {
                layout = trial;
                cost = trialCost;
            }
        }

        return cost == 0 ? layout : null;
    }

    private static PointMm Anywhere(Random random) =>
        OnField(new PointMm(random.Between(-HalfWidthMm, HalfWidthMm), random.Between(-HalfHeightMm, HalfHeightMm)));

    private static PointMm OnField(PointMm point) =>
        new(
            (int)Math.Clamp(Math.Round(point.X), -HalfWidthMm, HalfWidthMm),
            (int)Math.Clamp(Math.Round(point.Y), -HalfHeightMm, HalfHeightMm)
        );

    private static PointMm[] Vary(PointMm[] layout, Random random)
    {
        PointMm[] varied = [.. layout];
        int i = random.Next(Count);
        int j = random.Next(Count);
        switch (random.Next(10))
        {
            case 0:
                varied.AsSpan(Math.Min(i, j), Math.Abs(i - j) + 1).Reverse();
                break;
            case 1:
                varied[i] = Anywhere(random);
                break;
            default:
                double reachMm = random.Between(2, 30);
                varied[i] = OnField(
                    varied[i] + new PointMm(random.Between(-reachMm, reachMm), random.Between(-reachMm, reachMm))
                );
                break;
        }

        return varied;
    }

    /// <summary>How far the layout is from the rules, roughly in millimetres; 0 when it meets them all.</summary>
    private static double Violation(PointMm[] layout) =>
        Crowding(layout) + Tangle(layout) + Shortcuts(layout) + Shape(layout) + Imbalance(layout) + StepImbalance(layout);

    private static double Crowding(PointMm[] layout)
    {
        Vector3D[] sights = Array.ConvertAll(layout, point => ViewingGeometry.Reference.LineOfSight(point).Unit());
        double sum = 0;
        for (int i = 0; i < Count; i++)
        {
            for (int j = 0; j < i; j++)
            {
                sum += 20 * Excess(SeparationDeg, double.RadiansToDegrees((sights[i] - sights[j]).Length()));
            }
        }

        return sum;
    }

    private static double Tangle(PointMm[] layout)
    {
        double sum = 0;
        for (int i = 1; i < Count; i++)
        {
            PointMm a = layout[i - 1];
            PointMm b = layout[i];
            for (int j = 0; j < Count; j++)
            {
                sum += j == i || j == i - 1 ? 0 : 2 * Excess(ClearanceMm, layout[j].DistanceToSegment(a, b));
                sum += j > i + 1 && PointMm.SegmentsCross(a, b, layout[j - 1], layout[j]) ? 120 : 0;
            }
        }

        return sum;
    }

    /// <summary>A hand that leaves out a target must not cross it on the way, or the slip would count as right.</summary>
    private static double Shortcuts(PointMm[] layout)
    {
        double sum = 0;
        for (int i = 2; i < Count; i++)
        {
            sum += 2 * Excess(ShortcutClearanceMm, layout[i - 1].DistanceToSegment(layout[i - 2], layout[i]));
        }

        return sum;
    }

    private static double Shape(PointMm[] layout)
    {
        double length = 0;
        double squares = 0;
        double overlong = 0;
        int near = 0;
        for (int i = 1; i < Count; i++)
        {
            double segment = layout[i - 1].DistanceTo(layout[i]);
            int rank = 0;
            foreach (PointMm other in layout)
            {
                rank += layout[i - 1].DistanceTo(other) < segment ? 1 : 0;
            }

            length += segment;
            squares += segment * segment;
            overlong += Excess(segment, LongestSegmentMm);
            near += rank <= NearRank ? 1 : 0;
        }

        double variation = Math.Sqrt(squares * (Count - 1) / (length * length) - 1);
        return 0.4 * Excess(Math.Abs(length - PathLengthMm), 8)
            + overlong
            + 400 * Excess(Math.Abs(variation - SegmentVariation), 0.02)
            + 10 * Math.Abs(near - NearSteps)
            + Excess(layout[0].DistanceTo(default), StartWithinMm);
    }

    /// <summary>As many targets left as right, centred, and neither side left to the end of the trail.</summary>
    private static double Imbalance(PointMm[] layout)
    {
        PointMm sum = default;
        int side = 0;
        int earlySide = 0;
        int onMidline = 0;
        for (int i = 0; i < Count; i++)
        {
            sum += layout[i];
            side += Math.Sign(layout[i].X);
            earlySide += i < Count / 2 ? Math.Sign(layout[i].X) : 0;
            onMidline += layout[i].X == 0 ? 1 : 0;
        }

        return 3 * Excess(Math.Abs(sum.X / Count), 2)
            + Excess(Math.Abs(sum.Y / Count), 5)
            + 10 * (Excess(Math.Abs(side), 1) + Excess(Math.Abs(earlySide), 4) + onMidline);
    }

    /// <summary>As many steps to the left as to the right, and as long, so that a blind side costs the same on every form.</summary>
    private static double StepImbalance(PointMm[] layout)
    {
        const int sidewaysSteps = 20;
        int steps = 0;
        int surplus = 0;
        double surplusMm = 0;
        for (int i = 1; i < Count; i++)
        {
            double acrossMm = layout[i].X - layout[i - 1].X;
            if (Math.Abs(acrossMm) > SidewaysMm)
            {
                steps++;
                surplus += Math.Sign(acrossMm);
                surplusMm += Math.Sign(acrossMm) * layout[i - 1].DistanceTo(layout[i]);
            }
        }

        return 8 * (Math.Abs(surplus) + Math.Abs(steps - sidewaysSteps)) + 0.2 * Excess(Math.Abs(surplusMm), 60);
    }

    private static double Excess(double value, double limit) => Math.Max(0, value - limit);
}
