namespace ScreeningKiosk.Research.Scanner;

/// <summary>One picture of the head.</summary>
/// <param name="Values">Columns change fastest, and slices slowest. NaN is a voxel without a value.</param>
internal sealed record Volume(VoxelGrid Grid, float[] Values);
