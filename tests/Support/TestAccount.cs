using System.Runtime.CompilerServices;

namespace ScreeningKiosk.Tests.Support;

internal static class TestAccount
{
    /// <summary>The tests and the programs that they start keep their key out of the user's own settings.</summary>
    [ModuleInitializer]
    public static void Use() =>
        Environment.SetEnvironmentVariable("XDG_CONFIG_HOME", Path.Combine(AppContext.BaseDirectory, "account"));
}
