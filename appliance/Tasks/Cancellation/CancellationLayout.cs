namespace ScreeningKiosk.Tasks.Cancellation;

/// <summary>
/// The conjunction display of Lanyon and Denham 2010: the target shares its colour with half of the distractors and its
/// orientation with the rest. Ours: orange and blue for their red and green, and all sizes and numbers.
/// </summary>
internal static class CancellationLayout
{
    public const string Task = "cancellation";
    public const string TargetLabel = "target";
    public const string SameColourLabel = "same-colour";
    public const string SameOrientationLabel = "same-orientation";

    /// <summary>Half a bar's length, as a share of the radius within which a tap marks it.</summary>
    public const double BarShare = 0.75;

    private const int Columns = 12;
    private const int Rows = 8;
    private const int TargetsPerColumn = 3;
    private const int PracticeTargetsPerColumn = 2;
    private const int PracticeRowCount = 4;
    private const double ColumnMm = 38;
    private const double RowMm = 30;
    private const double HitRadiusMm = 12;

    // Under the bars there is room for the Done button.
    private const double RaisedMm = 14;
    private const double ButtonYMm = -129;
    private const double HalfHeightMm = 146;

    /// <summary>Every column has three targets, and the right half's are the mirror image in x of the left's, so chance alone has no side.</summary>
    public static Trial CreateTrial(ProtocolStep step, int timesSeen, ViewingGeometry geometry, Response response)
    {
        int seed = step.Practice ? 0 : timesSeen + 1;
        Random random = Seeds.Random(seed);
        double fit = Math.Min(geometry.WidthMm / (Columns * ColumnMm + 10), geometry.HeightMm / 2 / HalfHeightMm);
        double scale = Math.Min(1, Math.Floor(100 * fit) / 100);
        int[][] left = step.Practice ? PracticeRows(random) : EvenRows(random);
        int[][] right = step.Practice ? PracticeRows(random) : EvenRows(random);
        int targetsPerColumn = step.Practice ? PracticeTargetsPerColumn : TargetsPerColumn;
        var items = new List<Target>();
        for (int column = 0; column < left.Length; column++)
        {
            int rows = left[column].Length;
            for (int index = 0; index < rows; index++)
            {
                string label = LabelOf(index, column, targetsPerColumn);
                double xMm = (column + 0.5) * ColumnMm + random.Between(-6, 6);
                items.Add(Item(label, -xMm, HeightMm(left[column][index], rows, random), scale));
                items.Add(Item(label, xMm, HeightMm(right[column][index], rows, random), scale));
            }
        }

        return new Trial(Task, geometry, items)
        {
            Practice = step.Practice,
            Seed = seed,
            Form = step.Practice ? "practice" : $"D{seed}",
            Response = response,
            LayoutScale = scale,
        };
    }

    /// <summary>The C forms are even only from left to right. Null for a layout that is not the kiosk's.</summary>
    public static int? GenerationOf(string? form) =>
        form switch
        {
            ['C', >= '0' and <= '9', ..] => 1,
            ['D', >= '0' and <= '9', ..] => 2,
            _ => null,
        };

    public static SceneItem Bar(Target item) =>
        new(
            "",
            item.Centre(),
            item.RadiusMm * BarShare,
            item.Label == SameOrientationLabel ? ItemLook.BlueBar : ItemLook.OrangeBar,
            item.Label == SameColourLabel ? 90 : 0
        );

    public static SceneItem DoneButton(Trial trial) =>
        new("", new PointMm(0, ButtonYMm * trial.LayoutScale), 13 * trial.LayoutScale, ItemLook.DoneButton);

    private static int[][] PracticeRows(Random random) => [Shuffled(PracticeRowCount, random)];

    /// <summary>
    /// For each column of one side, its rows with the targets' first. Every row gets two targets or three, and as many as the row
    /// that mirrors it from top to bottom.
    /// </summary>
    private static int[][] EvenRows(Random random)
    {
        while (true)
        {
            int[][] columns = [.. Enumerable.Range(0, Columns / 2).Select(_ => Shuffled(Rows, random))];
            int[] inRow = new int[Rows];
            foreach (int row in columns.SelectMany(column => column.Take(TargetsPerColumn)))
            {
                inRow[row]++;
            }

            if (inRow.All(count => count is 2 or 3) && inRow.SequenceEqual(Enumerable.Reverse(inRow)))
            {
                return columns;
            }
        }
    }

    private static int[] Shuffled(int count, Random random)
    {
        int[] order = [.. Enumerable.Range(0, count)];
        random.Shuffle(order);
        return order;
    }

    private static string LabelOf(int index, int column, int targetsPerColumn)
    {
        if (index < targetsPerColumn)
        {
            return TargetLabel;
        }

        return (index + column) % 2 == 0 ? SameColourLabel : SameOrientationLabel;
    }

    private static double HeightMm(int row, int rows, Random random) =>
        (row - (rows - 1) / 2.0) * RowMm + RaisedMm + random.Between(-2.5, 2.5);

    private static Target Item(string label, double xMm, double yMm, double scale) =>
        new(label, Math.Round(xMm * scale, 2), Math.Round(yMm * scale, 2), Math.Round(HitRadiusMm * scale, 2));
}
