namespace ScreeningKiosk.Core;

internal static class Days
{
    public static DateOnly Today(this TimeProvider calendar) => DateOnly.FromDateTime(calendar.GetLocalNow().DateTime);

    public static DateTimeOffset ToLocal(this TimeProvider calendar, DateTimeOffset time) =>
        TimeZoneInfo.ConvertTime(time, calendar.LocalTimeZone);
}
