using System.Text;
using System.Text.RegularExpressions;
using CsCheck;

namespace ScreeningKiosk.Tests.Exchange;

/// <summary>One table as people and their programs save it, and as disks and networks damage it.</summary>
internal static partial class Resaved
{
    /// <param name="rows">The header first, and numbers with decimal points.</param>
    public static IEnumerable<byte[]> Variants(string[][] rows)
    {
        string Text(
            char separator,
            bool decimalCommas = false,
            string end = "\n",
            bool quotes = false,
            Func<string, string> header = null
        ) =>
            string.Concat(
                rows.Select(
                    (row, index) =>
                        string.Join(
                            separator,
                            row.Select(cell =>
                                    index == 0 ? header?.Invoke(cell) ?? cell
                                    : decimalCommas && Number().IsMatch(cell) ? cell.Replace('.', ',')
                                    : cell
                                )
                                .Select(cell =>
                                    quotes || cell.Contains(separator) || cell.Contains('"')
                                        ? $"\"{cell.Replace("\"", "\"\"")}\""
                                        : cell
                                )
                        ) + end
                )
            );
        byte[] Marked(Encoding encoding, string text) => [.. encoding.Preamble, .. encoding.GetBytes(text)];
        return
        [
            .. new[]
            {
                Text(','),
                Text(';', decimalCommas: true, "\r\n"),
                Text('\t', end: "\r"),
                Text(',', decimalCommas: true, quotes: true),
                Text(',', end: ",\n"),
                Text(';', header: name => $" {name.ToUpperInvariant().Replace('_', ' ')} "),
                "Exported list;;\n\n" + Text(';', end: "\n;;\n").TrimEnd(),
            }.Select(Encoding.UTF8.GetBytes),
            Marked(Encoding.UTF8, Text(',')),
            Marked(Encoding.Unicode, Text('\t', end: "\r\n")),
            Marked(Encoding.BigEndianUnicode, Text(';')),
            CodePagesEncodingProvider.Instance.GetEncoding(1252).GetBytes(Text(';', decimalCommas: true)),
        ];
    }

    public static void AssertAllGiveOneResult(string[][] rows, Func<byte[], Cli> read) =>
        Assert.Single(Variants(rows).Select(variant => read(variant).Succeeded().Out).Distinct());

    /// <summary>Any other outcome, an exception included, fails.</summary>
    public static void AssertMutationsAreReadOrRefused(byte[] sound, Func<byte[], Cli> read, int count = 150) =>
        Gen.Select(
                Gen.Select(
                    Gen.OneOf(Gen.Int[0, sound.Length - 1], Gen.Int[0, Math.Min(400, sound.Length - 1)]),
                    Gen.OneOf(Gen.Byte, Gen.OneOfConst("\",;\t\n-.e09[{"u8.ToArray()))
                ).Array[1, 4],
                Gen.Int[0, 8 * sound.Length]
            )
            .ForAll(
                change =>
                {
                    byte[] bytes = [.. sound];
                    Array.ForEach(change.Item1, each => bytes[each.Item1] = each.Item2);
                    var outcome = read(bytes[..Math.Min(bytes.Length, change.Item2)]);
                    Assert.True(
                        outcome.ExitCode == 0 || (outcome.ExitCode == 2 && outcome.Error.Count('\n'.Equals) == 1),
                        outcome.Error
                    );
                },
                count
            );

    [GeneratedRegex(@"^-?\d+\.\d+(E\+\d+)?$")]
    private static partial Regex Number();
}
