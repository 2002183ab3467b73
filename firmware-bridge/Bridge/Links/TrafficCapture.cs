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

    /// <summary>
    /// From USER to the element's end, since the text may hold quotes of its own. Byte by byte, since a read may end anywhere.
    /// </summary>
    private static void BlankMarkers(IEnumerable<TrafficChunk> openGaze)
    {
        string recent = "";
        bool isInText = false;
        foreach (byte[] bytes in openGaze.Select(chunk => chunk.Bytes))
        {
            for (int i = 0; i < bytes.Length; i++)
            {
                char next = (char)bytes[i];
                recent = recent[Math.Max(0, recent.Length - 3)..] + next;
                if (isInText && (char.IsAsciiLetterOrDigit(next) || !char.IsAscii(next)))
                {
                    bytes[i] = (byte)'0';
                }

                isInText = recent == "USER" || (isInText && !recent.EndsWith("/>", StringComparison.Ordinal));
            }
        }
    }
}
