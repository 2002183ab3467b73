using System.CommandLine;
using System.Globalization;
using System.Net;
using ScreeningKiosk.Bridge.Responses;
using ScreeningKiosk.Research.Scanner;

namespace ScreeningKiosk.App.Commands;

internal static class ScannerCommand
{
    private const int PollMs = 25;

    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("FOLDER") { Description = "Where the scanner writes one NIfTI file for each volume" };
        Option<string> responses = SharedOptions.Responses("Where to listen for the kiosk: an IP address of this computer");
        responses.Required = true;
        Option<string> reference = Required("--reference", "FILE", "An earlier 4-D scan; all is aligned to its first volume");
        Option<string> onsets = Required("--onsets", "N,N,…", "The volumes of that scan, from 0, in which stimuli appeared");
        Option<string> regions = Required("--regions", "FILE", "A NIfTI volume that labels the searches' regions 1 to 4");
        Option<double> volumeS = SharedOptions.Within(
            new Option<double>("--volume-s")
            {
                Description = "From one volume to the next (TR)",
                HelpName = "S",
                DefaultValueFactory = _ => 2,
            },
            0.05,
            60
        );
        Option<int> lag = SharedOptions.Within(
            new Option<int>("--lag") { Description = "Finished volumes that are still on their way at an onset", HelpName = "N" },
            0,
            20
        );
        Option<double?> seconds = SharedOptions.Within(
            new Option<double?>("--seconds") { Description = "Stop after this long (default: at Ctrl+C)", HelpName = "N" },
            0,
            1e6
        );
        var command = new Command("scanner", "Research: answer the adaptive search from NIfTI volumes as they reach a folder.")
        {
            folder,
            responses,
            reference,
            onsets,
            regions,
            volumeS,
            lag,
            seconds,
        };

        void Run(ParseResult parsed, CancellationToken cancel)
        {
            IPEndPoint address = LineSocket.TcpAddress(parsed.GetRequiredValue(responses)).EndPoint();
            var watched = new VolumeFolder(parsed.GetRequiredValue(folder));
            var scan = ReferenceScan.Read(
                parsed.GetRequiredValue(reference),
                Onsets(parsed.GetRequiredValue(onsets)),
                parsed.GetRequiredValue(regions)
            );
            TextWriter error = TextWriter.Synchronized(terminal.Error);
            void Warn(string warning) => error.WriteLine($"warning: {warning}.");
            scan.Warnings.ForEach(Warn);

            // What came while the reference was read has no known time.
            watched.NewFiles();
            var timing = new ScannerTiming(1000 * parsed.GetValue(volumeS), parsed.GetValue(lag));
            var source = new ScannerSource(watched, scan, timing, new HostClock(), row => terminal.Out.Write(row + "\n"), Warn);
            using var server = new ScannerServer(address, source, Warn);
            terminal.Out.Write(Alignment.CsvHeader + "\n");
            error.WriteLine($"Listening at tcp://{address}. The {watched.Count} files already in the folder are ignored.");
            Serve(server, source, parsed.GetValue(seconds), cancel);
        }

        command.SetAction((parsed, cancel) => Task.Run(() => Run(parsed, cancel), cancel));
        return command;
    }

    private static void Serve(ScannerServer server, ScannerSource source, double? seconds, CancellationToken cancel)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        if (seconds is { } limit)
        {
            stop.CancelAfter(TimeSpan.FromSeconds(limit));
        }

        _ = server.ServeAsync(stop.Token);
        while (!stop.Token.WaitHandle.WaitOne(PollMs))
        {
            source.Poll();
        }
    }

    private static Option<string> Required(string name, string helpName, string description) =>
        new(name)
        {
            Description = description,
            HelpName = helpName,
            Required = true,
        };

    private static int[] Onsets(string text) =>
        Array.ConvertAll(text.Split([',', ' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries), Onset);

    private static int Onset(string text)
    {
        if (!int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int volume))
        {
            throw new BadInputException("--onsets", $"'{text}' is not the number of a volume", "List them from 0, as in 4,8,12");
        }

        return volume;
    }
}
