using ScreeningKiosk.Station;
using Serilog;
using Serilog.Extensions.Logging;

namespace ScreeningKiosk.App.Hosting;

/// <summary>The log files. They outlast the host, so that its failure to start is logged too.</summary>
internal static class StationLog
{
    private const int DaysKept = 30;

    public static SerilogLoggerProvider Open(DataFolder folder) =>
        new(
            new LoggerConfiguration()
                .WriteTo.File(folder.LogFile, rollingInterval: RollingInterval.Day, retainedFileCountLimit: DaysKept)
                .CreateLogger(),
            dispose: true
        );
}
