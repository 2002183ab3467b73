using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace ScreeningKiosk.Tests.Support;

internal sealed class TestLog : ILogger
{
    public ConcurrentQueue<(LogLevel Level, string Line)> Lines { get; } = new();

    /// <summary>Takes the lines about faults of the program's own.</summary>
    public string[] TakeCrashes()
    {
        string[] crashes = [.. Lines.Where(each => each.Level == LogLevel.Critical).Select(each => each.Line)];
        Lines.Clear();
        return crashes;
    }

    public IDisposable BeginScope<TState>(TState state) => null;

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception exception,
        Func<TState, Exception, string> formatter
    ) => Lines.Enqueue((logLevel, formatter(state, exception)));
}
