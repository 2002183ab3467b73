using ScreeningKiosk.Exchange.Tables;
using ScreeningKiosk.Exchange.Text;
using ScreeningKiosk.Research.AdaptiveSearch;
using ScreeningKiosk.Station;

namespace ScreeningKiosk.Research.Stimuli;

/// <summary>
/// The space of a folder that has no distances.csv (Leeds and Tarr 2016, section 2.8.3). It is made at set-up, and a session only
/// reads it, so that no patient waits for it.
/// </summary>
internal static class SiftSpace
{
    /// <summary>The subfolder whose pictures shape the space but are never shown, as 1,100 of the paper's were.</summary>
    public const string Unshown = "unshown";

    private const double DistancesShare = 0.97;

    public static bool IsNeededFor(string folder) => !File.Exists(Path.Combine(folder, DistanceTable.FileName));

    /// <summary>Computes and saves the space, unless the saved one is of these very pictures. True if it computed.</summary>
    public static bool Update(string folder, IProgress<double> progress)
    {
        PictureFile[] files = Survey(folder);
        if (SavedSpace.Read(folder) is { } saved && saved.FirstChange(files) is null)
        {
            return false;
        }

        RefuseReadOnly(folder);
        string[] paths = Array.ConvertAll(files, file => Path.Combine(folder, file.Name));
        double[][] distances = SiftDistances.Between(paths, share => progress.Report(share * DistancesShare));
        if (distances[0].Max() == 0)
        {
            throw new BadInputException(folder, "all its pictures look the same to SIFT", "Use pictures that differ in shape");
        }

        double[][] points = Embedding.Of(distances, StimulusSpace.MostAxes);
        PlacedPicture Place(PictureFile file, int index) =>
            new(file.Name, file.Sha256, Array.ConvertAll(points[index], value => Math.Round(value, 6)));
        var space = new SavedSpace(SavedSpace.PresentVersion, [.. files.Select(Place)]);
        OutputFile.Write(Path.Combine(folder, SavedSpace.FileName), space.ToBytes());
        progress.Report(1);
        return true;
    }

    /// <summary>The pictures to show, from the saved space. It never computes.</summary>
    public static PlacedPicture[] Read(string folder)
    {
        const string remedy = "Save the set-up of adaptive search again, or run screening-kiosk stimuli on the folder";
        PictureFile[] files = Survey(folder);
        SavedSpace saved = SavedSpace.Read(folder)
            ?? throw new BadInputException(
                folder,
                $"it has no {DistanceTable.FileName} and no usable {SavedSpace.FileName}",
                remedy
            );
        if (saved.FirstChange(files) is { } name)
        {
            throw new BadInputException(
                folder,
                $"{Excerpt.Of(name)} was added, altered or removed after the space was made",
                remedy
            );
        }

        return Array.FindAll(saved.Pictures, picture => IsShown(picture.Name));
    }

    private static bool IsShown(string name) => !name.StartsWith($"{Unshown}/", StringComparison.OrdinalIgnoreCase);

    private static PictureFile[] Survey(string folder)
    {
        string[] names = PictureFolder.Names(folder);
        int[] classSizes = [.. names.Where(IsShown).GroupBy(Path.GetDirectoryName, (_, members) => members.Count())];
        if (classSizes.Length is 0 or > StimulusSpace.Searches || classSizes.Min() < PictureSpace.FewestInClass)
        {
            throw new BadInputException(
                folder,
                $"it needs 1 to 4 classes of at least {PictureSpace.FewestInClass} pictures, and has {Described(classSizes)}",
                "Put each class's PNG or JPEG files in one subfolder"
            );
        }

        PictureFile[] files = Array.ConvertAll(names, name => PictureFolder.Identify(folder, name));
        RefuseTwins(folder, files);
        return files;
    }

    /// <summary>A picture among copies of its twin could never be found.</summary>
    private static void RefuseTwins(string folder, PictureFile[] files)
    {
        IEnumerable<string[]> alike = files
            .Where(file => IsShown(file.Name))
            .GroupBy(file => (Path.GetDirectoryName(file.Name), file.Sha256), file => file.Name, (_, names) => names.ToArray());
        if (alike.FirstOrDefault(names => names.Length > 1) is [var first, var second, ..])
        {
            throw new BadInputException(
                folder,
                $"{Excerpt.Of(first)} and {Excerpt.Of(second)} are the same picture",
                "Take one out"
            );
        }
    }

    private static string Described(int[] classSizes) =>
        classSizes.Length == 0 ? "none" : $"{classSizes.Length}, the smallest with {classSizes.Min()}";

    /// <summary>Now, and not after minutes of work.</summary>
    private static void RefuseReadOnly(string folder)
    {
        try
        {
            File.Create(Path.Combine(folder, $"{SavedSpace.FileName}.partial"), 1, FileOptions.DeleteOnClose).Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(
                folder,
                $"{SavedSpace.FileName} cannot be written here",
                "Make the folder writable, or run screening-kiosk stimuli on a copy and bring that file here"
            );
        }
    }
}
