using SkiaSharp;

namespace ScreeningKiosk.Reports.Drawing;

/// <summary>One thing that was drawn, in the canvas's present units. Two with the same fingerprint give the same pixels.</summary>
internal readonly record struct Imprint(SKRect Bounds, Fingerprint Look);

/// <summary>A running hash in which order counts. System.HashCode has only 32 bits, which months of frames would exhaust.</summary>
internal readonly record struct Fingerprint(ulong Value)
{
    // 2^64 over the golden ratio.
    private const ulong Spread = 0x9E3779B97F4A7C15;

    public Fingerprint And(Fingerprint other)
    {
        ulong mixed = ((Value ^ other.Value) + 1) * Spread;
        mixed = (mixed ^ (mixed >> 32)) * Spread;
        return new Fingerprint(mixed ^ (mixed >> 29));
    }

    public Fingerprint And(double number) => And(new Fingerprint(BitConverter.DoubleToUInt64Bits(number)));

    public Fingerprint And(SKRect rect) => And(rect.Left).And(rect.Top).And(rect.Right).And(rect.Bottom);

    public Fingerprint And(string text)
    {
        Fingerprint all = And(text.Length);
        foreach (char letter in text)
        {
            all = all.And(letter);
        }

        return all;
    }
}
