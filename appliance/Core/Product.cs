using System.Reflection;

namespace ScreeningKiosk.Core;

internal static class Product
{
    public const string Name = "ScreeningKiosk";

    /// <summary>With the commit after a plus, where the build knew it.</summary>
    public static string Version { get; } =
        typeof(Product).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
}
