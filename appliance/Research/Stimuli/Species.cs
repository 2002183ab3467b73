using SkiaSharp;

namespace ScreeningKiosk.Research.Stimuli;

/// <summary>
/// A class of creatures: a body that stays, and a part for each axis. The designs are ours. They lie within ±100, with y downwards.
/// </summary>
internal sealed record Species(string Name, SKColor Colour, string Body, string Mouth, SKPoint[] Eyes, MorphingPart[] Parts)
{
    // No channel is under 50, so that the dimness task takes the same from every colour.
    private static readonly SKColor Teal = new(0x4F, 0xB8, 0xAE);
    private static readonly SKColor Orange = new(0xF2, 0x99, 0x4A);
    private static readonly SKColor Green = new(0x8F, 0xC4, 0x5C);
    private static readonly SKColor Violet = new(0xA7, 0x86, 0xDB);
    private static readonly SKColor Pink = new(0xEE, 0x7F, 0xA0);
    private static readonly SKColor Yellow = new(0xF3, 0xCD, 0x52);
    private static readonly SKColor Blue = new(0x5B, 0x9B, 0xE0);

    public static IReadOnlyList<Species> All { get; } =
    [
        new(
            "Hoppers",
            Teal,
            "M 0,-42 C 26,-42 38,-8 38,20 C 38,48 22,60 0,60 C -22,60 -38,48 -38,20 C -38,-8 -26,-42 0,-42 Z",
            "M -10,10 Q 0,20 10,10",
            [new(-12, -10), new(12, -10)],
            [
                new(
                    "ears",
                    Pink,
                    "M 8,-34 C 2,-54 14,-66 28,-64 C 48,-61 52,-32 22,-24 Z",
                    "M 5,-34 C 0,-58 8,-80 24,-96 C 32,-76 30,-52 18,-28 Z"
                )
                {
                    IsPaired = true,
                },
                new(
                    "wings",
                    Yellow,
                    "M 30,2 C 46,2 58,20 60,40 Q 55,41 52,38 Q 48,37 45,34 Q 38,30 30,26 Z",
                    "M 28,2 C 46,-6 66,-24 95,-26 Q 92,-4 76,-2 Q 80,16 60,16 Q 56,36 30,30 Z"
                )
                {
                    IsPaired = true,
                },
                new(
                    "feet",
                    Orange,
                    "M 9,52 L 9,66 Q 4,72 8,77 Q 12,81 17,81 Q 22,81 26,77 Q 30,72 21,65 L 21,50 Z",
                    "M 11,52 L 13,72 Q 8,84 6,95 Q 20,84 30,95 Q 38,82 58,88 Q 40,74 22,70 L 19,50 Z"
                )
                {
                    IsPaired = true,
                },
            ]
        ),
        new(
            "Swimmers",
            Orange,
            "M -54,12 C -54,-14 -30,-26 -6,-26 C 20,-26 42,-8 52,12 C 42,32 20,50 -6,50 C -30,50 -54,38 -54,12 Z",
            "M -12,10 Q 2,16 -10,30",
            [new(-30, 2)],
            [
                new(
                    "snout",
                    Pink,
                    "M -48,2 C -54,0 -58,0 -63,4 Q -69,9 -69,14 Q -69,19 -63,24 C -58,28 -54,28 -48,26 Z",
                    "M -48,8 C -70,12 -84,10 -95,-8 Q -97,4 -93,14 Q -97,24 -95,36 C -84,18 -70,16 -48,20 Z"
                ),
                new(
                    "fin",
                    Teal,
                    "M -32,-16 Q -31,-32 -20,-38 Q -14,-41 -8,-42 Q -2,-43 4,-42 Q 10,-41 15,-38 Q 21,-35 25,-30 Q 31,-20 30,-6 Z",
                    "M -32,-16 Q -34,-54 -22,-84 Q -18,-56 -8,-44 Q -4,-62 10,-78 Q 8,-52 14,-38 Q 24,-52 40,-58 Q 30,-34 30,-6 Z"
                ),
                new(
                    "tail",
                    Blue,
                    "M 42,6 Q 56,-6 68,-6 Q 84,-4 84,12 Q 84,28 68,30 Q 56,30 42,18 Z",
                    "M 42,6 Q 60,-28 95,-38 Q 80,-10 64,12 Q 80,34 95,62 Q 60,52 42,18 Z"
                ),
            ]
        ),
        new(
            "Crawlers",
            Green,
            "M -58,-16 C -38,-16 -34,2 -34,18 C -32,34 -10,34 10,34 C 40,34 62,42 62,56 C 62,66 50,68 30,68 L -46,68 C -74,68 -82,40 -82,12 C -82,-4 -74,-16 -58,-16 Z",
            "M -68,22 Q -60,30 -50,22",
            [new(-68, 5), new(-50, 5)],
            [
                new(
                    "feelers",
                    Pink,
                    "M -66,-8 C -67,-14 -68,-20 -69,-25 C -70,-27 -70,-29 -71,-32 M -51,-8 C -50,-14 -49,-20 -48,-25 C -47,-27 -47,-29 -46,-32",
                    "M -66,-8 C -67,-30 -65,-52 -71,-68 C -78,-83 -97,-73 -90,-57 M -51,-8 C -50,-30 -52,-52 -46,-68 C -39,-83 -20,-73 -27,-57"
                )
                {
                    LimbWidth = 6,
                },
                new(
                    "shell",
                    Violet,
                    "M -28,44 C -34,28 -30,14 -22,4 C -14,-5 -2,-9 10,-9 C 22,-9 34,-5 42,4 C 50,14 54,28 48,50 Z",
                    "M -28,44 C -32,14 -18,6 -8,-10 C 2,-28 12,-54 26,-78 C 24,-54 26,-28 32,-10 C 38,6 54,18 48,50 Z"
                ),
                new(
                    "tail",
                    Yellow,
                    "M 54,49 C 62,50 68,52 73,54 C 78,56 82,59 86,63 C 82,65 78,66 73,66 C 68,66 60,66 52,65 Z",
                    "M 54,49 C 70,48 74,36 68,24 C 58,6 70,-10 82,-18 C 96,-2 99,14 88,28 C 88,54 72,66 52,65 Z"
                ),
            ]
        ),
        new(
            "Floaters",
            Violet,
            "M 0,-48 C 28,-48 44,-24 44,4 C 44,20 26,24 0,24 C -26,24 -44,20 -44,4 C -44,-24 -28,-48 0,-48 Z",
            "M -7,5 Q 0,12 7,5",
            [new(-15, -12), new(15, -12)],
            [
                new(
                    "crest",
                    Yellow,
                    "M -7,-42 Q -15,-50 -14,-58 Q -13,-65 -8,-69 Q -4,-72 0,-72 Q 4,-72 8,-69 Q 13,-65 14,-58 Q 15,-50 7,-42 Z",
                    "M -7,-42 Q -34,-54 -42,-84 Q -20,-80 -9,-64 Q -12,-82 0,-96 Q 12,-82 9,-64 Q 20,-80 42,-84 Q 34,-54 7,-42 Z"
                ),
                new(
                    "claws",
                    Green,
                    "M 36,-14 Q 44,-14 50,-17 Q 60,-22 66,-15 Q 69,-12 69,-8 Q 69,-4 66,-1 Q 60,6 50,1 Q 44,-2 36,-2 Z",
                    "M 36,-12 Q 46,-12 54,-14 Q 62,-44 94,-34 Q 74,-26 70,-10 Q 76,4 96,8 Q 68,24 55,-4 Q 46,-3 36,-3 Z"
                )
                {
                    IsPaired = true,
                },
                new(
                    "tentacles",
                    Blue,
                    "M 9,16 C 9,22 9,28 9,34 C 9,40 9,46 9,54 M 27,14 C 27,20 27,26 27,32 C 27,38 27,44 27,50",
                    "M 9,16 C 4,34 24,40 18,58 C 12,72 6,88 24,91 M 27,14 C 26,34 50,32 46,52 C 42,72 58,80 68,68"
                )
                {
                    IsPaired = true,
                    LimbWidth = 8,
                },
            ]
        ),
    ];
}
