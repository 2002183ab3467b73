using Microsoft.Extensions.Logging;
using ScreeningKiosk.Simulator;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.App.Kiosk;

/// <summary>What a kiosk has before its database is open, and keeps when that is replaced.</summary>
internal sealed record Premises(DataFolder Folder, IClock Clock, TimeProvider Calendar, ILogger Log)
{
    /// <summary>The command line's options, which hold for this run and are never saved.</summary>
    public Func<StationSettings, StationSettings> Overrides { get; init; } = settings => settings;

    public ISceneWatcher? Simulator { get; init; }

    public Func<string[]> Drives { get; init; } = () => [];

    /// <summary>Closes the database after this frame, and opens the backup in its place.</summary>
    public Action<Restoration> Restore { get; init; } = _ => { };
}
