namespace ScreeningKiosk.Bridge;

/// <summary>Keeps what devices send, up to a limit. Each device calls it from its own thread.</summary>
internal sealed class TrafficCapture(IClock clock)
{
    public const int MostBytes = 200 << 20;

    private readonly Lock gate = new();
    private readonly List<TrafficChunk> chunks = [];
    private readonly double startMs = clock.NowMs;
    private long keptBytes;

    public bool IsFull { get; private set; }

    public void Add(string device, ReadOnlySpan<byte> bytes)
    {
        lock (gate)
        {
            IsFull |= keptBytes + bytes.Length > MostBytes;
            if (!IsFull && !bytes.IsEmpty)
            {
                keptBytes += bytes.Length;
                chunks.Add(new TrafficChunk(device, Math.Round(clock.NowMs - startMs, 3), bytes.ToArray()));
            }
        }
    }

    /// <summary>Free text is blanked, since another program on the same tracker may have put a name there.</summary>
    public List<TrafficChunk> Scrubbed()
    {
        lock (gate)
        {
            BlankMarkers(chunks.Where(chunk => chunk.Device == "gazepoint"));
            return [.. chunks];
        }
    }

    /// <summary>Byte by byte, since a read may end anywhere in an attribute.</summary>
    private static void BlankMarkers(IEnumerable<TrafficChunk> openGaze)
    {
        string recent = "";
        bool isInText = false;
        foreach (byte[] bytes in openGaze.Select(chunk => chunk.Bytes))
        {
            for (int i = 0; i < bytes.Length; i++)
            {
                recent = recent[Math.Max(0, recent.Length - 20)..] + (char)bytes[i];
                if (bytes[i] == '"')
                {
                    isInText =
                        recent.EndsWith("USER=\"", StringComparison.Ordinal)
                        || recent.EndsWith("USER_DATA\" VALUE=\"", StringComparison.Ordinal);
                }
                else if (isInText)
                {
                    bytes[i] = (byte)'0';
                }
            }
        }
    }
}
