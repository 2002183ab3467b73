using System.Net;
using System.Net.Http.Headers;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using Hl7.Fhir.Model;
using Hl7.Fhir.Serialization;

namespace ScreeningKiosk.Exchange.Fhir;

internal enum Delivery
{
    Arrived,

    /// <summary>Nothing is wrong with the bundle. It may or may not have arrived.</summary>
    Later,
    Rejected,
}

/// <param name="Problem">For <see cref="Delivery.Later"/>, in our own words, which name no patient.</param>
internal sealed record Reply(Delivery Delivery, string Problem = "", TimeSpan? RetryAfter = null);

/// <summary>Posts transactions, and sorts the replies by what should happen next.</summary>
internal sealed class TransactionClient : IDisposable
{
    private const int LargestReplyBytes = 16 << 20;
    private const int LongestProblem = 300;
    private const string MediaType = "application/fhir+json";

    private readonly HttpClient http;
    private readonly FhirServer server;

    public TransactionClient(FhirServer server, TimeSpan timeout)
    {
        // A redirect could take patient data and the token to another host.
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            UseProxy = !new Uri(server.Address).IsLoopback,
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

        this.server = server;
        http = new HttpClient(handler) { Timeout = timeout, MaxResponseContentBufferSize = LargestReplyBytes };
        http.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Bearer", server.Token);
        http.DefaultRequestHeaders.Accept.ParseAdd(MediaType);
        http.DefaultRequestHeaders.Add("Prefer", "return=minimal");
    }

    public async Task<Reply> SendAsync(Bundle bundle, DateTimeOffset now, CancellationToken cancel)
    {
        try
        {
            using var content = new StringContent(bundle.ToJson(), Encoding.UTF8, MediaType);
            using HttpResponseMessage response = await http.PostAsync(server.Address, content, cancel);
            Resource? answer = Parse(Encoding.UTF8.GetString(await response.Content.ReadAsByteArrayAsync(cancel)));
            int status = (int)response.StatusCode;
            TimeSpan? retryAfter = response.Headers.RetryAfter?.Delta
                ?? response.Headers.RetryAfter?.Date - (response.Headers.Date ?? now);
            return status switch
            {
                >= 200 and < 300 when Confirms(answer, bundle) => new Reply(Delivery.Arrived),
                401 or 403 => new Reply(
                    Delivery.Later,
                    $"The server refused the token ({status}). Give it a new one",
                    retryAfter
                ),
                < 400 or 404 or 405 or 407 => new Reply(
                    Delivery.Later,
                    $"That address did not answer as a FHIR server ({status}). Check it",
                    retryAfter
                ),
                408 or 409 or 425 or 429 or >= 500 => new Reply(
                    Delivery.Later,
                    $"The server is busy or has a fault ({status})",
                    retryAfter
                ),
                _ => new Reply(Delivery.Rejected, Reason(response.StatusCode, answer)),
            };
        }
        catch (HttpRequestException error)
        {
            return new Reply(
                Delivery.Later,
                error.HttpRequestError == HttpRequestError.SecureConnectionError
                    ? "The server's certificate is not trusted. Check the clock and the certificate"
                    : "The server cannot be reached, or its reply was lost"
            );
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            return new Reply(Delivery.Later, "The server did not answer in time");
        }
    }

    public void Dispose() => http.Dispose();

    /// <summary>A guest network's sign-in page also answers 200.</summary>
    private static bool Confirms(Resource? answer, Bundle sent) =>
        answer is Bundle { Type: Bundle.BundleType.TransactionResponse } reply
        && reply.Entry.Count == sent.Entry.Count
        && reply.Entry.All(entry => entry.Response?.Status is ['2', ..]);

    private static Resource? Parse(string json)
    {
        try
        {
            return FhirJsonDeserializer.RECOVERABLE.DeserializeResource(json);
        }
        catch (Exception error)
            when (error
                    is DeserializationFailedException
                        or System.Text.Json.JsonException
                        or InvalidOperationException
                        or FormatException
            )
        {
            return null;
        }
    }

    private static string Reason(HttpStatusCode status, Resource? answer)
    {
        IEnumerable<string?> issues = (answer as OperationOutcome)?.Issue.Select(issue =>
            issue.Diagnostics ?? issue.Details?.Text
        ) ?? [];
        return string.Concat(
            $"{(int)status} {string.Join("; ", issues)}"
                .Trim()
                .EnumerateRunes()
                .Take(LongestProblem)
                .Select(rune => Rune.IsControl(rune) ? new Rune(' ') : rune)
        );
    }
}
