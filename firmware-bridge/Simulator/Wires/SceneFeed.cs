using System.Net;
using System.Net.Sockets;
using System.Text.Json;

namespace ScreeningKiosk.Simulator.Wires;

/// <param name="BegunMs">Tells one showing from the next.</param>
internal sealed record SceneMessage(
    double BegunMs,
    int Number,
    string Task,
    ViewingGeometry Geometry,
    Response Response,
    SceneItem[] Items
);

/// <summary>Sends what the kiosk shows to a simulator on this computer, so that its virtual patient can see it.</summary>
internal sealed class SceneFeed(int port) : ISceneWatcher, IDisposable
{
    private const double RepeatMs = 100;

    private readonly UdpClient socket = new(new IPEndPoint(IPAddress.Loopback, 0));
    private readonly IPEndPoint simulator = new(IPAddress.Loopback, port);
    private SceneMessage? last;
    private double sentMs;

    public void Begin(int number, Trial trial, Scene scene, double nowMs) =>
        last = new SceneMessage(nowMs, number, trial.Task, trial.Geometry, trial.Response, []);

    public void Drawn(Scene scene, double nowMs)
    {
        if (last is not null && (nowMs - sentMs > RepeatMs || !scene.Items.SequenceEqual(last.Items)))
        {
            last = last with { Items = [.. scene.Items] };
            sentMs = nowMs;
            socket.Send(JsonSerializer.SerializeToUtf8Bytes(last, Json.Compact), simulator);
        }
    }

    public void Dispose() => socket.Dispose();
}
