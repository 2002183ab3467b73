namespace ScreeningKiosk.Core;

/// <summary>Something the user gave cannot be used. The message is one line: place, cause and remedy.</summary>
internal sealed class BadInputException(string place, string cause, string remedy) : Exception($"{place}: {cause}. {remedy}.")
{
    public string Place { get; } = place;

    public string Cause { get; } = cause;

    public string Remedy { get; } = remedy;
}
