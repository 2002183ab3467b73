using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using ScreeningKiosk.Simulator.Calibration;

namespace ScreeningKiosk.Simulator.Wires;

/// <summary>A virtual patient behind simulated devices. It idles until a kiosk's <see cref="SceneFeed"/> gives it something to do.</summary>
internal sealed class SimulatedStation : IDisposable
{
    private readonly VirtualPatient patient;
    private readonly IReadOnlyList<Wire> wires;
    private readonly Func<string, Behaviour?> behaviourFor;
    private readonly UdpClient? scenes;
    private readonly List<Sample> gaze = [];
    private readonly List<Sample> hand = [];
    private SceneMessage? seen;

    public SimulatedStation(
        VirtualPatient patient,
        IReadOnlyList<Wire> wires,
        ViewingGeometry geometry,
        int? scenePort,
        Func<string, Behaviour?> behaviourFor,
        IClock clock
    )
    {
        this.patient = patient;
        this.wires = wires;
        this.behaviourFor = behaviourFor;
        scenes = scenePort is { } port ? new UdpClient(new IPEndPoint(IPAddress.Loopback, port)) : null;

        // The first JSON that is read takes long enough to look like a dead device.
        Json.Read<SceneMessage>(
            Json.Write(new SceneMessage(0, 0, "", geometry, default, [new SceneItem("", default, 1, ItemLook.Dot)]))
        );
        patient.Begin(0, (body, _, _) => DotBehaviour.Idle(body), new Trial("idle", geometry, []), () => [], clock.NowMs);
    }

    /// <summary>Sends all that is due. Call it about once a millisecond.</summary>
    public void Step(double nowMs)
    {
        gaze.Clear();
        hand.Clear();
        patient.Gaze.Drain(nowMs, gaze);
        patient.Hand.Drain(nowMs, hand);
        foreach (Wire wire in wires)
        {
            wire.Step(nowMs, gaze, hand);
        }

        while (scenes?.Available > 0 && Receive(scenes) is { Items: not null, Geometry: not null } message)
        {
            bool isNew = message.BegunMs != seen?.BegunMs;
            seen = message;
            if (
                isNew
                && (
                    message.Task == DotBehaviour.Task
                        ? (body, _, see) => DotBehaviour.Follow(body, see)
                        : behaviourFor(message.Task)
                )
                    is { } behaviour
            )
            {
                patient.Begin(
                    message.Number,
                    behaviour,
                    new Trial(message.Task, message.Geometry, []) { Response = message.Response },
                    () => seen.Items,
                    nowMs
                );
            }
        }
    }

    public void Dispose()
    {
        scenes?.Dispose();
        foreach (Wire wire in wires)
        {
            wire.Dispose();
        }
    }

    private static SceneMessage? Receive(UdpClient socket)
    {
        try
        {
            IPEndPoint? sender = null;
            return JsonSerializer.Deserialize<SceneMessage>(socket.Receive(ref sender), Json.Compact);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
