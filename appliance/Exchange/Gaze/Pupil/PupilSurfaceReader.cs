using ScreeningKiosk.Exchange.Text;

namespace ScreeningKiosk.Exchange.Gaze.Pupil;

/// <summary>Pupil Player's gaze_positions_on_surface: seconds, and shares of the surface from its bottom left corner.</summary>
internal static class PupilSurfaceReader
{
    public static bool Recognises(string[] keys) =>
        keys.Contains("gazetimestamp") && (keys.Contains("xnorm") || keys.Contains("normposx"));

    public static GazeFile Read(string path, Table table, GeometryOptions options)
    {
        if (table.Column("x_norm") < 0)
        {
            throw new BadInputException(
                path,
                "this gaze is in the picture of the head's camera, which moves",
                "Give the gaze_positions_on_surface file of a surface that is the screen"
            );
        }

        (ViewingGeometry geometry, PixelGrid grid) = options.ForShares(path, countsUp: true);
        var columns = new GazeColumns(
            table.RequiredColumn("gaze_timestamp"),
            1000,
            [(table.RequiredColumn("x_norm"), table.RequiredColumn("y_norm"))],
            PositionUnit.ShareUp
        )
        {
            Confidence = table.Column("confidence"),
        };
        GazeFile file = ColumnReader.Finish(path, ColumnReader.Samples(table, columns, sorts: true), geometry, grid);
        return options.ScreenPx is null ? file : file with { Pixels = options.ForPixels(path).Pixels };
    }
}
