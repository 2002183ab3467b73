namespace ScreeningKiosk.Screens;

internal static class Messages
{
    extension(Phrase)
    {
        public static Phrase Message(string english) => Phrase.Verbatim(english);
    }
}
