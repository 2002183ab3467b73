using System.Net;

namespace ScreeningKiosk.Tests.Support;

/// <summary>Gives every request on a loopback port the same answer.</summary>
internal sealed class CannedHttp : IDisposable
{
    private readonly HttpListener listener = new();

    public CannedHttp(int status, byte[] body)
    {
        listener.Prefixes.Add($"http://127.0.0.1:{Port}/");
        listener.Start();
        _ = ServeAsync(status, body);
    }

    public int Port { get; } = Ports.Free();

    public void Dispose() => listener.Close();

    private async Task ServeAsync(int status, byte[] body)
    {
        while (listener.IsListening)
        {
            var exchange = await listener.GetContextAsync();
            await exchange.Request.InputStream.CopyToAsync(Stream.Null);
            exchange.Response.StatusCode = status;
            exchange.Response.Close(body, willBlock: true);
        }
    }
}
