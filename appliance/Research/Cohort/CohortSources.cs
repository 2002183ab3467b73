using ScreeningKiosk.Analysis;
using ScreeningKiosk.Analysis.TrailMaking;
using ScreeningKiosk.Exchange.Folders;
using ScreeningKiosk.Station;
using ScreeningKiosk.Tasks.TrailMaking;

namespace ScreeningKiosk.Research.Cohort;

/// <summary>Gathers a cohort's rows. Everything is analysed by today's version, so that the rows are comparable.</summary>
internal static class CohortSources
{
    private const int DeepestFolder = 4;

    /// <summary>Simulated sessions are taken only if there are no others.</summary>
    public static List<CohortRow> Stored(Archive archive)
    {
        List<SessionInfo> sessions = archive.Sessions.All();
        bool onlySimulated = sessions.All(session => session.Simulated);
        return
        [
            .. sessions
                .Where(session => session.Simulated == onlySimulated)
                .Select(session => (session.Visit, Parts: Current(archive, session)))
                .Where(visit => visit.Parts.Length > 0)
                .GroupBy(visit => visit.Visit.PatientId)
                .SelectMany(visits =>
                    visits.SelectMany(
                        (visit, index) =>
                            visit.Parts.Select(part => new CohortRow(
                                visits.Key,
                                CohortRow.GroupOf(visit.Visit),
                                index + 1,
                                visit.Visit,
                                part
                            ))
                    )
                ),
        ];
    }

    /// <param name="arguments">Each is FOLDER or GROUP=FOLDER, with recording folders anywhere below it.</param>
    public static List<CohortRow> Folders(string[] arguments, TaskCatalog tasks, TextWriter warnings)
    {
        var rows = new List<CohortRow>();
        var seen = new HashSet<string>();
        foreach (string argument in arguments)
        {
            (string? group, string root) =
                !Directory.Exists(argument) && argument.Split('=', 2) is [var label, var path] ? (label, path) : (null, argument);
            foreach (
                string folder in RecordingsIn(root)
                    .Where(folder => !SessionFolder.IsEarlierAttempt(folder) && seen.Add(Path.GetFullPath(folder)))
            )
            {
                Recording recording = tasks.ReadFolder(folder);
                if (tasks.AnalyzeFromOutside(folder, recording) is TrailMakingResult { Task: not TrailParts.BCircles } part)
                {
                    SessionFolder? exported = SessionFolder.Read(Path.Combine(folder, ".."));
                    string participant = ParticipantOf(folder, part.Task);
                    participant = exported is { Session.Simulated: false } ? exported.Session.Visit.PatientId : participant;
                    rows.Add(
                        new CohortRow(
                            participant,
                            group
                                ?? recording.Trial.Group
                                ?? (exported is null ? "all" : CohortRow.GroupOf(exported.Session.Visit)),
                            1 + rows.Count(row => row.Participant == participant && row.Result.Task == part.Task),
                            exported?.Session.Visit,
                            FullestAttempt(folder, part, tasks)
                        )
                    );
                }
            }

            warnings.WriteLine($"Read {root}: {rows.Count} parts so far.");
        }

        return rows.Any(row => row.Result.Simulated) && rows.Any(row => !row.Result.Simulated)
            ? throw new BadInputException(
                "cohort",
                "some of the recordings are simulated and some are not",
                "Analyse the two kinds apart"
            )
            : rows;
    }

    private static TrailMakingResult[] Current(Archive archive, SessionInfo session) =>
        [.. archive.ResultsOf(session).Reported().OfType<TrailMakingResult>().Where(part => part.Task != TrailParts.BCircles)];

    /// <summary>An export numbers the earlier attempts at a task, and one of those may be the fullest.</summary>
    private static TrailMakingResult FullestAttempt(string folder, TrailMakingResult last, TaskCatalog tasks)
    {
        string parent = Path.Combine(folder, "..");
        IEnumerable<TrailMakingResult> earlier = (SessionFolder.Read(parent)?.Runs ?? [])
            .Where(run =>
                SessionFolder.IsEarlierAttempt(run) && run.StartsWith($"{last.Task}-attempt-", StringComparison.Ordinal)
            )
            .Select(run => FolderResults.OfRecording(Path.Combine(parent, run), tasks))
            .OfType<TrailMakingResult>();
        return last.Completed ? last : SessionResults.Fullest(earlier.Append(last))!;
    }

    /// <summary>Folders named after their task belong to the folder above them. Any other is a participant of its own.</summary>
    private static string ParticipantOf(string folder, string task)
    {
        var own = new DirectoryInfo(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)));
        return Path.GetRelativePath(
                ".",
                (own.Name.StartsWith(task, StringComparison.OrdinalIgnoreCase) ? own.Parent ?? own : own).FullName
            )
            .Replace('\\', '/');
    }

    private static string[] RecordingsIn(string root)
    {
        var search = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = DeepestFolder };
        string[] folders = Directory.Exists(root)
            ?
            [
                .. Directory
                    .EnumerateFiles(root, TrialFile.Name, search)
                    .Select(file => Path.GetDirectoryName(file)!)
                    .Order(StringComparer.Ordinal)
                    .OrderBy(folder =>
                        SessionFolder.Read(Path.Combine(folder, "..")) is { Session.Simulated: false } exported
                            ? exported.Session.Started
                            : default
                    ),
            ]
            : [];
        return folders.Length > 0
            ? folders
            : throw new BadInputException(
                root,
                Directory.Exists(root) ? "there is no recording folder in it" : "no such folder",
                "Name a folder with trial.json files up to four levels down"
            );
    }
}
