using System.Runtime.InteropServices;

namespace ScreeningKiosk.Core;

/// <summary>
/// Arrays as long as a recording. Linux is asked for huge pages, since on a virtual machine the first touch of each small
/// page can cost more than all the work on its samples.
/// </summary>
internal static unsafe partial class LongArray
{
    private const int HugePageBytes = 2 << 20;
    private const int HugePageAdvice = 14;

    // Above a usual task, so that the kiosk's own memory does not grow in such steps.
    private const long FewestBytes = 3 * HugePageBytes;

    public static T[] Of<T>(int length)
        where T : unmanaged
    {
        var array = new T[length];
        if (OperatingSystem.IsLinux() && (long)length * sizeof(T) >= FewestBytes)
        {
            fixed (T* first = array)
            {
                nuint start = ((nuint)first / HugePageBytes + 1) * HugePageBytes;

                // A kernel without huge pages declines, and the array works as ever.
                _ = Advise(start, (nuint)(first + length) - start, HugePageAdvice);
            }
        }

        return array;
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nuint address, nuint length, int advice);
}
