namespace ScreeningKiosk.Core;

/// <summary>Lets the tests prove that no frame waits for the disk, a hash or a page's layout. In the product it does nothing.</summary>
internal static class DrawingThread
{
    [field: ThreadStatic]
    public static bool IsWatched { get; set; }

    public static void MustNotWait()
    {
        if (IsWatched)
        {
            throw new InvalidOperationException("Slow work was begun on the drawing thread");
        }
    }
}
