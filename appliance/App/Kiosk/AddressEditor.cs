using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Screens;
using ScreeningKiosk.Station;

namespace ScreeningKiosk.App.Kiosk;

/// <summary>Changes the address of a device or a printer in the settings.</summary>
internal sealed class AddressEditor(Workstation bench, Action<IScreen> show)
{
    private const int LongestAddress = 300;

    /// <summary>True if its Change button was pressed.</summary>
    public static bool Row(Ui ui, double top, StatusLine line)
    {
        line.Draw(ui, new Box(20, top, 290, 24));
        return ui.Button(new Box(316, top, 64, 24), "Change");
    }

    public void Ask(Phrase title, string present, string form, Func<StationSettings, string, StationSettings> with, Action done)
    {
        var address = new TextField("Address", FieldKind.Address, LongestAddress, present);
        (TextField, Phrase)? Submit()
        {
            try
            {
                Set(settings => with(settings, address.Text.Trim()), done);
                return null;
            }
            catch (BadInputException refusal)
            {
                return (address, Phrase.Verbatim(refusal.Message));
            }
        }

        show(new FormScreen(title, $"For example: {form}", [address], Submit, done) { Accept = "Save" });
    }

    public void Set(Func<StationSettings, StationSettings> change, Action done)
    {
        bench.Change(change);
        done();
    }
}
