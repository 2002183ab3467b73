using System.Collections.Concurrent;
using System.Text.Json;
using ScreeningKiosk.Bridge.Responses;

namespace ScreeningKiosk.Research.AdaptiveSearch;

/// <summary>The messages of an outside source (docs/research.md). Voxels are reduced on the socket's thread, away from the display.</summary>
internal sealed class OutsideSource : IResponseSource
{
    private const int MostVoxels = 1000;
    private const int MostWaiting = 10_000;

    private readonly LineSocket socket;
    private readonly ConcurrentQueue<(int, double)> responses = new();
    private readonly ConcurrentDictionary<int, int> searchOfTrial = new();
    private readonly VoxelRegion?[] regions = new VoxelRegion?[StimulusSpace.Searches];

    public OutsideSource(string address) => socket = new LineSocket(address, Answer);

    public void Announce(int trial, int search, Stimulus stimulus)
    {
        searchOfTrial[trial] = search;
        socket.Send(
            Json.Write(
                new
                {
                    Trial = trial,
                    Search = search + 1,
                    Stimulus = stimulus.Id,
                    stimulus.Name,
                    stimulus.Point,
                }
            )
        );
    }

    public bool TryTake(out (int Trial, double Value) response) => responses.TryDequeue(out response);

    public void Dispose() => socket.Dispose();

    /// <summary>A line that cannot be used is answered with the reason, and counts as no response.</summary>
    private string? Answer(string line)
    {
        try
        {
            return Take(Json.Read<Message>(line)) is { } error ? Json.Write(new { Error = error }) : null;
        }
        catch (JsonException)
        {
            return Json.Write(new { Error = "the line is not a JSON object of the expected fields" });
        }
    }

    private string? Take(Message message)
    {
        if (
            message is
            {
                Search: >= 1 and <= StimulusSpace.Searches and var search,
                Reference: { } reference,
                Onsets: { Length: > 1 and <= MostWaiting } onsets
            }
        )
        {
            regions[search - 1] = AreSound(reference, onsets) ? new VoxelRegion(reference, onsets) : null;
            return regions[search - 1] is null
                ? $"a reference needs 1 to {MostVoxels} series of one length, with five volumes after each onset"
                : null;
        }

        if (message.Trial is not { } trial || !searchOfTrial.TryGetValue(trial, out int asker))
        {
            return "a response needs the number of a trial that was announced, and a reference its search and two onsets";
        }

        double? value = message.Value
            ?? (
                message is { Voxels: { } voxels, Onset: { } onset }
                && regions[asker] is { } region
                && voxels.Length == region.Weights.Length
                && AreSound(voxels, [onset])
                    ? region.Response(voxels, onset)
                    : null
            );
        if (value is not (> -1e9 and < 1e9) || responses.Count >= MostWaiting)
        {
            return $"trial {trial} needs a value within ±1e9, or the voxels of its search's reference with five volumes after the onset";
        }

        responses.Enqueue((trial, value.Value));
        return null;
    }

    private static bool AreSound(double[][] voxels, int[] onsets) =>
        voxels is [{ } first, ..] and { Length: <= MostVoxels }
        && voxels.All(series => series?.Length == first.Length && series.All(value => Math.Abs(value) < 1e12))
        && onsets.All(onset => onset >= 0 && onset < first.Length - VoxelRegion.ResponseVolumes);

    private sealed record Message(
        int? Trial,
        double? Value,
        double[][]? Voxels,
        int? Onset,
        int? Search,
        double[][]? Reference,
        int[]? Onsets
    );
}
