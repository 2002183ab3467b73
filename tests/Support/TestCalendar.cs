namespace ScreeningKiosk.Tests.Support;

/// <summary>A wall clock that follows a virtual one, and can be set wrong.</summary>
internal sealed class TestCalendar(IClock clock) : TimeProvider
{
    public TimeSpan Error { get; set; }

    public override TimeZoneInfo LocalTimeZone => TimeZoneInfo.Utc;

    public override DateTimeOffset GetUtcNow() => VirtualSession.Date.ToUniversalTime().AddMilliseconds(clock.NowMs) + Error;
}
