namespace ScreeningKiosk.Reports.Printing;

/// <summary>Reads the JOB_STATUS flags of a job that is still in the Windows spooler, as with "Keep printed documents".</summary>
internal static class SpoolerJob
{
    private const uint Error = 0x2;
    private const uint Deleting = 0x4;
    private const uint Offline = 0x20;
    private const uint PaperOut = 0x40;
    private const uint Printed = 0x80;
    private const uint Deleted = 0x100;

    /// <summary>Handed to the printer, which is all that many ports ever learn.</summary>
    private const uint Complete = 0x1000;

    public static JobProgress ProgressOf(uint status)
    {
        bool isStuck = (status & (Error | Offline | PaperOut)) != 0;
        if ((status & Printed) != 0 || ((status & Complete) != 0 && !isStuck))
        {
            return JobProgress.Printed;
        }

        // The spooler also deletes a job that has printed well, so only one with a fault was given up.
        return isStuck && (status & (Deleting | Deleted)) != 0 ? JobProgress.Abandoned : JobProgress.Printing;
    }
}
