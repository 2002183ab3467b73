using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace ScreeningKiosk.Tests.Printing;

/// <summary>CUPS's own `ippeveprinter` on loopback, which keeps each job as a file. It starts switched off.</summary>
/// <param name="attributes">Lines of an attribute file, in place of the formats.</param>
internal sealed class LoopbackPrinter(string formats = "application/pdf,image/pwg-raster", string attributes = null) : IDisposable
{
    private readonly TempFolder folder = new();
    private Process bus;
    private Process printer;

    public int Port { get; } = Ports.Free();

    public string Address => $"ipp://127.0.0.1:{Port}/ipp/print";

    public string[] Jobs =>
        Directory.Exists(folder["spool"])
            ? [.. Directory.GetFiles(folder["spool"]).Where(file => !file.EndsWith(".prn", StringComparison.Ordinal))]
            : [];

    /// <summary>While this file exists, a job waits for paper.</summary>
    public string EmptyTray => folder["empty"];

    public LoopbackPrinter SwitchOn()
    {
        bus = Tool.Start("dbus-daemon", ["--session", "--nofork", "--print-address", $"--address=unix:path={folder["bus"]}"]);
        var engine = folder.Write(
            "engine",
            $"#!/bin/sh\nif [ -e '{EmptyTray}' ]; then echo 'STATE: +media-empty' >&2; fi\nwhile [ -e '{EmptyTray}' ]; do sleep 0.1; done\necho 'STATE: -media-empty' >&2\n"
        );
        Tool.Run("chmod", ["+x", engine]).Succeeded();
        string[] abilities = attributes is null ? ["-f", formats] : ["-a", folder.Write("printer.conf", attributes)];
        printer = Tool.Start(
            "/usr/sbin/ippeveprinter",
            [
                "-n",
                "localhost",
                "-r",
                "off",
                "-p",
                $"{Port}",
                "-k",
                "-K",
                folder.Path,
                "-d",
                Directory.CreateDirectory(folder["spool"]).FullName,
                "-c",
                engine,
                .. abilities,
                "Test",
            ],
            ("DBUS_SYSTEM_BUS_ADDRESS", bus.StandardOutput.ReadLine())
        );
        printer.BeginErrorReadLine();
        Wait.Until(Listens, "the printer");
        return this;
    }

    public void Dispose()
    {
        foreach (var process in new[] { printer, bus })
        {
            process?.Kill(entireProcessTree: true);
            process?.Dispose();
        }

        folder.Dispose();
    }

    private bool Listens()
    {
        Assert.False(printer.HasExited, "ippeveprinter ended");
        using var client = new TcpClient();
        return Record.Exception(() => client.Connect(IPAddress.Loopback, Port)) is null;
    }
}
