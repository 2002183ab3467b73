using Microsoft.Extensions.Logging.Abstractions;
using ScreeningKiosk.App.Kiosk;
using ScreeningKiosk.Reports.Languages;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Tests.Screens;

/// <summary>The kiosk as it starts on a real data folder, with a drive plugged in and no recovery key yet.</summary>
internal sealed class StationOnDisk : IDisposable
{
    private readonly TempFolder root = new();
    private readonly string language;
    private KioskShell shell;

    public StationOnDisk(string language)
    {
        (this.language, Drive) = (language, Directory.CreateDirectory(root["usb"]).FullName);
        Stage = new Stagehand(ui => shell.Frame(ui, null), width: 1280, height: 800);
        Restart(() =>
        {
            using var database = Database.Open(Folder);
            TestStation.Prepare(database, withRecoveryKey: false);
            new StationSettings { Language = language, SurfaceMm = [531, 332] }.Save(new DataFolder(Folder));
        });
    }

    public string Folder => root["data"];

    public string Drive { get; }

    public Stagehand Stage { get; }

    public void Restart(Action meanwhile)
    {
        shell?.Dispose();
        meanwhile();
        shell = new KioskShell(
            new Premises(new DataFolder(Folder), Stage.Clock, TimeProvider.System, NullLogger.Instance)
            {
                Drives = () => [Drive],
            },
            new Display((1280, 800), 1)
        );
        Stage.Wait(20);
    }

    public void SignInAsAdministrator() => Stage.Type($"{TestStation.AdminPin}\n");

    /// <summary>Presses each label in turn, and waits for any work before and after.</summary>
    public void Press(params Phrase[] labels)
    {
        Settle();
        foreach (var label in labels)
        {
            Stage.Press(label);
            Settle();
        }
    }

    public void Look(string name, params Phrase[] thenPress)
    {
        Assert.Empty(Stage.Inspect($"{name}-{language}"));
        Assert.Empty(Language.Of(language).Untranslated);
        Press(thenPress);
    }

    public void Dispose()
    {
        shell.Dispose();
        Stage.Dispose();
        root.Dispose();
    }

    private void Settle() =>
        Wait.Until(
            () =>
            {
                Stage.Wait(1);
                return !Stage.Shows("One moment, please…");
            },
            "the work to end"
        );
}
