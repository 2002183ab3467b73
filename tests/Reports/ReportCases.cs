using System.Collections.Concurrent;
using ScreeningKiosk.Analysis;
using ScreeningKiosk.App.Hosting;
using ScreeningKiosk.Simulator;
using ScreeningKiosk.Tasks;
using ScreeningKiosk.Tests.Studies;

namespace ScreeningKiosk.Tests.Reports;

/// <summary>Virtual sessions for the tests of wording and layout. Each task is sat once.</summary>
internal static class ReportCases
{
    private static readonly ConcurrentDictionary<(string, ProtocolStep, TrackerModel, double, int), Lazy<TaskResult>> Sat = new();

    public static TrackerModel PoorTracker { get; } = new(RateHz: 60, DropoutShare: 0.18);

    public static SessionResults Of(
        string kind,
        Protocol protocol,
        TrackerModel tracker = null,
        double stopAtMs = 1e6,
        int seed = 3
    )
    {
        var profile = PatientProfile.Draw(kind, seed);
        TaskResult Sit(ProtocolStep step) =>
            Installed.Tasks.Analyze(VirtualRun.Record(step, profile, tracker, seed, stopAtMs: stopAtMs));
        var tasks = protocol
            .Steps.Where(step => !step.Practice)
            .Select(step => Sat.GetOrAdd((kind, step, tracker, stopAtMs, seed), _ => new(() => Sit(step))).Value);
        var session = new SessionInfo(1, profile.Visit, VirtualSession.Date, protocol.Name, true, SessionStatus.Finished);
        return new SessionResults(session, [.. tasks]);
    }

    /// <summary>Saves a PDF to look at, if pictures are asked for.</summary>
    public static void Keep(string name, byte[] pdf)
    {
        if (Environment.GetEnvironmentVariable("KIOSK_SCREENSHOTS") is { } pictures)
        {
            File.WriteAllBytes(Path.Combine(Directory.CreateDirectory(pictures).FullName, $"{name}.pdf"), pdf);
        }
    }
}
