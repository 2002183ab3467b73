using System.Runtime.InteropServices;
using SkiaSharp;
using static SDL.SDL3;

namespace ScreeningKiosk.Screens;

/// <summary>
/// Shows a part of the back buffer without a swap, through GLX_MESA_copy_sub_buffer. Such a copy does not wait for the display's
/// refresh, so it is only for software OpenGL under X11, whose swap does not either.
/// </summary>
internal sealed unsafe class AreaCopier
{
    private readonly delegate* unmanaged<nint, nuint, int, int, int, int, void> copy;
    private readonly nint display;
    private readonly nuint drawable;

    private AreaCopier(nint display)
    {
        this.display = display;
        copy = (delegate* unmanaged<nint, nuint, int, int, int, int, void>)SDL_GL_GetProcAddress("glXCopySubBufferMESA");
        drawable = ((delegate* unmanaged<nuint>)SDL_GL_GetProcAddress("glXGetCurrentDrawable"))();
    }

    /// <summary>For the current context; null where every frame must be swapped whole.</summary>
    public static AreaCopier? For(GlSurface surface)
    {
        bool isGlx = SDL_GetCurrentVideoDriver() == "x11" && SDL_EGL_GetCurrentDisplay() == 0;
        if (!isGlx || !surface.IsSoftware)
        {
            return null;
        }

        nint display = ((delegate* unmanaged<nint>)SDL_GL_GetProcAddress("glXGetCurrentDisplay"))();
        var query = (delegate* unmanaged<nint, int, nint>)SDL_GL_GetProcAddress("glXQueryExtensionsString");
        long screen = SDL_GetNumberProperty(
            SDL_GetWindowProperties(SDL_GL_GetCurrentWindow()),
            SDL_PROP_WINDOW_X11_SCREEN_NUMBER,
            0
        );
        string extensions = Marshal.PtrToStringUTF8(query(display, (int)screen)) ?? "";
        return extensions.Split(' ').Contains("GLX_MESA_copy_sub_buffer") ? new AreaCopier(display) : null;
    }

    /// <param name="area">With rows counted from the bottom.</param>
    public void Show(SKRectI area) => copy(display, drawable, area.Left, area.Top, area.Width, area.Height);
}
