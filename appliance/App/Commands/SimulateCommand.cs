using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using ScreeningKiosk.App.Doctor;
using ScreeningKiosk.App.Hosting;
using ScreeningKiosk.Bridge;
using ScreeningKiosk.Simulator;
using ScreeningKiosk.Simulator.AdaptiveSearch;
using ScreeningKiosk.Simulator.Wires;
using ScreeningKiosk.Station;

namespace ScreeningKiosk.App.Commands;

internal static class SimulateCommand
{
    public static Command Create(Terminal terminal)
    {
        Option<string> patient = SharedOptions.Patient();
        var seed = new Option<int>("--seed")
        {
            Description = "Each seed is another person",
            HelpName = "N",
            DefaultValueFactory = _ => 1,
        };
        Option<double> rate = SharedOptions.Within(
            new Option<double>("--rate")
            {
                Description = "The tracker's rate",
                HelpName = "HZ",
                DefaultValueFactory = _ => 500,
            },
            20,
            2000
        );
        Option<double?> seconds = SharedOptions.Within(
            new Option<double?>("--seconds") { Description = "Stop after this long (default: at Ctrl+C)", HelpName = "N" },
            0,
            1e6
        );
        Option<int?> scenePort = SharedOptions.ScenePort(
            "Watch the kiosk that was started with the same option, and do its tasks"
        );
        var faults = new Option<string[]>("--fault")
        {
            Description = $"May be repeated. Kinds: {PlannedFault.Kinds}",
            HelpName = PlannedFault.Form,
        };
        var replay = new Option<string>("--replay")
        {
            Description = "Send what doctor --capture saved, in place of the virtual patient",
            HelpName = "FILE",
        };
        Option<string> responses = SharedOptions.Responses("Be an outside source for adaptive search");
        var voxels = new Option<bool>("--voxels") { Description = "That source sends voxel time series" };
        Option<double> late = SharedOptions.Within(
            new Option<double>("--late") { Description = "The share of its responses that are late", HelpName = "SHARE" },
            0,
            1
        );
        var command = new Command("simulate", "A virtual patient behind real wire protocols, on loopback or a pseudo-terminal.")
        {
            patient,
            seed,
            rate,
            seconds,
            scenePort,
            faults,
            replay,
            responses,
            voxels,
            late,
        };
        Array.ForEach([SharedOptions.Markers(), .. SharedOptions.Devices(), .. SharedOptions.Geometry()], command.Options.Add);
        command.SetAction(
            (parsed, cancel) =>
                Task.Run(
                    () =>
                    {
                        StationSettings settings = SharedOptions.Override(new StationSettings(), parsed);
                        PlannedFault[] plan = Array.ConvertAll(parsed.GetValue(faults) ?? [], PlannedFault.Parse);
                        List<TrafficChunk>? capture = parsed.GetValue(replay) is { } file ? CaptureFile.Read(file) : null;
                        if (capture is not null && plan.Length > 0)
                        {
                            throw new BadInputException("--replay", "a capture is sent as it is", "Leave out --fault");
                        }

                        var profile = PatientProfile.Draw(parsed.GetRequiredValue(patient), parsed.GetValue(seed));
                        var person = new VirtualPatient(profile, new TrackerModel(parsed.GetValue(rate)), parsed.GetValue(seed));
                        try
                        {
                            string? address = parsed.GetValue(responses);
                            using ResponseServer? source = address is null
                                ? null
                                : new(Loopback(address), profile.HardRegion, parsed.GetValue(seed))
                                {
                                    SendsVoxels = parsed.GetValue(voxels),
                                    LateShare = parsed.GetValue(late),
                                };
                            _ = source?.ServeAsync();
                            Run(
                                person,
                                address,
                                settings,
                                Wires(settings, capture),
                                plan,
                                parsed.GetValue(scenePort),
                                parsed.GetValue(seconds) ?? double.PositiveInfinity,
                                terminal,
                                cancel
                            );
                        }
                        catch (Exception error) when (error is SocketException or IOException or UnauthorizedAccessException)
                        {
                            throw new StationException(
                                $"The simulator cannot use its address ({error.Message.TrimEnd('.')})",
                                "Choose another port or path"
                            );
                        }
                    },
                    cancel
                )
        );
        return command;
    }

    private static IPEndPoint Loopback(string address)
    {
        var parsed = new DeviceAddress(address);
        return parsed.Scheme == "tcp" && parsed.EndPoint() is var place && IPAddress.IsLoopback(place.Address)
            ? place
            : throw parsed.Refuse("the simulator's source is tcp://127.0.0.1:port");
    }

    private static Dictionary<string, Wire> Wires(StationSettings settings, List<TrafficChunk>? capture)
    {
        Wire Create(string address) =>
            capture is null || settings.Markers.Contains(address)
                ? WireFactory.Create(new DeviceAddress(address), settings.Geometry())
                : WireFactory.Replay(new DeviceAddress(address), capture);

        return new[] { settings.Tracker, settings.Hand }
            .Concat(settings.Markers)
            .Where(address => address is not (Drivers.None or Drivers.Pointer))
            .Distinct()
            .ToDictionary(address => address, Create);
    }

    private static void Run(
        VirtualPatient person,
        string? source,
        StationSettings settings,
        Dictionary<string, Wire> wires,
        PlannedFault[] plan,
        int? scenePort,
        double seconds,
        Terminal terminal,
        CancellationToken cancel
    )
    {
        if (wires.Count == 0 && source is null)
        {
            throw new BadInputException(
                "simulate",
                "no device is named",
                "Add --tracker gazepoint://127.0.0.1:PORT or --hand kinarm://127.0.0.1:PORT"
            );
        }

        var clock = new HostClock();
        using var station = new SimulatedStation(
            person,
            [.. wires.Values],
            settings.Geometry(),
            scenePort,
            task => Installed.Tasks.Find(task)?.VirtualBehaviour,
            clock
        );
        double startMs = clock.NowMs;
        foreach (EgiWire egi in wires.Values.OfType<EgiWire>())
        {
            egi.Received += line => terminal.Out.WriteLine(line);
        }

        void Step(double atS)
        {
            foreach ((string address, Wire wire) in wires)
            {
                wire.Fault = plan.LastOrDefault(fault =>
                    fault.Strikes(address == settings.Tracker, address == settings.Hand, atS)
                )?.Kind
                    ?? Fault.None;
            }

            station.Step(clock.NowMs);
        }

        Step(0);
        terminal.Error.WriteLine($"Simulating {string.Join(" and ", wires.Keys.Append(source).OfType<string>())}.");
        for (double atS = 0; atS < seconds && !cancel.IsCancellationRequested; atS = (clock.NowMs - startMs) / 1000)
        {
            Step(atS);
            Thread.Sleep(1);
        }
    }
}
