using ScreeningKiosk.Exchange;
using ScreeningKiosk.Exchange.Fhir;

namespace ScreeningKiosk.Station;

/// <summary>Where the outbox sends sessions. Delivering one again does no harm.</summary>
internal interface IDestination : IDisposable
{
    /// <summary>Every failure is a <see cref="DeliveryException"/>.</summary>
    Task DeliverAsync(SessionPackage session, FilingRecord before, Action<FilingRecord> save, CancellationToken cancel);
}
