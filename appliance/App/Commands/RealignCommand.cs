using System.CommandLine;
using ScreeningKiosk.Research.Scanner;
using ScreeningKiosk.Station;

namespace ScreeningKiosk.App.Commands;

internal static class RealignCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE") { Description = "A scan, as .nii or .nii.gz" };
        var corrected = new Option<string>("--out")
        {
            Description = "Also write the corrected scan, as .nii or .nii.gz",
            HelpName = "FILE",
        };
        var command = new Command(
            "realign",
            "Research: the head's motion from a NIfTI scan's first volume, as CSV. World axes; turns about the volume's centre, x first."
        )
        {
            file,
            corrected,
        };
        command.SetAction(parsed => Run(parsed.GetRequiredValue(file), parsed.GetValue(corrected), terminal));
        return command;
    }

    private static void Run(string path, string? outPath, Terminal terminal)
    {
        if (outPath is not null)
        {
            CheckOutPath(outPath, path);
        }

        using var reader = new NiftiReader(path);
        var scan = new RealignedScan(reader, path);
        if (outPath is null)
        {
            scan.Measure();
        }
        else
        {
            NiftiWriter.Write(outPath, reader.Header, scan.Correct());
        }

        // Nothing is printed before the file has proved whole.
        foreach (string warning in scan.Warnings())
        {
            terminal.Error.WriteLine($"warning: {path}: {warning}.");
        }

        terminal.Out.Write(Alignment.CsvHeader + "\n");
        foreach ((int index, Alignment alignment) in scan.Alignments.Index())
        {
            terminal.Out.Write(alignment.CsvRow(index) + "\n");
        }
    }

    private static void CheckOutPath(string outPath, string path)
    {
        if (!NiftiReader.HasNiftiName(outPath))
        {
            throw new BadInputException("--out", $"'{outPath}' is not the name of a NIfTI file", "End it in .nii or .nii.gz");
        }

        if (File.Exists(path) && File.Exists(outPath) && OutputFile.IsSame(outPath, path))
        {
            throw new BadInputException(outPath, "the corrected scan would replace the original", "Give --out another name");
        }
    }
}
