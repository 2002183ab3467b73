using SDL;
using static SDL.SDL3;

namespace ScreeningKiosk.Screens;

/// <summary>A small audience, synthesised. On a station without sound it is simply silent.</summary>
internal sealed unsafe class Applause : IDisposable
{
    public const int RateHz = 22_050;

    private const double LengthS = 1.2;
    private const int Claps = 70;
    private const double ClapDecayS = 0.012;
    private const double Loudest = 0.35;

    private readonly float[] sound = Synthesise();
    private readonly SDL_AudioStream* stream;

    public Applause()
    {
        var format = new SDL_AudioSpec
        {
            format = SDL_AudioFormat.SDL_AUDIO_F32LE,
            channels = 1,
            freq = RateHz,
        };
        stream = SDL_InitSubSystem(SDL_InitFlags.SDL_INIT_AUDIO)
            ? SDL_OpenAudioDeviceStream(SDL_AUDIO_DEVICE_DEFAULT_PLAYBACK, &format, null, 0)
            : null;
        if (stream != null)
        {
            SDL_ResumeAudioStreamDevice(stream);
        }
    }

    /// <summary>Each clap is a burst of noise, dulled by its own amount; together they swell and fade.</summary>
    public static float[] Synthesise()
    {
        double[] mix = new double[(int)(LengthS * RateHz)];
        Random random = Seeds.Random(1);
        for (int clap = 0; clap < Claps; clap++)
        {
            int start = random.Next(mix.Length);
            double brightness = random.Between(0.25, 0.7);
            double level = 0;
            for (int i = start; i < Math.Min(mix.Length, start + 6 * ClapDecayS * RateHz); i++)
            {
                level += brightness * (random.Between(-1, 1) - level);
                mix[i] += level * Math.Exp((start - i) / (ClapDecayS * RateHz)) * Math.Sqrt(double.SinPi((double)i / mix.Length));
            }
        }

        double peak = mix.Max(Math.Abs);
        return Array.ConvertAll(mix, value => (float)(Loudest * value / peak));
    }

    public void Play()
    {
        fixed (float* samples = sound)
        {
            if (stream != null)
            {
                SDL_PutAudioStreamData(stream, (nint)samples, sound.Length * sizeof(float));
            }
        }
    }

    public void Dispose() => SDL_DestroyAudioStream(stream);
}
