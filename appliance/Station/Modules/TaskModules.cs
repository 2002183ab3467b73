using System.Text.Json;
using ScreeningKiosk.Analysis;
using ScreeningKiosk.Exchange.Folders;
using ScreeningKiosk.Exchange.Text;
using ScreeningKiosk.Reports;
using ScreeningKiosk.Reports.Layout;
using ScreeningKiosk.Tasks;

namespace ScreeningKiosk.Station;

internal static class TaskModules
{
    public static IReadOnlyList<ITaskModule> All { get; } =
    [new TrailMakingModule(), new AppleSearchModule(), new CancellationModule(), new LookTapModule(), new AdaptiveSearchModule()];

    private static IReportSection[] Sections => [.. All.Select(module => module.ReportSection)];

    public static ITaskModule? Find(string task) => All.FirstOrDefault(module => module.TaskNames.Contains(task));

    public static ITaskModule For(string task) =>
        Find(task) ?? throw new BadInputException(task, "this version does not know that task", "Update ScreeningKiosk");

    /// <param name="place">Where the recording came from, for a refusal.</param>
    public static TaskResult AnalyzeFromOutside(string place, Recording recording)
    {
        place = Directory.Exists(place) ? Path.Combine(place, TrialFile.Name) : place;
        ITaskModule module = Find(recording.Trial.Task)
            ?? throw new BadInputException(
                place,
                $"the task {Excerpt.Of(recording.Trial.Task)} is unknown",
                $"Give one of {string.Join(", ", All.SelectMany(known => known.TaskNames))}"
            );
        return module.Flaw(recording.Trial) is { } flaw
            ? throw new BadInputException(place, flaw, "Check the targets and their unit")
            : module.Analyze(recording);
    }

    public static void Prepare(Protocol protocol, Rig rig) =>
        protocol.Steps.Select(step => For(step.Task)).Distinct().ToList().ForEach(module => module.Prepare(rig));

    public static string ToJson(TaskResult result) => JsonSerializer.Serialize(result, result.GetType(), Json.Compact);

    public static TaskResult FromJson(string task, string json) =>
        (TaskResult)JsonSerializer.Deserialize(json, For(task).ResultType, Json.Compact)!;

    public static IEnumerable<string> Lines(string title, TaskResult result, string summary) =>
        result.Notes.Select(note => $"  {note}").Prepend($"{title}{(result.Simulated ? " (simulated)" : "")}: {summary}");

    public static Document Report(SessionResults results, Paper paper) => SessionReport.Compose(results, Sections, paper);

    public static Document Summary(SessionResults results, Paper paper) => PatientSummary.Compose(results, Sections, paper);

    public static byte[] Pdf(SessionResults results, Paper paper) => Report(results, paper).Pdf();
}
