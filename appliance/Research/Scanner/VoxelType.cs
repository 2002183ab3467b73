using System.Numerics;
using System.Runtime.InteropServices;

namespace ScreeningKiosk.Research.Scanner;

/// <summary>One of NIfTI's ways to store a real number.</summary>
internal sealed record VoxelType(int Bytes, VoxelType.Decoder Decode)
{
    public const int Float32Code = 16;

    /// <param name="stored">In this computer's byte order.</param>
    public delegate void Decoder(ReadOnlySpan<byte> stored, double slope, double intercept, Span<float> values);

    /// <summary>Null for complex numbers, colours, bits and unknown codes.</summary>
    public static VoxelType? Of(int code) =>
        code switch
        {
            2 => new(1, Convert<byte>),
            4 => new(2, Convert<short>),
            8 => new(4, Convert<int>),
            Float32Code => new(4, Convert<float>),
            64 => new(8, Convert<double>),
            256 => new(1, Convert<sbyte>),
            512 => new(2, Convert<ushort>),
            768 => new(4, Convert<uint>),
            1024 => new(8, Convert<long>),
            1280 => new(8, Convert<ulong>),
            _ => null,
        };

    public static void SwapBytes(Span<byte> stored, int bytesEach)
    {
        for (int start = 0; start < stored.Length; start += bytesEach)
        {
            stored.Slice(start, bytesEach).Reverse();
        }
    }

    private static void Convert<T>(ReadOnlySpan<byte> stored, double slope, double intercept, Span<float> values)
        where T : struct, INumber<T>
    {
        ReadOnlySpan<T> numbers = MemoryMarshal.Cast<byte, T>(stored);
        for (int i = 0; i < numbers.Length; i++)
        {
            float value = (float)(double.CreateTruncating(numbers[i]) * slope + intercept);
            values[i] = float.IsFinite(value) ? value : float.NaN;
        }
    }
}
