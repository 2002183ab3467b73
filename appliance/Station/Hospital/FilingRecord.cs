using ScreeningKiosk.Exchange.Fhir;

namespace ScreeningKiosk.Station;

/// <summary>Where a session may have been written, so that a correction finds it. It is saved before each write.</summary>
/// <param name="Destination">The server's address or the folder's path.</param>
internal sealed record FilingRecord(string? Destination)
{
    public IReadOnlyList<DocumentPlace> Documents { get; init; } = [];

    /// <summary>The edition with which Observations were first sent; null if none were.</summary>
    public string? FirstMeasures { get; init; }

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<FiledReport> Files { get; init; } = [];
}

/// <param name="Name">Without its extension.</param>
internal sealed record FiledReport(string Name, string Sha256, string PatientId);
