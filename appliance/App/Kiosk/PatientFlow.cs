using ScreeningKiosk.App.Doctor;
using ScreeningKiosk.App.Hosting;
using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Screens;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;
using ScreeningKiosk.Tasks;

namespace ScreeningKiosk.App.Kiosk;

/// <summary>The day's loop: find or register, consent, session, review.</summary>
internal sealed class PatientFlow(Workstation bench, Doorkeeper door, Action<IScreen> show, Action menu)
{
    public Session? Session { get; private set; }

    /// <summary>From consent until the next patient.</summary>
    public Language? PatientsLanguage { get; private set; }

    private PatientStore Patients => bench.Records.Archive.Patients;

    private HistoryFlow History => new(bench, show);

    public void Find()
    {
        PatientsLanguage = null;
        show((IScreen?)OfferToGoOn() ?? new FindScreen(Patients.Search, AskConsent, ShowHistory, Register, menu));
    }

    public void SetPractice(bool isOn)
    {
        bench.SetPractice(isOn);
        Find();
        if (isOn)
        {
            var patient = new Patient("PRACTICE")
            {
                Name = Language.Of(bench.Settings.Language).Say("Virtual patient"),
                Born = bench.Today.AddYears(-66),
                EducationYears = 12,
                Hand = HandUsed.Right,
                Language = bench.Settings.Language,
            };
            Patients.Save(bench.Actor, patient);
            AskConsent(patient);
        }
    }

    /// <summary>Lets go of the session, whose data is in the database.</summary>
    public void Abandon()
    {
        if (Session is not null)
        {
            bench.EndSession(Session.Info.Id);
            Session.LetGo();
            Session = null;
        }
    }

    /// <summary>Only on the same day, and never between real and simulated devices: the results would not belong together.</summary>
    private MessageScreen? OfferToGoOn()
    {
        Archive archive = bench.Records.Archive;
        if (
            bench.IsPractice
            || archive.Sessions.CutOff() is not var (info, nextStep)
            || DateOnly.FromDateTime(info.Started.DateTime) != bench.Today
            || info.Simulated != bench.Station.Rig.Simulated
        )
        {
            return null;
        }

        var protocol = Protocol.Named(info.Protocol);
        void GoOn() =>
            IfReady(protocol, rig => Run(new Session(archive, rig, protocol, info, nextStep), archive.Sessions.Resume(info.Id)));
        void GiveUp()
        {
            archive.Sessions.End(info.Id, SessionStatus.Unfinished);
            Find();
        }

        return new MessageScreen(
            "A session was cut off",
            $"{info.Visit.Name}\n{FindScreen.Identity(Patients.Find(info.Visit.PatientId)!)}\n\n{Phrase.Of("What has been done is kept.")}",
            new Choice("Go on with this patient", GoOn),
            new Choice("End session", GiveUp),
            new Choice("Menu", menu)
        );
    }

    private void IfReady(Protocol protocol, Action<Rig> start)
    {
        if (!bench.IsPractice && StationChecks.Disk(bench.Folder) is { Ok: false } finding)
        {
            show(
                new MessageScreen(
                    "The test cannot start",
                    $"The disk is full or cannot be written to. Ask an administrator.\n\n{finding.Detail}",
                    Choice.Back(Find)
                )
            );
        }
        else
        {
            Rig rig = bench.RigForSession();
            Installed.Tasks.Prepare(protocol, rig);
            start(rig);
        }
    }

    private void Register(string typed) =>
        new Registration(bench.Actor, Patients, bench.Today, show, AskConsent, Find).Begin(
            typed.Any(char.IsAsciiDigit) && typed.Length <= Visit.LongestId
                ? new Patient(typed)
                : new Patient("") { Name = typed },
            isNew: true
        );

    private void ShowHistory(Patient? patient)
    {
        door.EndApproval();
        if (patient is null)
        {
            Find();
            return;
        }

        History.Visits(
            patient,
            new Choice("New test", () => AskConsent(patient), Key.Enter),
            new Choice("Correct the record", new RecordFlow(bench, door, show, patient, ShowHistory).Begin),
            Choice.Back(Find)
        );
    }

    private void AskConsent(Patient patient)
    {
        if (patient.VisitOn(bench.Today) is null)
        {
            new Registration(bench.Actor, Patients, bench.Today, show, AskConsent, Find).Begin(patient, isNew: false);
            return;
        }

        bench.Records.Archive.Audit.Add(bench.Actor, AuditAction.View, "record", patient.Id);
        var protocol = Protocol.Named(bench.Settings.Protocol);
        void Draw(Ui ui)
        {
            ui.Text(FindScreen.Identity(patient), new Box(20, 36, 360, 8), Ui.Hint.Strong);
            var card = new Box(20, 56, 360, 58);
            ui.Label("Read aloud", card);
            ui.Card(card);
            string words = Language
                .Of(patient.Language)
                .Say(
                    "We would like to test how you look and reach. It does not hurt. We record where your eyes and hand go, and keep that in your record. You can rest or stop at any time. Do you agree?"
                );
            ui.Paragraph(Phrase.Verbatim(words), card.Inset(8, 4), Ui.Body with { Size = 8 }, inMiddle: true);
            ui.Text(Language.NotReviewed, new Box(20, 115, 360, 8), Ui.Hint);
            protocol = ProtocolChoice.Draw(ui, new Box(20, 136, 256, 22), "Protocol", protocol);
            patient = patient with { Hand = Registration.ChooseHand(ui, new Box(284, 136, 96, 22), patient.Hand) };
            ui.Text(
                "To pause, hold both top corners for a second, or press Esc twice.",
                new Box(20, 176, 360, 9),
                Ui.Hint.Strong.In(Palette.Ink)
            );
        }

        show(
            new PanelScreen(
                Phrase.Verbatim(Names.Shortened(patient.Name)),
                Draw,
                new Choice("The patient agrees", () => Begin(patient, protocol, ConsentBy.Patient), Key.Enter),
                new Choice("A representative agrees", () => Begin(patient, protocol, ConsentBy.Representative)),
                Choice.Back(Find)
            )
        );
    }

    private void Begin(Patient patient, Protocol protocol, ConsentBy consent) => IfReady(protocol, rig =>
        {
            Patients.Save(bench.Actor, patient);
            var circumstances = new Circumstances(bench.Settings.Clinic, door.User!.Name, consent);
            Run(
                new Session(
                    bench.Records.Archive,
                    rig,
                    protocol,
                    patient.VisitOn(bench.Today)!,
                    bench.Calendar.GetLocalNow(),
                    circumstances
                ),
                resumptions: 0
            );
        });

    private void Run(Session begun, int resumptions)
    {
        (Session, PatientsLanguage) = (begun, Language.Of(begun.Info.Visit.Language));
        bench.Records.Outbox.Expect(begun.Info);
        bench.Records.Archive.Audit.Add(
            bench.Actor,
            AuditAction.Test,
            resumptions > 0 ? "taken up again" : "",
            session: begun.Info.Id
        );
        bench.BeginSession(begun.Info.Id, resumptions);
        show(new SessionFlow(begun, bench.Clock, () => Finish(begun.Info.Id)));
    }

    private void Finish(long sessionId)
    {
        Abandon();
        void Review() => History.Review(sessionId, new Choice("Next patient", Find, Key.Escape));
        show(
            new PatientMessage("Thank you", "You have finished. You can rest now.")
            {
                ForTechnician = new Choice("Technician: hold both top corners, or press Esc.", Review),
                Companion = new MessageScreen("The session is stored", "", new Choice("Results", Review, Key.Enter)),
            }
        );
    }
}
