using ScreeningKiosk.Exchange.Text;

namespace ScreeningKiosk.Exchange.Gaze.Smi;

/// <summary>SMI's rows with the messages blanked, since those are free text with fields and quotation marks of their own.</summary>
internal sealed class SmiRows(TextReader source, Header header) : TextReader
{
    private ReadOnlyMemory<char> rest;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        int filled = 0;
        while (filled < buffer.Length && (rest.Length > 0 || NextLine()))
        {
            int length = Math.Min(rest.Length, buffer.Length - filled);
            rest.Span[..length].CopyTo(buffer[filled..]);
            rest = rest[length..];
            filled += length;
        }

        return filled;
    }

    private bool NextLine()
    {
        if (source.ReadLine() is not { } line)
        {
            return false;
        }

        bool isMessage = line.Split(header.Separator, 3) is [_, var type, ..] && type.Trim('"', ' ') == "MSG";
        rest = (isMessage ? "\n" : line + "\n").AsMemory();
        return true;
    }
}
