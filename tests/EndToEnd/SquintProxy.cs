using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace ScreeningKiosk.Tests.EndToEnd;

/// <summary>Stands between the kiosk and a Gazepoint server, and stops the left eye at the midline, as a sixth-nerve palsy does.</summary>
internal sealed partial class SquintProxy : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);

    public SquintProxy(int serverPort)
    {
        listener.Start();
        _ = Task.Run(() => Serve(serverPort));
    }

    public int Port => ((IPEndPoint)listener.LocalEndpoint).Port;

    public void Dispose() => listener.Dispose();

    [GeneratedRegex(@"(?<=LPOGX="")[-\d.]+")]
    private static partial Regex LeftEyeX();

    private async Task Serve(int serverPort)
    {
        while (true)
        {
            using var kiosk = await listener.AcceptTcpClientAsync();
            using var server = new TcpClient { NoDelay = true };
            kiosk.NoDelay = true;
            try
            {
                await server.ConnectAsync(IPAddress.Loopback, serverPort);
                _ = kiosk.GetStream().CopyToAsync(server.GetStream());
                using var reader = new StreamReader(server.GetStream());
                while (await reader.ReadLineAsync() is { } line)
                {
                    var changed = LeftEyeX().Replace(line, x => $"{Math.Max(0.5, double.Parse(x.Value)):0.00000}");
                    await kiosk.GetStream().WriteAsync(System.Text.Encoding.ASCII.GetBytes(changed + "\r\n"));
                }
            }
            catch (Exception error) when (error is IOException or SocketException)
            {
                // The kiosk connects again.
            }
        }
    }
}
