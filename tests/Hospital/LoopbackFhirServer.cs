using System.Collections.Concurrent;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Text.Json.Nodes;

namespace ScreeningKiosk.Tests.Hospital;

/// <summary>FHIR's transaction rules for PUT, POST and conditional create, over HTTPS on loopback, with planned faults.</summary>
internal sealed class LoopbackFhirServer : IDisposable
{
    public const string Token = "test-token";

    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly X509Certificate2 certificate;

    public LoopbackFhirServer()
    {
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        var request = new CertificateRequest(
            "CN=test server",
            ECDsa.Create(ECCurve.NamedCurves.nistP256),
            HashAlgorithmName.SHA256
        )
        {
            CertificateExtensions = { names.Build() },
        };
        certificate = request.CreateSelfSigned(
            TimeProvider.System.GetUtcNow().AddDays(-1),
            TimeProvider.System.GetUtcNow().AddDays(1)
        );
        listener.Start();
        new Thread(Serve) { IsBackground = true }.Start();
    }

    public string Address => $"https://{listener.LocalEndpoint}/fhir";

    public string Authority => certificate.ExportCertificatePem();

    /// <summary>One for each request to come: "lose" or "hang" after storing, or a status with any headers and body.</summary>
    public ConcurrentQueue<string> Faults { get; } = new();

    public ConcurrentDictionary<string, JsonNode> Resources { get; } = new();

    public int Requests { get; private set; }

    public int Count(string type) => Resources.Values.Count(resource => (string)resource["resourceType"] == type);

    public void Dispose() => listener.Dispose();

    private void Serve()
    {
        while (true)
        {
            try
            {
                using var client = listener.AcceptTcpClient();
                using var tls = new SslStream(client.GetStream());
                tls.AuthenticateAsServer(certificate);
                Answer(tls);
            }
            catch (Exception error) when (error is IOException or AuthenticationException)
            {
                // The client gave up.
            }
            catch (Exception error) when (error is SocketException or InvalidOperationException)
            {
                return;
            }
        }
    }

    private void Answer(Stream stream)
    {
        var (reader, headers) = (new StreamReader(stream, Encoding.Latin1), new List<string>());
        while (reader.ReadLine() is { Length: > 0 } line)
        {
            headers.Add(line);
        }

        var body = new char[
            int.Parse(
                headers.Find(line => line.StartsWith("Content-Length", StringComparison.Ordinal))?[16..]
                    ?? throw new IOException()
            )
        ];
        _ = reader.ReadBlock(body) == body.Length ? Requests++ : throw new IOException();
        var fault =
            !headers.Contains($"Authorization: Bearer {Token}") ? "401"
            : Faults.TryDequeue(out var planned) ? planned
            : "";
        var reply = (
            fault is "" or "lose" or "hang" ? $"200||{Store(JsonNode.Parse(Encoding.Latin1.GetBytes(body)))}" : $"{fault}||"
        ).Split('|');
        if (fault == "hang")
        {
            reader.Read();
        }
        else if (fault != "lose")
        {
            stream.Write(
                Encoding.UTF8.GetBytes(
                    $"HTTP/1.1 {reply[0]} X\r\nConnection: close\r\nContent-Length: {reply[2].Length}\r\n{(reply[1] == "" ? "" : reply[1] + "\r\n")}\r\n{reply[2]}"
                )
            );
        }
    }

    private string Store(JsonNode bundle)
    {
        foreach (var entry in bundle["entry"].AsArray())
        {
            var request = entry["request"];
            _ =
                (string)request["method"] == "PUT"
                    ? Resources[(string)request["url"]] = entry["resource"]
                    : Resources.GetOrAdd((string)request["ifNoneExist"] ?? $"{Guid.NewGuid()}", entry["resource"]);
        }

        return Json.Write(
            new
            {
                resourceType = "Bundle",
                type = "transaction-response",
                entry = bundle["entry"].AsArray().Select(_ => new { response = new { status = "200 OK" } }),
            }
        );
    }
}
