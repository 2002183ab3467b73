using System.Security.Cryptography.X509Certificates;
using System.Text.Json.Nodes;

namespace ScreeningKiosk.Exchange.Fhir;

/// <summary>HTTP to the hospital. A request that gets no answer is a <see cref="DeliveryException"/>.</summary>
internal sealed class ServerConnection : IDisposable
{
    private const int LargestReplyBytes = 64 << 20;

    private readonly HttpClient http;
    private readonly TimeProvider calendar;

    public ServerConnection(FhirServer server, TimeSpan timeout, TimeProvider calendar)
    {
        // A redirect could take patient data and the token to another host.
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            UseProxy = !server.Root().IsLoopback,
        };
        if (server.TrustedRoots() is { } roots)
        {
            handler.SslOptions.CertificateChainPolicy = new X509ChainPolicy
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                RevocationMode = X509RevocationMode.NoCheck,
            };
            handler.SslOptions.CertificateChainPolicy.CustomTrustStore.AddRange(roots);
        }

        http = new HttpClient(handler) { Timeout = timeout, MaxResponseContentBufferSize = LargestReplyBytes };
        this.calendar = calendar;
    }

    public async Task<ServerReply> SendAsync(HttpRequestMessage request, CancellationToken cancel)
    {
        try
        {
            using HttpResponseMessage response = await http.SendAsync(request, cancel);
            DateTimeOffset now = response.Headers.Date ?? calendar.GetUtcNow();
            byte[] body = await response.Content.ReadAsByteArrayAsync(cancel);
            JsonNode? json = ServerJson.Parse(body);
            return new ServerReply((int)response.StatusCode, json)
            {
                IsForeign = body.Length > 0 && json is null,
                RetryAfter = response.Headers.RetryAfter?.Delta ?? response.Headers.RetryAfter?.Date - now,
                Date = response.Headers.Date,
            };
        }
        catch (HttpRequestException error)
        {
            throw new DeliveryException(Setback.Later, Explain(error.HttpRequestError));
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            throw new DeliveryException(Setback.Later, "The server did not answer in time");
        }
    }

    public void Dispose() => http.Dispose();

    private static string Explain(HttpRequestError error) =>
        error switch
        {
            HttpRequestError.SecureConnectionError =>
                "The server's certificate is not trusted. Check the clock and the certificate",
            HttpRequestError.NameResolutionError =>
                "The server's name is not known on this network. Check the address and the cable",
            HttpRequestError.ConfigurationLimitExceeded => $"The server's reply is larger than {LargestReplyBytes >> 20} MB",
            _ => "The server cannot be reached, or its reply was lost",
        };
}
