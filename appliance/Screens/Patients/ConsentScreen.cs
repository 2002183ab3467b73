using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Tasks;

namespace ScreeningKiosk.Screens;

/// <summary>The words to read aloud, with the protocol and the hand for this visit.</summary>
internal sealed class ConsentScreen(Patient patient, Protocol protocol, Action<Patient, Protocol, ConsentBy> agreed, Action back)
    : IScreen
{
    private static readonly Phrase Script =
        "We would like to test how you look and reach. It does not hurt. We record where your eyes and hand go, and keep that in your record. You can rest or stop at any time. Do you agree?";

    private bool isScanning;

    public void Frame(Ui ui)
    {
        DropScannersEnter(ui.Input.Keys);
        ui.Heading(Phrase.Verbatim(Names.Shortened(patient.Name)));
        ui.Text(Names.Identity(patient), new Box(20, 36, 360, 8), Ui.Hint.Strong);
        var card = new Box(20, 56, 360, 58);
        ui.Label("Read aloud", card);
        ui.Card(card);
        string words = Language.Of(patient.Language).Say(Script);
        ui.Paragraph(Phrase.Verbatim(words), card.Inset(8, 4), Ui.Body with { Size = 8 }, inMiddle: true);
        ui.Text(Language.NotReviewed, new Box(20, 115, 360, 8), Ui.Hint);

        protocol = ProtocolChoice.Draw(ui, new Box(20, 136, 256, 22), "Protocol", protocol);
        patient = patient with { Hand = PatientDetailsScreen.ChooseHand(ui, new Box(284, 136, 96, 22), patient.Hand) };
        ui.Text(
            "To pause, hold both top corners for a second, or press Esc twice.",
            new Box(20, 176, 360, 9),
            Ui.Hint.Strong.In(Palette.Ink)
        );
        ui.Choices(
            new Choice("The patient agrees", () => agreed(patient, protocol, ConsentBy.Patient), Key.Enter),
            new Choice("A representative agrees", () => agreed(patient, protocol, ConsentBy.Representative)),
            Choice.Back(back)
        );
    }

    /// <summary>A barcode ends in Enter, and may be another patient's.</summary>
    private void DropScannersEnter(List<KeyPress> keys)
    {
        isScanning |= keys.Exists(press => press.Key == Key.Text);
        if (isScanning && keys.RemoveAll(press => press.Key == Key.Enter) > 0)
        {
            isScanning = false;
        }
    }
}
