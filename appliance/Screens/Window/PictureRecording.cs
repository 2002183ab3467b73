using System.Runtime.InteropServices;
using SkiaSharp;

namespace ScreeningKiosk.Screens;

/// <summary>A Skia picture that is recorded again and again. It calls Skia directly, since an <see cref="SKPicture"/> for each frame would be garbage.</summary>
internal sealed partial class PictureRecording : IDisposable
{
    private const string Skia = "libSkiaSharp";

    private readonly SKPictureRecorder recorder = new();
    private nint picture;

    /// <summary>Every call that was recorded, transforms and clips included.</summary>
    public int Operations => CountOperations(picture, nested: false);

    /// <summary>Those of other pictures that were drawn into this one.</summary>
    public int NestedOperations => CountOperations(picture, nested: true) - Operations;

    public double Bytes => CountBytes(picture);

    public SKCanvas Begin(SKRect bounds) => recorder.BeginRecording(bounds);

    public void End()
    {
        Release();
        picture = EndRecording(recorder.Handle);
    }

    public void DrawOn(SKCanvas canvas) => Play(picture, canvas.Handle);

    public void Dispose()
    {
        Release();
        recorder.Dispose();
    }

    [LibraryImport(Skia, EntryPoint = "sk_picture_recorder_end_recording")]
    private static partial nint EndRecording(nint recorder);

    [LibraryImport(Skia, EntryPoint = "sk_picture_playback")]
    private static partial void Play(nint picture, nint canvas);

    [LibraryImport(Skia, EntryPoint = "sk_picture_approximate_op_count")]
    private static partial int CountOperations(nint picture, [MarshalAs(UnmanagedType.I1)] bool nested);

    [LibraryImport(Skia, EntryPoint = "sk_picture_approximate_bytes_used")]
    private static partial nuint CountBytes(nint picture);

    [LibraryImport(Skia, EntryPoint = "sk_picture_unref")]
    private static partial void Unreference(nint picture);

    private void Release()
    {
        if (picture != 0)
        {
            Unreference(picture);
            picture = 0;
        }
    }
}
