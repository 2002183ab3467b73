using UglyToad.PdfPig;

namespace ScreeningKiosk.Tests.Reports;

public sealed class MarginLabelTests
{
    [Fact]
    public void ALongLabelIsNotPrintedOverItsText()
    {
        using var folder = new TempFolder();
        Cli.Run("demo", "--headless", "--protocol", "brief", "--without-letters", "--out", folder["out"]).Succeeded();
        using var pdf = PdfDocument.Open(folder["out/report.pdf"]);
        foreach (
            var line in pdf.GetPage(2)
                .Letters.Where(letter => letter.Value != " ")
                .GroupBy(letter => Math.Round(letter.StartBaseLine.Y))
        )
        {
            var letters = line.OrderBy(letter => letter.StartBaseLine.X).ToArray();
            var overlaps = letters
                .Zip(letters[1..])
                .Any(pair => pair.Second.StartBaseLine.X < pair.First.StartBaseLine.X + pair.First.Width / 2);
            Assert.False(overlaps, string.Concat(letters.Select(letter => letter.Value)));
        }
    }
}
