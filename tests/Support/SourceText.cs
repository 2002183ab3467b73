using System.Text.RegularExpressions;

namespace ScreeningKiosk.Tests.Support;

/// <summary>The prose in the product's source, so that a sentence that no test provokes is still checked.</summary>
internal static partial class SourceText
{
    /// <summary>Each run of plain words in a file's string literals, cut at holes and at the ends of sentences.</summary>
    public static IEnumerable<string> Runs(string path) =>
        RunsIn(File.ReadAllText(path)).SelectMany(run => SentenceEnd().Split(run)).Select(run => run.Trim(' ', '.'));

    private static IEnumerable<string> RunsIn(string code)
    {
        foreach (Match token in Token().Matches(code))
        {
            var runs = token.Groups["run"].Captures.Select(run => run.Value.Replace("\\\"", "\"").Replace("\\u00A0", " "));
            var inHoles = token.Groups["hole"].Captures.SelectMany(hole => RunsIn(hole.Value));
            foreach (var run in runs.Concat(inHoles))
            {
                yield return run;
            }
        }
    }

    [GeneratedRegex(
        """
            //.* | '(\\.|[^'])' | @"[^"]*"
            | \$" ( (?<run>(\\.|[^"\\{])+) | \{ (?<hole>(?>[^{}]|(?<open>\{)|(?<-open>\}))*) \} )* "
            | " (?<run>(\\.|[^"\\])*) "
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Token();

    [GeneratedRegex(@"\. |\\n")]
    private static partial Regex SentenceEnd();
}
