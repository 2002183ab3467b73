namespace ScreeningKiosk.App.Commands;

/// <summary>A bar that is redrawn in place on a terminal. A pipe or a log gets a line at each tenth.</summary>
internal sealed class ProgressBar(TextWriter writer, string label, bool isTerminal) : IProgress<double>, IDisposable
{
    private const int Width = 40;

    private int shownPercent;
    private bool isLineOpen;

    public static ProgressBar On(TextWriter error, string label) =>
        new(error, label, isTerminal: error == Console.Error && !Console.IsErrorRedirected);

    public void Report(double value)
    {
        int percent = (int)(100 * Math.Clamp(value, 0, 1));
        int step = isTerminal ? 1 : 10;
        if (percent / step <= shownPercent / step)
        {
            return;
        }

        shownPercent = percent;
        string line = $"{label} [{new string('#', Width * percent / 100), -Width}] {percent, 3}%";
        if (isTerminal)
        {
            writer.Write($"\r{line}");
            isLineOpen = true;
        }
        else
        {
            writer.WriteLine(line);
        }
    }

    /// <summary>Ends the line, so that a result or an error has its own.</summary>
    public void Dispose()
    {
        if (isLineOpen)
        {
            writer.WriteLine();
            isLineOpen = false;
        }
    }
}
