namespace ScreeningKiosk.Station;

/// <param name="Demonstrate">Sets a small scene to how it looks at a time, in a loop.</param>
internal sealed record Instructions(Phrase Title, Phrase Text, Action<Scene, double> Demonstrate)
{
    public static Phrase Titled(Phrase task, bool practice) => practice ? Phrase.Of($"{task}: practice") : task;
}
