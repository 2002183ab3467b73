using System.CommandLine;
using ScreeningKiosk.Analysis;
using ScreeningKiosk.App.Hosting;
using ScreeningKiosk.Exchange.Kinarm;
using ScreeningKiosk.Reports.Layout;
using ScreeningKiosk.Station;

namespace ScreeningKiosk.App.Commands;

internal static class AnalyzeCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("FOLDER")
        {
            Description = "A recording folder, with trial.json and hand.csv; a session's folder; or a .kinarm exam",
        };
        var pdf = new Option<string>("--pdf") { Description = "Also write a report", HelpName = "FILE" };
        Option<bool> json = SharedOptions.Json();
        Option<Paper?> paper = SharedOptions.Paper();
        var exam = new ExamOptions();
        Command command = exam.AddTo(
            new("analyze", "The findings and results of a recording, a session, or a robot's Trail Making trial.")
            {
                folder,
                json,
                pdf,
                paper,
            }
        );
        command.SetAction(parsed =>
        {
            string source = parsed.GetRequiredValue(folder);
            TaskCatalog tasks = Installed.TasksWarningOn(terminal.Error);
            SessionResults? session = FolderResults.OfSession(source, tasks);
            TaskResult OneRecording() =>
                ExamArchive.IsZip(source)
                    ? tasks.AnalyzeFromOutside(source, exam.Read(parsed, source).Recording)
                    : FolderResults.OfRecording(source, tasks);
            SessionResults results = session ?? new SessionResults(Session: null, [OneRecording()]);
            if (parsed.GetValue(pdf) is { } path)
            {
                OutputFile.Write(path, tasks.Pdf(results, parsed.GetValue(paper) ?? Paper.A4));
            }

            if (parsed.GetValue(json))
            {
                terminal.Out.WriteLine(session is null ? ResultsText.Json(results.Tasks[0]) : ResultsText.Json(session));
            }
            else
            {
                terminal.Out.WriteLine(ResultsText.Plain(results, tasks));
            }
        });
        return command;
    }
}
