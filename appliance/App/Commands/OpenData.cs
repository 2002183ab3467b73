using ScreeningKiosk.App.Hosting;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.App.Commands;

/// <summary>The database that a command has open, and who signed in to it.</summary>
internal sealed record OpenData(Database Database, Actor Actor) : IDisposable
{
    public Archive Archive { get; } = new(Database, Installed.Tasks);

    public void Dispose() => Database.Dispose();
}
