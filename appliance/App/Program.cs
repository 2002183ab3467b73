using ScreeningKiosk.App.Commands;
using ScreeningKiosk.Bridge.Isolation;

return args is [DriverHost.Argument, var socketPath, var order]
    ? DriverHost.Run(socketPath, order)
    : CommandLine.Run(args, Console.Out, Console.Error, Console.IsInputRedirected ? Console.In : null);
