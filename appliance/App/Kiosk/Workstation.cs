using Microsoft.Extensions.Logging;
using ScreeningKiosk.App.Hosting;
using ScreeningKiosk.Bridge;
using ScreeningKiosk.Bridge.Markers;
using ScreeningKiosk.Reports.Printing;
using ScreeningKiosk.Simulator;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.App.Kiosk;

/// <summary>The settings, and the devices and records that follow from them. A change takes effect at once.</summary>
internal sealed class Workstation : IDisposable
{
    private (Database Database, Records Records)? practice;
    private StationSettings saved;
    private Display display;
    private int practiceSessions;

    public Workstation(Premises premises, Database database, Display display)
    {
        (Premises, this.display, saved) = (premises, display, StationSettings.Load(premises.Folder));
        Settings = premises.Overrides(saved).On(display.Px);
        (Staff, Clinic) = (new StaffStore(database), new Records(database, () => Settings));
        Station = new StationDevices(Settings, display, premises);
        Caretaker = new Caretaker(Clinic, () => Settings, () => Station.IsFetching, Folder, Log);
    }

    public Actor Actor { get; set; } = Actor.Station;

    public Premises Premises { get; }

    public DataFolder Folder => Premises.Folder;

    public IClock Clock => Premises.Clock;

    public TimeProvider Calendar => Premises.Calendar;

    public ILogger Log => Premises.Log;

    /// <summary>The real records, even during a practice.</summary>
    public Records Clinic { get; }

    public Caretaker Caretaker { get; }

    public StaffStore Staff { get; }

    public StationSettings Settings { get; private set; }

    public StationDevices Station { get; private set; }

    public Records Records => practice?.Records ?? Clinic;

    public Display Display => display;

    public bool IsPractice => practice is not null;

    public DateOnly Today => DateOnly.FromDateTime(Calendar.GetLocalNow().DateTime);

    public Presentation Presentation => Settings.PresentationOf(Station.Rig.Geometry);

    /// <summary>Refuses a bad address without contacting anything.</summary>
    public static void CheckAddresses(StationSettings settings, IClock clock)
    {
        new DeviceSet(settings.Tracker, settings.Hand, clock, settings.Geometry()).Dispose();
        new MarkerHub(settings.Markers, tracker: null, clock).Dispose();
        Printers.Create(settings.Printer)?.Dispose();
    }

    /// <summary>In practice a virtual patient sits down, older and after a stroke by turns.</summary>
    public Rig RigForSession() =>
        IsPractice
            ? Rig.Virtual(
                new VirtualPatient(
                    PatientProfile.Draw(++practiceSessions % 2 == 1 ? "older" : "stroke", practiceSessions),
                    new TrackerModel(),
                    practiceSessions
                ),
                Station.Rig.Geometry,
                Installed.Tasks
            )
            : Station.Rig with
            {
                Adaptive = Settings.Adaptive,
            };

    /// <summary>A practice reaches neither the devices nor the log.</summary>
    public void BeginSession(long sessionId, int resumptions)
    {
        if (!IsPractice)
        {
            Log.SessionBegan(sessionId);
            Station.BeginSession(sessionId, resumptions);
        }
    }

    public void EndSession(long sessionId)
    {
        if (!IsPractice)
        {
            Station.EndSession();
            Log.SessionEnded(sessionId);
        }
    }

    public void SetPractice(bool isOn)
    {
        practice?.Records.Dispose();
        practice?.Database.Dispose();
        practice = isOn && Database.InMemory() is var database ? (database, new Records(database, () => Settings)) : null;
    }

    /// <exception cref="BadInputException">The settings are refused, and stay as they were.</exception>
    public void Change(Func<StationSettings, StationSettings> change)
    {
        StationSettings changed = change(saved).Checked("the set-up");
        CheckAddresses(changed, Clock);
        changed.Save(Folder);
        saved = changed;
        Clinic.Archive.Audit.Add(Actor, AuditAction.Change, "settings");
        Apply();
    }

    /// <summary>Not during a session, whose geometry must not change.</summary>
    public void MoveTo(Display other)
    {
        if (other != display)
        {
            display = other;
            Apply();
        }
    }

    public void Dispose()
    {
        SetPractice(false);
        Caretaker.Dispose();
        Station.Dispose();
        Clinic.Dispose();
    }

    private void Apply()
    {
        (StationSettings before, Settings) = (Settings, Premises.Overrides(saved).On(display.Px));
        if (
            (before.Tracker, before.Hand, Station.Rig.Geometry, Station.Rig.GeometryAssumed)
            != (Settings.Tracker, Settings.Hand, Settings.GeometryOf(display.Px, display.WindowShare), Settings.SurfaceMm is null)
        )
        {
            Station.Dispose();
            Station = new StationDevices(Settings, display, Premises);
        }

        if (before.Printer != Settings.Printer)
        {
            Clinic.ChangePrinter();
            practice?.Records.ChangePrinter();
        }
    }
}
