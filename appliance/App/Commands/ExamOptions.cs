using System.CommandLine;
using ScreeningKiosk.Exchange.Kinarm;
using ScreeningKiosk.Exchange.Tables;
using ScreeningKiosk.Tasks.TrailMaking;

namespace ScreeningKiosk.App.Commands;

/// <summary>What a .kinarm exam does not say about a Trail Making trial.</summary>
internal sealed class ExamOptions
{
    private readonly Option<string> targets = new("--targets")
    {
        Description = "For an exam: CSV with label,x_cm,y_cm,radius_cm, in the robot's frame",
        HelpName = "FILE",
    };
    private readonly Option<string> task = new Option<string>("--task")
    {
        Description = "For an exam: the part, if the labels do not show it",
    }.AcceptOnlyFromAmong(TrailParts.A, TrailParts.B);
    private readonly Option<string> trial = Trial();

    public Option<HandUsed?> Hand { get; } = new("--hand") { Description = "The hand used", HelpName = "left|right" };

    public static Option<string> Trial() =>
        new("--trial") { Description = "One trial of a .kinarm exam, such as 01_05_01", HelpName = "NAME" };

    public Command AddTo(Command command)
    {
        Array.ForEach<Option>([targets, task, trial, Hand], command.Options.Add);
        return command;
    }

    public (Recording Recording, HandUsed Hand) Read(ParseResult parsed, string path)
    {
        string table = parsed.GetValue(targets)
            ?? throw new BadInputException(
                path,
                "an exam needs its target table",
                "Add --targets FILE, with the columns label,x_cm,y_cm,radius_cm"
            );
        Target[] listed = TargetTable.Read(table);
        bool HasLabelsOf(string part) =>
            listed
                .Index()
                .All(each => each.Item.Label.Equals(TrailParts.Label(part, each.Index), StringComparison.OrdinalIgnoreCase));
        string part = parsed.GetValue(task)
            ?? Array.Find([TrailParts.A, TrailParts.B], HasLabelsOf)
            ?? throw new BadInputException(
                table,
                "the labels are neither 1, 2, 3… nor 1, A, 2…",
                "Put the rows in order, or name the part with --task"
            );
        return KinarmReader.ReadTrail(path, part, listed, parsed.GetValue(trial), parsed.GetValue(Hand));
    }
}
