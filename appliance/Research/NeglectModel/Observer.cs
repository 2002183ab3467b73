namespace ScreeningKiosk.Research.NeglectModel;

internal enum Looking
{
    /// <summary>The eye stays on the scene's centre and sees all of it, and attention moves.</summary>
    Covert,
    Overt,

    /// <summary>From the scene's border on the intact side, a saccade goes back into the scene.</summary>
    OvertWithReset,
}

/// <summary>The model searching one scene: the attention window, the novelty map, and the shift to the parietal winner.</summary>
internal sealed class Observer
{
    // Ours, all. Lengths are in cells, or in spacings between stimuli.
    private const int SettleSteps = 50;
    private const int RetinaReach = 10;
    private const double WindowSpacings = 3.5;
    private const double InhibitionSpacings = 0.4;
    private const double RecoveryEachShift = 0.055;
    private const double ShortestShift = 2;
    private const double BorderCells = 3;
    private const double ResetCells = 12;

    private readonly EarlyVision vision;
    private readonly Lesion lesion;
    private readonly Looking looking;
    private readonly Cortex cortex;
    private readonly double[] novelty;
    private readonly (int Columns, int Rows) retina;
    private (double Column, double Row) focus;
    private (int Column, int Row) corner;

    public Observer(EarlyVision vision, Lesion lesion, Looking looking, Random random)
    {
        this.vision = vision;
        this.lesion = lesion;
        this.looking = looking;
        retina = looking == Looking.Covert ? (vision.Columns, vision.Rows) : (2 * RetinaReach + 1, 2 * RetinaReach + 1);
        cortex = new Cortex(retina.Columns * retina.Rows, random);
        focus = (Middle, (vision.Rows - 1) / 2.0);
        novelty = [.. Enumerable.Repeat(1.0, vision.Columns * vision.Rows)];
    }

    private double Middle => (vision.Columns - 1) / 2.0;

    public void StartAnywhere(Random random) => focus = (random.Next(vision.Columns), random.Next(vision.Rows));

    /// <summary>Moves attention once. The result is in pixels right of and above the scene's centre.</summary>
    public (double X, double Y) Shift()
    {
        if (looking == Looking.OvertWithReset && -lesion.Depth(focus.Column - Middle) > Middle - BorderCells)
        {
            focus.Column = Math.Clamp(focus.Column + lesion.Depth(ResetCells), 0, vision.Columns - 1);
        }
        else
        {
            Attend();
            for (int step = 0; step < SettleSteps; step++)
            {
                cortex.Step();
            }

            focus = Winner();
        }

        return ((focus.Column - Middle) * EarlyVision.CellPx, ((vision.Rows - 1) / 2.0 - focus.Row) * EarlyVision.CellPx);
    }

    /// <summary>The firing of the V4 cell at a place, at each step of one covert look.</summary>
    public float[] Listen(Feature feature, double xPx, double yPx, int steps)
    {
        Attend();
        int cell =
            (int)Math.Round((vision.Rows - 1) / 2.0 - yPx / EarlyVision.CellPx) * vision.Columns
            + (int)Math.Round(Middle + xPx / EarlyVision.CellPx);
        return
        [
            .. Enumerable
                .Range(0, steps)
                .Select(_ =>
                {
                    cortex.Step();
                    return cortex.V4Rate(feature, cell);
                }),
        ];
    }

    private void Attend()
    {
        double spacing = vision.SpacingAt(focus.Column, focus.Row);
        double Near(int column, int row, double spacings) =>
            Math.Exp(
                -((column - focus.Column) * (column - focus.Column) + (row - focus.Row) * (row - focus.Row))
                    / (2 * spacings * spacings * spacing * spacing)
            );
        for (int i = 0; i < novelty.Length; i++)
        {
            novelty[i] = Math.Min(
                novelty[i] + RecoveryEachShift * (1 - novelty[i]),
                1 - 2 * Near(i % vision.Columns, i / vision.Columns, InhibitionSpacings)
            );
        }

        (double eye, double reach) = looking == Looking.Covert ? (Middle, Middle) : (focus.Column, RetinaReach);
        corner = looking == Looking.Covert ? (0, 0) : ((int)focus.Column - RetinaReach, (int)focus.Row - RetinaReach);
        cortex.Rest();
        for (int cell = 0; cell < retina.Columns * retina.Rows; cell++)
        {
            (int column, int row, int inScene) = Locate(cell);
            for (int feature = 0; feature < vision.Maps.Length; feature++)
            {
                cortex.Input[feature][cell] = inScene < 0 ? 0 : vision.Maps[feature][inScene];
            }

            cortex.SetCell(
                cell,
                Near(column, row, WindowSpacings),
                inScene < 0 ? 0 : novelty[inScene] * lesion.NoveltyKept(column - Middle),
                lesion.ParietalKept((column - eye) / reach)
            );
        }
    }

    /// <summary>The most active place in the scene, other than the one attended.</summary>
    private (double Column, double Row) Winner()
    {
        (double, double) winner = focus;
        float most = float.NegativeInfinity;
        for (int cell = 0; cell < retina.Columns * retina.Rows; cell++)
        {
            if (
                cortex.Parietal[cell] > most
                && Locate(cell) is (var column, var row, >= 0)
                && double.Hypot(column - focus.Column, row - focus.Row) >= ShortestShift
            )
            {
                winner = (column, row);
                most = cortex.Parietal[cell];
            }
        }

        return winner;
    }

    /// <summary>Where a cell of the retina lies in the scene. Its index there is −1 beyond the scene's edge.</summary>
    private (int Column, int Row, int InScene) Locate(int cell)
    {
        int column = corner.Column + cell % retina.Columns;
        int row = corner.Row + cell / retina.Columns;
        return (
            column,
            row,
            column >= 0 && column < vision.Columns && row >= 0 && row < vision.Rows ? row * vision.Columns + column : -1
        );
    }
}
