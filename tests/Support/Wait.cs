namespace ScreeningKiosk.Tests.Support;

internal static class Wait
{
    public const double PatienceMs = 90_000;

    /// <summary>For what another thread or process does. The limit only keeps a broken test from hanging.</summary>
    public static void Until(Func<bool> condition, string what) => Until(condition, () => what);

    public static void Until(Func<bool> condition, Func<string> what, double patienceMs = PatienceMs)
    {
        var clock = new HostClock();
        for (var limitMs = clock.NowMs + patienceMs; !condition(); Thread.Sleep(20))
        {
            if (clock.NowMs >= limitMs)
            {
                Assert.Fail($"gave up waiting for {what()}");
            }
        }
    }
}
