using ScreeningKiosk.App.Commands;

return CommandLine.Run(args, Console.Out, Console.Error, Console.IsInputRedirected ? Console.In : null);
