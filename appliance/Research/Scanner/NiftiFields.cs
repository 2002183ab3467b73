using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ScreeningKiosk.Research.Scanner;

/// <summary>The fields of a NIfTI-1 or NIfTI-2 header in either byte order, unchecked. Offsets are those of nifti1.h and nifti2.h.</summary>
/// <param name="IsSwapped">The file's byte order is not this computer's.</param>
internal sealed record NiftiFields(byte[] Bytes, bool IsSwapped)
{
    public const int Version1Bytes = 348;
    public const int Version2Bytes = 540;

    /// <summary>Four bytes after the header say whether extensions follow.</summary>
    public int LeastOffset => Bytes.Length + 4;

    public string Magic => System.Text.Encoding.ASCII.GetString(Bytes, IsVersion1 ? 344 : 4, 3);

    public int DataType => Get<short>(IsVersion1 ? 70 : 12);

    public double Offset => IsVersion1 ? Get<float>(108) : Get<long>(168);

    public double Slope => Real(112, 176, 0);

    public double Intercept => Real(112, 176, 1);

    public int SpaceUnit => (IsVersion1 ? Bytes[123] : Get<int>(500)) & 7;

    public int QformCode => IsVersion1 ? Get<short>(252) : Get<int>(344);

    public int SformCode => IsVersion1 ? Get<short>(254) : Get<int>(348);

    public Vector3D Quaternion => new(Real(256, 352, 0), Real(256, 352, 1), Real(256, 352, 2));

    public Vector3D QformShift => new(Real(256, 352, 3), Real(256, 352, 4), Real(256, 352, 5));

    public Affine Sform => new(SformColumn(0), SformColumn(1), SformColumn(2), SformColumn(3));

    private bool IsVersion1 => Bytes.Length == Version1Bytes;

    public long Dim(int index) => IsVersion1 ? Get<short>(40 + 2 * index) : Get<long>(16 + 8 * index);

    public double PixDim(int index) => Real(76, 104, index);

    /// <summary>The same header for unscaled 32-bit floats that follow it without extensions.</summary>
    public byte[] ForFloats()
    {
        NiftiFields copy = this with { Bytes = [.. Bytes, 0, 0, 0, 0] };
        if (IsVersion1)
        {
            copy.Set<short>(70, VoxelType.Float32Code, 32);
            copy.Set<float>(108, LeastOffset, 1, 0);
        }
        else
        {
            copy.Set<short>(12, VoxelType.Float32Code, 32);
            copy.Set<long>(168, LeastOffset);
            copy.Set<double>(176, 1, 0);
        }

        return copy.Bytes;
    }

    private Vector3D SformColumn(int column) =>
        new(Real(280, 400, column), Real(280, 400, 4 + column), Real(280, 400, 8 + column));

    private double Real(int inVersion1, int inVersion2, int index) =>
        IsVersion1 ? Get<float>(inVersion1 + 4 * index) : Get<double>(inVersion2 + 8 * index);

    private T Get<T>(int offset)
        where T : struct
    {
        byte[] field = Bytes[offset..(offset + Unsafe.SizeOf<T>())];
        if (IsSwapped)
        {
            Array.Reverse(field);
        }

        return MemoryMarshal.Read<T>(field);
    }

    private void Set<T>(int offset, params T[] values)
        where T : struct
    {
        Span<byte> fields = MemoryMarshal.AsBytes(values.AsSpan());
        if (IsSwapped)
        {
            VoxelType.SwapBytes(fields, Unsafe.SizeOf<T>());
        }

        fields.CopyTo(Bytes.AsSpan(offset));
    }
}
