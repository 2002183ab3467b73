using System.IO.Ports;

namespace ScreeningKiosk.Bridge.Haply;

/// <summary>haply://serial-port. The board answers each poll with two angles, and has no clock.</summary>
internal sealed class HaplyLink : ILink, INeedsParking
{
    // A USB serial port ignores the rate; but 1200 baud would put the board into its boot loader.
    private const int BaudRate = 115_200;
    private const int ReplyMs = 100;
    private const int SettleMs = 30;

    // Ours, until the handle is aligned: the middle of its reach, 70 mm out, is the middle of the screen, and 90 mm span its width.
    private const double MiddleMm = 70;
    private const double SpanMm = 90;

    private readonly LinkContext context;
    private readonly string portName;
    private readonly HaplyProtocol protocol;
    private readonly Linkage linkage;
    private readonly byte[] reply = new byte[HaplyProtocol.ReplyBytes];
    private readonly byte[] poll = HaplyProtocol.Poll;
    private SerialPort? port;

    public HaplyLink(DeviceAddress address, LinkContext context)
    {
        this.context = context;
        protocol = new HaplyProtocol(address);
        portName =
            address.Target.Length == 0
                ? throw address.Refuse("the serial port is missing, as in haply:///dev/ttyACM0 or haply://COM3")
            : OperatingSystem.IsWindows() || address.Target[0] == '/' ? address.Target
            : "/dev/" + (address.Target.StartsWith("dev/", StringComparison.Ordinal) ? address.Target[4..] : address.Target);
        linkage = new Linkage(
            address.Number("arm", 10, 500) ?? 50,
            address.Number("forearm", 10, 500) ?? 70,
            address.Number("base", 0, 500) ?? 20
        );
    }

    public string SilenceRemedy =>
        $"Check the USB cable and that the port is {portName}; on Linux the user must be in the group dialout";

    public void Open(CancellationToken cancel)
    {
        port = new SerialPort(portName, BaudRate) { ReadTimeout = ReplyMs, WriteTimeout = ReplyMs };
        port.Open();
        try
        {
            // The board sends nothing until DTR is raised.
            port.DtrEnable = true;
        }
        catch (IOException)
        {
            // A pseudo-terminal has no such line, and needs none.
        }

        Parked();
    }

    public void Parked()
    {
        foreach (byte[] message in new[] { HaplyProtocol.Reset, protocol.SetUp() })
        {
            port!.Write(message, 0, message.Length);
        }

        Resynchronise();
    }

    public void Read()
    {
        Thread.Sleep(1);
        double askedMs = context.Clock.NowMs;
        port!.Write(poll, 0, poll.Length);
        if (!TryReadReply() || port.BytesToRead > 0 || protocol.Angles(reply) is not var (firstDeg, secondDeg))
        {
            context.Hand.Reject();
            Resynchronise();
            return;
        }

        PointMm? handle = linkage.Handle(firstDeg, secondDeg) - new PointMm(linkage.BaseMm / 2, MiddleMm);
        double scale = context.Geometry.WidthMm / SpanMm;
        context.Hand.Add(
            deviceMs: null,
            (askedMs + context.Clock.NowMs) / 2,
            handle is { } place ? new PointMm(-place.X, -place.Y) * scale : null
        );
    }

    public void Close()
    {
        try
        {
            port?.Dispose();
        }
        catch (IOException)
        {
            // The port has gone with its cable.
        }
    }

    private bool TryReadReply()
    {
        try
        {
            port!.BaseStream.ReadExactly(reply);
            return true;
        }
        catch (TimeoutException)
        {
            return false;
        }
    }

    /// <summary>Replies have no frame marks, so after a bad one everything in flight is thrown away.</summary>
    private void Resynchronise()
    {
        Thread.Sleep(SettleMs);
        port!.DiscardInBuffer();
    }
}
