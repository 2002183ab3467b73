using ScreeningKiosk.Screens;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.App.Kiosk;

/// <summary>Choosing and checking a backup. It needs no open database, since that may be the trouble.</summary>
internal sealed class RestoreFlow(Premises premises, Actor who, Action<IScreen> show, Action back)
{
    public void Begin() =>
        new Places(premises.Drives, show).Ask(
            "Where is the backup?",
            Choose,
            back,
            new Choice("On this station's own disk", () => Choose(Backups.OwnFolder(premises.Folder.Path)))
        );

    private void Choose(string place) =>
        show.Run<Backup[]>(
            "Restore a backup",
            () =>
                [
                    .. Backups
                        .In(place)
                        .Concat(Backups.In(Path.Combine(place, BackupFlow.FolderName)))
                        .OrderByDescending(backup => backup.Made),
                ],
            found =>
            {
                if (found.Length == 0)
                {
                    show.Tell("Restore a backup", "There is no backup in that place.", Begin);
                    return;
                }

                show(
                    new ListScreen(
                        "Which backup?",
                        [
                            .. found.Select(backup => new Choice(Phrase.Verbatim($"{Made(backup)}   ({backup.Station})"), () =>
                                Unlock(backup)
                            )),
                        ],
                        Begin
                    )
                );
            },
            Begin
        );

    private void Unlock(Backup backup) =>
        show.Run(
            "Restore a backup",
            () => Keyring.OpensHere(backup.Path),
            opensHere =>
            {
                if (opensHere)
                {
                    Check(backup, recovery: null);
                }
                else
                {
                    new RecoveryFlow(show).Ask(
                        "This backup was made on another computer.",
                        key => Keyring.Accepts(backup.Path, key),
                        key => Check(backup, key),
                        Begin
                    );
                }
            },
            Begin
        );

    private void Check(Backup backup, RecoveryKey? recovery) =>
        show.Run(
            "Checking the backup",
            () => Restoration.Prepare(who, backup.Path, premises.Folder.Path, recovery, premises.Calendar),
            ready =>
            {
                void Cancel()
                {
                    ready.Discard();
                    back();
                }

                Phrase audit = ready.Found.AuditFlaw is null ? "" : "Its audit log has been tampered with.";
                show(
                    new MessageScreen(
                        "Restore this backup?",
                        $"Made on {Made(backup)}. Patients: {ready.Found.Patients}. Sessions: {ready.Found.Sessions}. {audit}\n\nThe present data is set aside, and what was done since the backup will not be shown. Staff and PINs will be as they were then.",
                        new Choice("Restore", () => premises.Restore(ready)),
                        Choice.Back(Cancel)
                    )
                );
            },
            Begin
        );

    private string Made(Backup backup) =>
        $"{TimeZoneInfo.ConvertTime(backup.Made, premises.Calendar.LocalTimeZone):yyyy-MM-dd HH:mm}";
}
