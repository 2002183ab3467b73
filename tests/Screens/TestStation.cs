using Microsoft.Extensions.Logging.Abstractions;
using ScreeningKiosk.App.Hosting;
using ScreeningKiosk.App.Kiosk;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Tests.Screens;

/// <summary>The whole kiosk on a virtual clock, with a stagehand in front of it.</summary>
internal sealed class TestStation : IDisposable
{
    public const string AdminPin = "48151623";
    public const string TechnicianPin = "27182818";

    public static readonly Patient Returning = new("P-1001")
    {
        Name = "Łukasz Nguyễn",
        Born = new(1958, 3, 27),
        EducationYears = 12,
        Hand = HandUsed.Right,
    };

    public TestStation(bool isSetUp = true, int width = 1920, int height = 1080, bool isOnDisk = false)
    {
        var clock = new VirtualClock();
        WallClock = new Calendar(clock);
        Database = isOnDisk ? Database.Open(Folder.Path, calendar: WallClock) : Database.InMemory();
        Archive = new Archive(Database, Installed.Tasks);
        if (isSetUp)
        {
            Prepare(Database);
            new StaffStore(Database).Add(Actor.Station, "Technician", isAdministrator: false, TechnicianPin);
        }

        Bench = new Workstation(
            new Premises(new DataFolder(Folder.Path), clock, WallClock, NullLogger.Instance),
            Database,
            new Display((width, height), 1)
        );
        Kiosk = new ClinicKiosk(Bench);
        Stage = new Stagehand(ui => Kiosk.Frame(ui, null), clock, width, height);
        Stage.Wait(20);
    }

    public TempFolder Folder { get; } = new();

    public Calendar WallClock { get; }

    public Database Database { get; }

    public Archive Archive { get; }

    public Workstation Bench { get; }

    public ClinicKiosk Kiosk { get; }

    public Stagehand Stage { get; }

    /// <summary>An administrator and one patient.</summary>
    public static void Prepare(Database database, bool withRecoveryKey = true)
    {
        if (withRecoveryKey && database.Keys is not null)
        {
            database.Adopt(Actor.Station, RecoveryKey.New());
        }

        new StaffStore(database).Add(Actor.Station, "Administrator", isAdministrator: true, AdminPin);
        new PatientStore(database).Save(Actor.Station, Returning);
    }

    public Stagehand SignIn()
    {
        Stage.Type("\t");
        Stage.Type($"{TechnicianPin}\n");
        return Stage;
    }

    public void Dispose()
    {
        Kiosk.Close();
        Stage.Dispose();
        Bench.Dispose();
        Database.Dispose();
        Folder.Dispose();
    }

    internal sealed class Calendar(IClock clock) : TimeProvider
    {
        public TimeSpan Error { get; set; }

        public override TimeZoneInfo LocalTimeZone => TimeZoneInfo.Utc;

        public override DateTimeOffset GetUtcNow() => VirtualSession.Date.ToUniversalTime().AddMilliseconds(clock.NowMs) + Error;
    }
}
