using System.Reflection;
using ScreeningKiosk.Analysis.Calibration;
using ScreeningKiosk.App.Hosting;
using ScreeningKiosk.Exchange.Fhir;
using ScreeningKiosk.Reports.Languages;
using ScreeningKiosk.Reports.Layout;
using ScreeningKiosk.Research.AdaptiveSearch;
using ScreeningKiosk.Screens;
using ScreeningKiosk.Simulator;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;
using ScreeningKiosk.Tasks;

namespace ScreeningKiosk.Tests.Screens;

/// <summary>A walk through every screen, from the first start on.</summary>
public sealed class GalleryTests
{
    private readonly List<string> flaws = [];
    private readonly HashSet<Type> seen = [];
    private ScreenDriver stage;
    private string suffix;

    public static MatrixTheoryData<string, string> Displays => new(["en", "es", "de"], ["1280x800", "1920x1080", "3840x2160"]);

    [Theory]
    [MemberData(nameof(Displays))]
    [Trait("Speed", "Slow")]
    public void EveryScreenIsLegibleTranslatedAndFitForAFinger(string code, string size)
    {
        using var station = new TestStation(
            prepare: _ => { },
            isOnDisk: false,
            int.Parse(size.Split('x')[0]),
            int.Parse(size.Split('x')[1]),
            protocol: null
        );
        (stage, suffix) = (station.Stage, $"{code}-{size}");
        SetUp(Language.Of(code));
        Administer();
        Register();
        Practise(station);
        ShowWhatNeedsDevices(station);
        ShowWhatNeedsAHospital(station);
        Assert.True(flaws.Count == 0, string.Join('\n', flaws));
        Assert.Empty(Language.Of(code).Untranslated);
        Assert.Empty(AllScreens().Except(seen).Select(type => type.Name));
        Assert.Empty(station.Archive.Sessions.All());
        Assert.Equal(
            Json.Write(station.Get<SettingsStore>().Current),
            Json.Write(StationSettings.Load(new DataFolder(station.Folder)))
        );
    }

    private static IEnumerable<Type> AllScreens() =>
        new[] { typeof(IScreen), typeof(StimulusSpace) }
            .SelectMany(known => known.Assembly.GetTypes())
            .Where(type => type is { IsClass: true, IsAbstract: false } && type.IsAssignableTo(typeof(IScreen)));

    /// <summary>A screen's type, and those of the screens that it draws within itself.</summary>
    private static IEnumerable<Type> TypesIn(IScreen screen) =>
        screen
            .GetType()
            .GetFields(BindingFlags.Instance | BindingFlags.NonPublic)
            .Where(field => !field.Name.Contains("companion", StringComparison.OrdinalIgnoreCase))
            .Select(field => field.GetValue(screen))
            .OfType<IScreen>()
            .SelectMany(TypesIn)
            .Prepend(screen.GetType());

    private static Rig VirtualRig(TestStation station) =>
        Rig.Virtual(
            new VirtualPatient(PatientProfile.Draw("stroke", 2), new TrackerModel(), 2),
            station.Get<DeviceHub>().Current.Rig.Geometry,
            Installed.Tasks
        );

    private void Look(string name, params Phrase[] thenPress)
    {
        flaws.AddRange(stage.Inspect($"{name}-{suffix}"));
        seen.UnionWith(TypesIn(stage.Ui.Screen));
        Array.ForEach(thenPress, label => stage.Press(label));
    }

    private void Show(string name, IScreen screen)
    {
        stage.Draw = ui =>
        {
            ui.Show(screen);
            screen.Frame(ui);
        };
        Look(name);
        seen.Add(screen.GetType());
    }

    private void SetUp(Language language)
    {
        stage.Press(Phrase.Verbatim(language.OwnName));
        Look("welcome", "Set up this station");
        stage.Type("Stroke clinic");
        Look("setup-clinic", "Next");
        Look("setup-region", "Next");
        stage.Type("Administrator\t1234\t4321\n");
        Look("setup-administrator");
        stage.Type("1234\t1234\n");
        Look("setup-screen", "Next", "A table, as on a robot");
        Look("setup-seating", "An upright screen", "Next");
        Look("setup-devices");
        stage.Press("Change", 0);
        Look("setup-trackers", Phrase.Verbatim("Gazepoint"), "Save");
        Look("setup-address", "Back", "Back", "Next");
        Look("setup-printer", "Change");
        Look("setup-printers", "None", "Next");
        Look("setup-done", "Protocol and other options", "Yes");
        Look("setup-options", "Next", "Folder for PDFs");
        Look("setup-pdf-folder", "Back", "Finish");
    }

    private void Administer()
    {
        Look("home-empty", "Printer");
        Look("status", "Back", "Lock");
        stage.Type("9999\n");
        Look("sign-in");
        stage.Type("1234\n");
        stage.Press("Menu");
        Look("menu", "Healthy controls");
        Look("controls", "Back", "Research");
        Look("research", "Set up adaptive search");
        Look("research-adaptive", "Back", "Model of neglect", "Parietal gradient", "+");
        Look("research-model", "Back", "Back", "Set-up");
        Look("setup-menu", "Hospital record");
        Look("hospital", "Back", "Back", "Data and backups");
        Look("data", "Audit log");
        Look("audit", "Back", "Back", "Staff");
        stage.Type("1234\n");
        Look("staff", $"{"Administrator"} (administrator)");
        Look("staff-member", "New PIN");
        Look("new-pin", "Back", "Back", "Back", "Change my PIN");
        Look("own-pin", "Back", "Back");
    }

    private void Register()
    {
        foreach (var id in new[] { "TEST-1", "TEST-2" })
        {
            stage.Type($"{id}\n");
            stage.Touch(0.87, 0.26);
            Look("register-numbers");
            stage.Touch(0.1, 0.26);
            Look("register-letters");
            stage.Type($"\t{string.Concat(Enumerable.Repeat("Test Łukasz Nguyễn محمد ", 5))}\t19580327\t12");
            Look("register", "Next");
            if (id == "TEST-2")
            {
                Look("duplicate", "Use this record");
            }
            else
            {
                stage.Press("What is already known");
                stage.Press("Left", 1);
                stage.Press("Yes");
                stage.Press("Enter the date");
                stage.Type("19500101\n");
                Look("stroke-date");
                stage.Type("\b\b\b\b\b\b\b\b20260102\n");
                Look("known", "Next");
                stage.Press("Left", 0);
                Look("register-details", "Save");
            }

            Look("consent-long-name", "Back");
        }

        stage.Type("nguyen");
        Look("find", "History");
        Look("history-empty", "Back");
    }

    private void Practise(TestStation station)
    {
        Look("home-empty", "Menu", "Practise with a virtual patient");
        foreach (
            var earlier in new[]
            {
                VirtualSession.Date.AddMonths(-5),
                VirtualSession.Date.AddMonths(-2),
                station.Calendar.GetLocalNow().AddMinutes(-40),
            }
        )
        {
            var records = station.Get<RecordsInUse>().Archive;
            new Session(
                records,
                VirtualRig(station),
                Protocol.Brief,
                records.Patients.Find("PRACTICE").VisitOn(station.Calendar.Today()),
                earlier
            ).RunToEnd(new VirtualClock());
        }

        Look("consent", "Trails, search, lights", "The patient agrees");
        stage.HoldTopCorners();
        Look("pause-between", "Skip this task");
        Look("skip", "Back", "End session");
        Look("end", "Back", "Go on");
        for (var step = 1; !stage.Shows("Thank you"); step++)
        {
            Assert.True(step < 20, stage.Words);
            Look($"instructions-{step}", stage.Shows("Time for a rest") ? "Go on" : "Start");
            for (
                var frame = 0;
                !stage.Shows("Time for a rest")
                    && !stage.Shows("Thank you")
                    && !stage.Texts.Exists(each => each.Text == stage.Ui.Language.Say("Start"));
                frame++
            )
            {
                Assert.True(frame < 10_000, stage.Words);
                stage.Wait(100);
                if (frame == 50)
                {
                    Look($"task-{step}");
                }
            }
        }

        Look("thank-you");
        stage.HoldTopCorners();
        Look("review", "All pages");
        Look("pages", "+");
        Look("pages-zoomed", "Back", "Notes");
        stage.Type("Tired towards the end.");
        Look("notes", "Save", "Replay");
        Look("replays");
        foreach (var task in new[] { "Part B", "Find the apple", "Find the bars", "Tap the lights" })
        {
            stage.Press(task);
            stage.Touch(0.5, 0.8);
            Look($"replay-{task.Split(' ')[^1].ToLowerInvariant()}", "Back");
        }

        Look("replays", "Back", "Next patient");
        Look("home");
        stage.Touch(0.3, 0.17);
        stage.Press(Phrase.Verbatim("P"));
        Look("find-by-touch");
        stage.Type("RACTICE");
        stage.Press("History");
        Look("history");
        Assert.Single(Installed.Tasks.Summary(station.Get<RecordsInUse>().Archive.ResultsOf(4), Paper.Letter).Pages);
    }

    /// <summary>The instructions at three moments of their demonstration, and the task as a virtual patient does it.</summary>
    private void ShowTask(ProtocolStep step, Rig rig, Dictionary<string, Phrase> captions)
    {
        var module = Installed.Tasks.For(step.Task);
        stage.Draw = new InstructionScreen(module.InstructionsFor(step, rig), (0, 11), () => { }).Frame;
        stage.Wait(20);
        foreach (var (index, waitMs) in ((int[])[900, 1800, 3400]).Index())
        {
            stage.Wait(waitMs);
            Look($"demonstration-{step.Task}-{index}");
        }

        var trial = module.CreateTrial(step, 0, rig);
        var task = module.CreateTask(trial, rig, []);
        rig.Watcher.Begin(1, trial, task.Scene, 0);
        var (run, scene) = (new TaskRun(task, rig, new Studies.VirtualRun(), 0), new Scene());
        for (var nowMs = 0; nowMs < 9000 || scene.Items.Count < 2; nowMs += 16)
        {
            run.Frame(nowMs, nowMs, scene);
            run.Shown(nowMs);
        }

        Show($"touch-{step.Task}", new TaskScreen(scene, captions, () => { }));
    }

    private void ShowWhatNeedsDevices(TestStation station)
    {
        Choice[] Choices(params Phrase[] labels) => [.. labels.Select(label => new Choice(label, () => { }, Key.Enter))];
        ValidationPoint[] points =
        [
            .. from x in new[] { -180, 0, 180 }
            from y in new[] { -100, 0, 100 }
            select new ValidationPoint(x, y, x < 0 ? null : 0.6 + x / 150.0, x < 0 ? null : 0.12, 0.04),
        ];
        Show(
            "positioning",
            new PositioningScreen(
                () => default,
                () => null,
                Choices("Calibrate, 9 points", "Calibrate, 5 points", "Without eye tracker")
            )
        );
        Show(
            "validation",
            new ValidationScreen(
                new GazeValidation(points),
                calibrated: false,
                Choices("Retry", "Accept", "Retry near centre", "Without eye tracker")
            )
        );
        var squint = new GazeValidation([
            .. points.Select(point =>
                point with
                {
                    AccuracyDeg = 1.9,
                    PrecisionDeg = 0.1,
                    LeftEyeDeg = 3.2 - point.XMm / 60.0,
                    RightEyeDeg = 0.6,
                }
            ),
        ]);
        Show(
            "validation-squint",
            new ValidationScreen(
                squint,
                calibrated: true,
                Choices("Right eye only", "Accept", "Retry near centre", "Choose the eye", "Without eye tracker")
            )
        );
        Show(
            "station-check",
            new StationCheckScreen(
                new StationCheck(VirtualSession.Date, null, new HandCheck("Handle", 4, 1000, 0), false),
                Choices("Done", "Print the sheet", "Try again")
            )
        );
        var dots = new HandDots(HandDots.Corners(ViewingGeometry.Reference), null, stage.Clock, () => { });
        Show("touch-dot", dots.At(3, _ => { }));
        Show(
            "align",
            new DotScreen(
                new Scene(),
                _ => { },
                () => { },
                () => $"Hold the handle on the dot, and press Next ({1} of {5}).",
                Choices("Next", "Cancel")
            )
        );
        var captions = Installed.Tasks.All.SelectMany(each => each.Captions).ToDictionary();
        Assert.All(["tap-given", "tap-chosen", "look-given", "look-chosen", "rest"], caption =>
            Show(caption, new TaskScreen(new Scene { Caption = caption }, captions, () => { }))
        );

        var touch = Rig.Virtual(
            new VirtualPatient(PatientProfile.Draw("older", 1), null, 1),
            VirtualRig(station).Geometry,
            Installed.Tasks
        );
        foreach (var step in Protocol.Stroke.WithoutLetters().Steps.Where(step => !step.Practice))
        {
            ShowTask(step, touch, captions);
        }

        var (module, rig) = (Installed.Tasks.For(AdaptiveDesign.Task), VirtualRig(station));
        foreach (
            var (index, each) in new[]
            {
                rig,
                rig with
                {
                    Tracker = null,
                },
                rig with
                {
                    Adaptive = new() { Responses = "tcp://127.0.0.1:1" },
                },
            }.Index()
        )
        {
            Show(
                $"adaptive-instructions-{index}",
                new InstructionScreen(module.InstructionsFor(Protocol.Adaptive.Steps[0], each), (0, 2), () => { })
            );
        }

        foreach (var search in Enumerable.Range(0, StimulusSpace.Searches))
        {
            var array = new Scene();
            array.Items.AddRange(
                AdaptiveDisplay.Lay(
                    module.CreateTrial(Protocol.Adaptive.Steps[1], 0, rig),
                    search,
                    search,
                    StimulusSpace.Grid.Classes[search][100 * search + 8],
                    null
                )
            );
            Show($"adaptive-{search}", new TaskScreen(array, captions, () => { }));
        }

        var (profile, records) = (PatientProfile.Draw("stroke", 1), station.Get<RecordsInUse>().Archive);
        var session = new Session(
            records,
            VirtualRig(station),
            Protocol.Brief,
            profile.Visit with
            {
                Language = stage.Ui.Language.Code,
            },
            VirtualSession.Date
        );
        session.EndStep();
        stage.Draw = ui => station.Draw(ui, desk: null);
        var (controller, stack) = (station.Session, station.Get<ScreenStack>());
        void ShowSession()
        {
            stack.Clear();
            stack.About(Subject.Of(session.Info.Visit));
            new SessionFlow(stack, controller, Installed.Tasks, stage.Clock, () => { }).ShowState();
            stage.Wait(20);
        }

        controller.Begin(() => session);
        ShowSession();
        stage.Press("Start");
        Enumerable.Range(0, 150).ToList().ForEach(_ => stage.Wait(100));
        Look("task");
        Show("waiting", new WaitingScreen("Saving", () => false, () => { }, new WorkProgress()));
        Show("live", stack.Advance(() => { }).Companion);
        stage.Draw = ui => station.Draw(ui, desk: null);
        controller.Pause(TaskEvent.TrackerLost);
        stage.Wait(20);
        Look("break");
        stage.HoldTopCorners();
        Look("pause", "Lock");
        Show(
            "still",
            HomeFlow.StillScreen(
                Subject.Of(session.Info.Visit),
                $"This session began at {"09:30"}. What has been done is kept.",
                () => { },
                new Choice("No, end the session", () => { })
            )
        );
        Show(
            "past-visits",
            new PastVisitsScreen(
                VisitFacts.HealthyControl | VisitFacts.Education | VisitFacts.Lesion | VisitFacts.Known,
                _ => { },
                () => { }
            )
        );
    }

    private void ShowWhatNeedsAHospital(TestStation station)
    {
        var session = station.Get<RecordsInUse>().Archive.Sessions.Find(1);
        ServerPatient other = new("Patient/1", "", "Other Person", "1939-01-02", IsRetired: false, IsTestData: false);
        Show(
            "held",
            new UnsentScreen(
                session,
                "The server has 3 patients with this ID",
                [other, other, other],
                () => { },
                () => { },
                () => { }
            )
        );

        // Every state that a day's session can be in.
        List<DayEntry> day =
        [
            .. Enumerable
                .Range(0, 7)
                .Select(index => new DayEntry(
                    session with
                    {
                        Visit = session.Visit with { PatientId = $"TEST-{index + 1}", Name = "Virtual Patient" },
                        Started = session.Started.AddMinutes(-25 * index),
                        Status = Enum.GetValues<SessionStatus>()[(index + 1) % 3],
                    },
                    Enum.GetValues<PrintState>()[(index + 2) % 6],
                    Enum.GetValues<OutboxState>()[(index + 1) % 5]
                )),
        ];
        StatusLine[] lines = station.Get<StationStatus>().Lines;
        Show(
            "home-busy",
            new HomeScreen(
                new PatientSearch((_, _) => Task.FromResult<List<Patient>>([]), _ => { }, _ => { }, _ => { }),
                new DayList(day, () => Task.FromResult(day), () => true, _ => { }),
                () => lines,
                () => { },
                () => { }
            )
        );
    }
}
