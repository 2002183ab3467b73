using ScreeningKiosk.Research.AdaptiveSearch;
using ScreeningKiosk.Research.FreeHead;
using ScreeningKiosk.Station;

namespace ScreeningKiosk.App.Hosting;

/// <summary>The clinical tasks and the research ones, which only App knows together.</summary>
internal static class Installed
{
    public static TaskCatalog Tasks { get; } =
        new([.. TaskCatalog.Clinical, new AdaptiveSearchModule()]) { CompleteFolder = FreeHeadFile.Complete };
}
