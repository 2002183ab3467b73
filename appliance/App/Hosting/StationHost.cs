using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using ScreeningKiosk.Station;
using Serilog;

namespace ScreeningKiosk.App.Hosting;

/// <summary>The services of one station. Each is made when first asked for, and closed with the host.</summary>
internal static class StationHost
{
    private const int LogDaysKept = 30;

    public static IHost Build(DataFolder folder)
    {
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Logging.AddSerilog(
            new LoggerConfiguration()
                .WriteTo.File(folder.LogFile, rollingInterval: RollingInterval.Day, retainedFileCountLimit: LogDaysKept)
                .CreateLogger(),
            dispose: true
        );
        builder
            .Services.AddSingleton(folder)
            .AddSingleton(TimeProvider.System)
            .AddSingleton<IClock, HostClock>()
            .AddSingleton(_ => StationSettings.Load(folder));
        return builder.Build();
    }

    public static T Get<T>(this IHost host)
        where T : notnull => host.Services.GetRequiredService<T>();
}
