using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using ScreeningKiosk.Screens;
using ScreeningKiosk.Simulator;
using ScreeningKiosk.Station;

namespace ScreeningKiosk.App.Hosting;

/// <summary>What a kiosk is given from outside. Only the wiring in this folder sees it whole.</summary>
internal sealed record KioskOptions(DataFolder Folder, IClock Clock, TimeProvider Calendar, ILogger Log)
{
    /// <summary>The command line's options, which hold for this run and are never saved.</summary>
    public Func<StationSettings, StationSettings> Overrides { get; init; } = settings => settings;

    public ISceneWatcher? Simulator { get; init; }

    public DriveList Drives { get; init; } = Storage.Drives.PluggedIn;

    /// <summary>Where jobs run.</summary>
    public TaskScheduler Scheduler { get; init; } = TaskScheduler.Default;

    /// <summary>Called with the services of each station that is opened, to replace or add some.</summary>
    public Action<IServiceCollection> Configure { get; init; } = _ => { };
}
