namespace ScreeningKiosk.Research.Scanner;

/// <summary>What became of one volume.</summary>
/// <param name="Motion">Null if it cannot be aligned.</param>
/// <param name="Warning">Why not, or why the motion is in doubt.</param>
internal sealed record Alignment(RigidMotion? Motion, string? Warning = null)
{
    public const string CsvHeader = "volume,x_mm,y_mm,z_mm,pitch_deg,roll_deg,yaw_deg";

    public static Alignment Still { get; } = new(default(RigidMotion));

    public static Alignment Failed(string cause) => new(null, $"cannot be aligned: {cause}");

    public string CsvRow(int volume)
    {
        if (Motion is not { } motion)
        {
            return $"{volume},,,,,,";
        }

        // Adding 0 takes the sign from −0.
        return $"{volume},{string.Join(',', motion.Numbers.Select(number => $"{Math.Round(number, 4) + 0.0:0.0000}"))}";
    }
}
