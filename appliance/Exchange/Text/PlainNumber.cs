using System.Runtime.CompilerServices;

namespace ScreeningKiosk.Exchange.Text;

/// <summary>The quick way through the commonest field, such as -123.45.</summary>
internal static class PlainNumber
{
    // So many digits are a whole number that a double holds exactly. One division then rounds as double.Parse does.
    private const int MostDigits = 15;

    public static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <param name="decimalMark">0 if there may be none.</param>
    [MethodImpl(Compile.PerSample)]
    public static bool TryRead(ReadOnlySpan<char> field, char decimalMark, out double value)
    {
        bool isNegative = field is ['-', ..];
        long whole = 0;
        int digits = 0;
        int beforeMark = -1;
        value = 0;
        foreach (char next in isNegative ? field[1..] : field)
        {
            if (char.IsAsciiDigit(next) && ++digits <= MostDigits)
            {
                whole = whole * 10 + (next - '0');
            }
            else if (next == decimalMark && next != 0 && beforeMark < 0)
            {
                beforeMark = digits;
            }
            else
            {
                return false;
            }
        }

        value = (isNegative ? -1.0 : 1.0) * whole / PowersOfTen[beforeMark < 0 ? 0 : digits - beforeMark];
        return digits > 0;
    }
}
