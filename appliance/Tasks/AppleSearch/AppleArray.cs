namespace ScreeningKiosk.Tasks.AppleSearch;

/// <summary>An item of the array, in Q1K's pixels from the centre, with its interest area.</summary>
internal readonly record struct ArrayItem(ItemLook Look, PointMm Px)
{
    /// <summary>Every area is a rectangle grown by a radius: an apple's has no rectangle, and a slice's no radius.</summary>
    public PointMm HalfBox =>
        Look == ItemLook.AppleSlice ? new(AppleDesign.SliceAreaWidthPx / 2, AppleDesign.SliceAreaHeightPx / 2) : default;

    public double Radius => Look == ItemLook.AppleSlice ? 0 : AppleDesign.AppleAreaPx / 2;

    /// <summary>How far the area reaches from the array's centre.</summary>
    public double Extent => double.Hypot(Math.Abs(Px.X) + HalfBox.X, Math.Abs(Px.Y) + HalfBox.Y) + Radius;

    public bool Contains(PointMm px) => Gap(px, default) <= Radius;

    /// <summary>The space between two areas; negative if they overlap.</summary>
    public double ClearanceTo(ArrayItem other) => Gap(other.Px, other.HalfBox) - Radius - other.Radius;

    private double Gap(PointMm px, PointMm halfBox)
    {
        double across = Math.Abs(px.X - Px.X) - HalfBox.X - halfBox.X;
        double up = Math.Abs(px.Y - Px.Y) - HalfBox.Y - halfBox.Y;
        return across > 0 && up > 0 ? double.Hypot(across, up) : Math.Max(across, up);
    }
}

internal static class AppleArray
{
    // Ours: the target is clearly on its side, and mirroring it top to bottom takes it clear of any gaze that rests on it.
    private const double LeastTargetXPx = 150;
    private const double LeastTargetYPx = 140;

    private const double MarginPx = 4;
    private const int Rounds = 300;

    /// <summary>The target first, then the distractors. All areas lie inside the circle, and none overlaps another.</summary>
    public static ArrayItem[] Lay(AppleCell cell, Random random)
    {
        int flip = random.Next(2);
        ItemLook Distractor(int index) =>
            cell.Condition == AppleCondition.Slice || (cell.Condition == AppleCondition.Conjunction && index % 2 == flip)
                ? ItemLook.AppleSlice
                : ItemLook.BlueApple;
        while (true)
        {
            ArrayItem[] items =
            [
                .. Enumerable
                    .Range(0, cell.Size)
                    .Select(Distractor)
                    .Prepend(ItemLook.RedApple)
                    .Select(look => new ArrayItem(
                        look,
                        new PointMm(random.Between(-1, 1), random.Between(-1, 1)) * (AppleDesign.ArrayPx / 3)
                    )),
            ];
            if (Spread(items) && Math.Abs(items[0].Px.X) >= LeastTargetXPx && Math.Abs(items[0].Px.Y) >= LeastTargetYPx)
            {
                int mirror = items[0].Px.X < 0 == (cell.Side == Side.Left) ? 1 : -1;
                return Array.ConvertAll(items, item => item with { Px = item.Px with { X = mirror * item.Px.X } });
            }
        }
    }

    /// <summary>Pushes overlapping items apart and strays back in. False if they jam.</summary>
    private static bool Spread(ArrayItem[] items)
    {
        for (int round = 0; round < Rounds; round++)
        {
            bool settled = true;
            for (int i = 0; i < items.Length; i++)
            {
                for (int j = 0; j < i; j++)
                {
                    if (items[i].ClearanceTo(items[j]) is < MarginPx / 2 and var clearance)
                    {
                        PointMm push =
                            (items[i].Px - items[j].Px) * ((MarginPx - clearance) / 2 / items[i].Px.DistanceTo(items[j].Px));
                        items[i] = items[i] with { Px = items[i].Px + push };
                        items[j] = items[j] with { Px = items[j].Px - push };
                        settled = false;
                    }
                }

                if (items[i].Extent - AppleDesign.ArrayPx / 2 is > 0 and var beyond)
                {
                    items[i] = items[i] with { Px = items[i].Px * (1 - (beyond + 1) / items[i].Px.DistanceTo(default)) };
                    settled = false;
                }
            }

            if (settled)
            {
                return true;
            }
        }

        return false;
    }
}
