using System.Text.Json;
using ScreeningKiosk.Research.AdaptiveSearch;

namespace ScreeningKiosk.Research.Stimuli;

internal sealed record PlacedPicture(string Name, string Sha256, double[] Point);

/// <summary>A computed space. It is kept with its pictures, so that every station which gets the folder searches the same one.</summary>
internal sealed record SavedSpace(int Version, PlacedPicture[] Pictures)
{
    public const string FileName = "sift-space.json";
    public const int PresentVersion = 1;

    private const long MostBytes = 10_000_000;

    /// <summary>Null if there is none that can be used.</summary>
    public static SavedSpace? Read(string folder)
    {
        var file = new FileInfo(Path.Combine(folder, FileName));
        if (!file.Exists || file.Length is 0 or > MostBytes)
        {
            return null;
        }

        try
        {
            SavedSpace? saved = JsonSerializer.Deserialize<SavedSpace>(File.ReadAllText(file.FullName), Json.Indented);
            return saved is not null && saved.IsSound() ? saved : null;
        }
        catch (Exception error) when (error is JsonException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public byte[] ToBytes() => JsonSerializer.SerializeToUtf8Bytes(this, Json.Indented);

    /// <summary>The name of a picture that has been added, altered or removed since; null if there is none.</summary>
    public string? FirstChange(PictureFile[] now)
    {
        PictureFile[] then = Array.ConvertAll(Pictures, picture => new PictureFile(picture.Name, picture.Sha256));
        return now.Except(then).Concat(then.Except(now)).FirstOrDefault()?.Name;
    }

    private bool IsSound() =>
        Version == PresentVersion
        && Pictures is [{ Point.Length: >= 1 and <= StimulusSpace.MostAxes } first, ..]
        && Pictures.All(picture => picture is { Name: not null, Point: not null } && picture.Point.Length == first.Point.Length)
        && Pictures.All(picture => picture.Point.All(value => Math.Abs(value) <= 1));
}
