using System.CommandLine;
using ScreeningKiosk.Exchange.Gaze;

namespace ScreeningKiosk.App.Commands;

/// <summary>The options that say what a table's header does not.</summary>
internal sealed class ColumnFlags
{
    private readonly Option<string> names = new("--columns")
    {
        Description = "The table's columns, if their names are not known; add X,Y for a second eye",
        HelpName = "TIME,X,Y",
    };
    private readonly Option<string> timeUnit = new Option<string>("--time-unit")
    {
        Description = "If the header does not name it",
    }.AcceptOnlyFromAmong(GazeUnits.TimeNames);
    private readonly Option<string> positionUnit = new Option<string>("--position-unit")
    {
        Description = "px and share count from the top left, share-up from the bottom left, mm and cm from the centre and up",
    }.AcceptOnlyFromAmong(GazeUnits.PositionNames);

    public Option[] All => [names, timeUnit, positionUnit];

    public ColumnOptions Read(ParseResult parsed)
    {
        string[]? columns = parsed.GetValue(names)?.Split(',');
        if (columns is { Length: not (3 or 5) })
        {
            throw new BadInputException("--columns", "it takes three names, or five for two eyes", "Write TIME,X,Y");
        }

        return new ColumnOptions
        {
            Names = columns,
            TimeUnit = parsed.GetValue(timeUnit),
            PositionUnit = parsed.GetValue(positionUnit),
        };
    }
}
