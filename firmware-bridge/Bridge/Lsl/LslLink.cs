namespace ScreeningKiosk.Bridge.Lsl;

/// <summary>lsl://name: gaze from a Lab Streaming Layer stream.</summary>
internal sealed class LslLink(DeviceAddress address, LinkContext context) : ILink
{
    // liblsl puts the name into a query, between single quotes.
    private readonly string name =
        address.Target.Length > 0 && !address.Target.Contains('\'')
            ? address.Target
            : throw address.Refuse("the address must be lsl://name, and the name cannot hold an apostrophe");

    private readonly string? libraryPath = address.Option("library");
    private readonly ChannelMap channels = new(address, context);
    private readonly double[] values = new double[LslInlet.MostChannels];
    private readonly EyeMerger eyes = new();
    private LslInlet? inlet;

    public string SilenceRemedy => $"Start the program that sends \"{name}\", and let LSL through the firewall";

    public void Open(CancellationToken cancel)
    {
        inlet ??= new LslInlet(libraryPath);
        if (!inlet.Open(name))
        {
            throw new StationException($"No LSL stream named \"{name}\" answers", SilenceRemedy);
        }

        if (inlet.Channels > LslInlet.MostChannels)
        {
            throw new StationException($"The LSL stream has over {LslInlet.MostChannels} channels", "Name the gaze stream");
        }

        channels.Bind(inlet.Channels, inlet.DescriptionXml);
    }

    public void Read()
    {
        if (inlet!.Pull(values, ILink.ReadWaitMs / 1000.0) is var (senderS, localS))
        {
            PointMm? first = channels.Gaze(values, 0);
            PointMm? second = channels.Gaze(values, 1);
            var pose = new HeadPose(first is not null, (channels.HasSecondEye ? second : first) is not null)
            {
                LeftGaze = channels.HasSecondEye ? first : null,
                RightGaze = second,
            };
            context.Gaze.AddGaze(
                1000 * senderS,
                context.TakenMs(1000 * (inlet.NowS - localS)),
                pose,
                eyes.Merge(1000 * senderS, first, second)
            );
        }
    }

    public void Close() => inlet?.Dispose();

    /// <summary>A stream without a fixed rate sends nothing while the gaze is off its surface. Its loss shows in <see cref="Read"/>.</summary>
    public bool IsAliveThoughSilent()
    {
        context.Gaze.ForgetHead();
        return inlet!.NominalRateHz == 0;
    }
}
