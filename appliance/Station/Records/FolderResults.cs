using ScreeningKiosk.Analysis;
using ScreeningKiosk.Exchange.Folders;

namespace ScreeningKiosk.Station;

/// <summary>Analyses folders without storing them.</summary>
internal static class FolderResults
{
    public static TaskResult OfRecording(string folder, TaskCatalog tasks) =>
        tasks.AnalyzeFromOutside(folder, tasks.ReadFolder(folder));

    /// <summary>A folder with session.json, or with a recording folder for each task. Null for any other.</summary>
    public static SessionResults? OfSession(string folder, TaskCatalog tasks)
    {
        if (File.Exists(Path.Combine(folder, TrialFile.Name)))
        {
            return null;
        }

        if (SessionFolder.Read(folder) is { } exported)
        {
            return new SessionResults(
                exported.Session,
                [.. exported.Runs.Select(run => OfRecording(Path.Combine(folder, run), tasks))]
            );
        }

        string[] inside = [.. tasks.TaskNames.Select(task => Path.Combine(folder, task)).Where(Directory.Exists)];
        return inside.Length == 0 ? null : new SessionResults(Session: null, [.. inside.Select(run => OfRecording(run, tasks))]);
    }
}
