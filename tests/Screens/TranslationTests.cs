using System.Text.RegularExpressions;
using ScreeningKiosk.Reports.Languages;

namespace ScreeningKiosk.Tests.Screens;

public partial class TranslationTests
{
    [Fact]
    public void TheTranslationsHaveTheSamePhrasesAndHoles()
    {
        static string[] Holes(string text) => [.. Hole().Matches(text).Select(match => match.Value).Order()];
        Assert.Equal(Language.Of("es").Translations.Keys, Language.Of("de").Translations.Keys);
        Assert.All(Language.All.SelectMany(language => language.Translations), pair =>
            Assert.Equal(Holes(pair.Key), Holes(pair.Value))
        );
    }

    [GeneratedRegex(@"\{\d\}")]
    private static partial Regex Hole();
}
