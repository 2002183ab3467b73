using System.CommandLine;
using ScreeningKiosk.Analysis;
using ScreeningKiosk.App.Hosting;
using ScreeningKiosk.App.Modules;
using ScreeningKiosk.Exchange.Folders;
using ScreeningKiosk.Exchange.Kinarm;
using ScreeningKiosk.Reports.Layout;

namespace ScreeningKiosk.App.Commands;

internal static class AnalyzeCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("FOLDER")
        {
            Description = "A recording folder, with trial.json and hand.csv; or a .kinarm exam",
        };
        var pdf = new Option<string>("--pdf") { Description = "Also write a report", HelpName = "FILE" };
        (Option<bool> json, Option<Paper?> paper) = (SharedOptions.Json(), SharedOptions.Paper());
        var exam = new ExamOptions();
        Command command = exam.AddTo(
            new("analyze", "The results of a recording folder, or of a robot's Trail Making trial.") { folder, json, pdf, paper }
        );
        command.SetAction(parsed =>
        {
            string source = parsed.GetRequiredValue(folder);
            TaskResult result = ExamArchive.IsZip(source)
                ? TaskModules.AnalyzeFromOutside(source, exam.Read(parsed, source).Recording)
                : Analyze(source);
            var results = new SessionResults(Session: null, [result]);
            if (parsed.GetValue(pdf) is { } path)
            {
                OutputFile.Write(path, TaskModules.Pdf(results, parsed.GetValue(paper) ?? Paper.A4));
            }

            terminal.Out.WriteLine(parsed.GetValue(json) ? ResultsText.Json(result) : ResultsText.Plain(results));
        });
        return command;
    }

    public static TaskResult Analyze(string folder) => TaskModules.AnalyzeFromOutside(folder, RecordingFolder.Read(folder));
}
