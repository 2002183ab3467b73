using System.Globalization;
using ScreeningKiosk.Exchange.Text;

namespace ScreeningKiosk.Exchange.Gaze.EyeLink;

/// <summary>Reads the samples of an EyeLink .asc file. The tracker's own events are not read as events.</summary>
internal sealed class AscReader
{
    private const int LinesToRecognise = 200;

    // edf2asc prints 1e8 for a lost position when it is not told to print a dot.
    private const double FarthestPx = 30_000;

    private static readonly char[] Blanks = [' ', '\t'];

    private readonly string path;
    private readonly AscGeometry geometry = new();
    private readonly SampleSeries firstEye;
    private readonly List<PointMm> secondEye = [];
    private readonly List<int> blockStarts = [];
    private readonly List<string> warnings = [];
    private int line;
    private int eyes;
    private bool blockIsOpen;
    private bool followsMessage;

    private AscReader(string path)
    {
        this.path = path;
        firstEye = new SampleSeries(() => Place);
    }

    private string Place => $"{path}, line {line}";

    public static bool Recognises(TextReader reader)
    {
        for (int i = 0; i < LinesToRecognise && reader.ReadLine() is { } text; i++)
        {
            if (text.Contains(SampleCsv.TimeColumn, StringComparison.OrdinalIgnoreCase))
            {
                return false;
            }

            if (text.Split(Blanks, 2) is ["**" or "MSG" or "START" or "SAMPLES", _] || (i == 0 && EyesOfBareSample(text) > 0))
            {
                return true;
            }
        }

        return false;
    }

    public static GazeFile Read(string path, GeometryOptions options) => TextFile.Read(path, reader =>
        {
            var asc = new AscReader(path);
            while (reader.ReadLine() is { } text)
            {
                asc.line++;
                asc.ReadLine(text);
            }

            return asc.Finish(options);
        });

    private void ReadLine(string text)
    {
        if (line == 1)
        {
            eyes = EyesOfBareSample(text);
        }

        // Indented numbers belong to the calibration's printout.
        if (text.Length > 0 && char.IsAsciiDigit(text[0]) && eyes > 0)
        {
            if (!followsMessage || IsSample(text))
            {
                followsMessage = false;
                ReadSample(text);
            }

            return;
        }

        string[] words = text.Split(Blanks, StringSplitOptions.RemoveEmptyEntries);
        geometry.Observe(words, firstEye.Count);
        followsMessage |= words is ["MSG", ..];
        switch (words)
        {
            case ["START", ..]:
                blockStarts.Add(firstEye.Count);
                blockIsOpen = true;
                eyes = Math.Max(1, EyesNamed(words));
                break;
            case ["SAMPLES", not "GAZE", ..]:
                throw new BadInputException(
                    Place,
                    "the samples are not screen positions (GAZE)",
                    "Convert the .edf again with edf2asc -sg"
                );
            case ["SAMPLES", ..]:
                eyes = Math.Max(1, EyesNamed(words));
                break;
            case ["END", ..]:
                blockIsOpen = false;
                break;
            case ["MSG", _, "ERROR", "MESSAGES", "LOST" or "LOST:", ..]:
                warnings.Add($"line {line}: the tracker reports that it lost messages");
                break;
        }
    }

    /// <summary>For a file of samples alone, whose flags are three for one eye and five for two. 0 for any other line.</summary>
    private static int EyesOfBareSample(string text)
    {
        string[] words = text.Split(Blanks, StringSplitOptions.RemoveEmptyEntries);
        if (words.Length < 5 || !words.Take(4).All(IsNumber))
        {
            return 0;
        }

        return words.Skip(4).FirstOrDefault(word => !IsNumber(word) && word.All(".ICR".Contains))?.Length switch
        {
            3 => 1,
            5 => 2,
            _ => 0,
        };
    }

    private static bool IsNumber(string word) =>
        word == "." || double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out _);

    /// <summary>A message can run over several lines, and one of them may begin with a digit.</summary>
    private bool IsSample(string text)
    {
        string[] words = text.Split(Blanks, StringSplitOptions.RemoveEmptyEntries);
        return words.Length > 3 * eyes && words.Take(1 + 3 * eyes).All(IsNumber) && Number(words[0]) >= firstEye.LastMs;
    }

    private static int EyesNamed(string[] words) => words.Count(word => word is "LEFT" or "RIGHT");

    /// <summary>Time, then x, y and pupil for each eye. What follows differs between files, whatever their headers declare.</summary>
    private void ReadSample(ReadOnlySpan<char> text)
    {
        Span<Range> fields = stackalloc Range[8];
        if (text.SplitAny(fields, Blanks, StringSplitOptions.RemoveEmptyEntries) < 1 + 3 * eyes)
        {
            throw new BadInputException(
                Place,
                "the sample has too few fields, so the file may be cut short",
                "Copy or convert it again"
            );
        }

        firstEye.Add(new Sample(Number(text[fields[0]]), Position(text[fields[1]], text[fields[2]], text[fields[3]])));
        secondEye.Add(
            eyes == 2 ? Position(text[fields[4]], text[fields[5]], text[fields[6]]) : new PointMm(double.NaN, double.NaN)
        );
    }

    private PointMm Position(ReadOnlySpan<char> x, ReadOnlySpan<char> y, ReadOnlySpan<char> pupil)
    {
        var pixel = new PointMm(Number(x), Number(y));
        // Some converters print zeros for a blink. A pupil of 0 alone also means that none was recorded.
        bool isCode = LostCodes.IsCode(pixel) && pupil.Trim("0.").IsEmpty;
        return !isCode && Math.Abs(pixel.X) < FarthestPx && Math.Abs(pixel.Y) < FarthestPx
            ? pixel
            : new PointMm(double.NaN, double.NaN);
    }

    private double Number(ReadOnlySpan<char> field) =>
        field is "." ? double.NaN
        : double.TryParse(field, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value
        : throw new BadInputException(
            Place,
            $"{Excerpt.Of(field.ToString())} is not a number",
            "Convert the .edf again with edf2asc"
        );

    private GazeFile Finish(GeometryOptions options)
    {
        if (firstEye.Count == 0)
        {
            throw new BadInputException(
                path,
                "there are no samples: the file is cut short or holds only events",
                "Convert the .edf again with samples"
            );
        }

        if (blockIsOpen)
        {
            warnings.Add("the last block has no END line, so the file may be cut short");
        }

        Sample[] samples = firstEye.ToArray();
        int[] starts = [.. blockStarts.Append(0).Where(start => start < samples.Length).Distinct().Order()];
        double eyeGapPx = 0;
        foreach ((int start, int end) in starts.Zip(starts.Skip(1).Append(samples.Length)))
        {
            double gapPx = BothEyes.Merge(samples.AsSpan(start..end), secondEye.GetRange(start, end - start));
            eyeGapPx += gapPx * (end - start) / samples.Length;
        }

        (double, double)[] pauses = [.. starts.Skip(1).Select(start => (samples[start - 1].TimeMs, samples[start].TimeMs))];
        GazeFile file = geometry.Convert(path, options, samples, warnings);
        return file with
        {
            Samples = SampleSeries.WithRisingTimes(samples),
            Pauses = pauses,
            Warnings = warnings,
            EyeGapMm = eyeGapPx * Math.Abs(file.Pixels?.MmPerPxX ?? 0),
        };
    }
}
