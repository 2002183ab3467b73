using ScreeningKiosk.Exchange.Text;

namespace ScreeningKiosk.Exchange.Tables;

/// <summary>How unlike each two pictures are: a square table whose header and first column name the pictures in one order.</summary>
internal sealed record DistanceTable(string[] Names, double[][] Distances)
{
    public const string FileName = "distances.csv";

    /// <summary>As many as Leeds and Tarr 2016 embedded.</summary>
    public const int MostPictures = 1600;

    public static DistanceTable Read(string path) => TextFile.Read(path, reader =>
        {
            const string form = "Give a square table with the pictures' file names above and on the left";
            Header header = Header.Find(reader, keys => keys.Length > 2 && keys.Skip(1).All(key => key.Length > 0))
                ?? throw new BadInputException(path, "there is no header row of pictures", form);
            using var table = new Table(path, header, reader);
            string[] names =
                header.Names.Length <= MostPictures + 1
                    ? header.Names[1..]
                    : throw new BadInputException(path, $"there are more than {MostPictures} pictures", "Use fewer");
            var rows = new List<double[]>();
            while (table.Next())
            {
                int row = rows.Count;
                double Distance(int other) =>
                    table.Number(other + 1) is not (>= 0 and < 1e12 and var distance)
                        ? throw table.Refuse(other + 1, "is not a distance of 0 or more", form)
                    : other <= row
                    && (other == row ? 0 : rows[other][row]) is var mirror
                    && Math.Abs(distance - mirror) > 1e-3 * mirror + 1e-6
                        ? throw table.Refuse(other + 1, $"should be {mirror}", "Make the table symmetric, with 0 on its diagonal")
                    : distance;
                rows.Add(
                    row < names.Length && table.Text(0).Equals(names[row], StringComparison.OrdinalIgnoreCase)
                        ? [.. Enumerable.Range(0, names.Length).Select(Distance)]
                        : throw table.Refuse(0, "is not the header's next picture", form)
                );
            }

            return rows.Count == names.Length
                ? new DistanceTable(names, [.. rows])
                : throw new BadInputException(path, $"there are {names.Length} pictures but {rows.Count} rows", form);
        });
}
