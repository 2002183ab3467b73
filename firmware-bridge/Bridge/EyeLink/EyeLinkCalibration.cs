namespace ScreeningKiosk.Bridge.EyeLink;

/// <summary>Walks the host through its calibration by polling, while the targets are drawn on our screen.</summary>
internal static class EyeLinkCalibration
{
    private const short Pending = 1000;
    private const short Poor = 1;
    private const int PollMs = 10;

    // The host takes a point only while it sees a steady eye. After this long it will not, and the session must go on.
    private const int PatienceMs = 6000;
    private const int AcceptEveryMs = 500;

    // The host keeps these for its next user, so they are put back.
    private static readonly string[] SwitchedOff =
    [
        "generate_default_targets",
        "randomize_calibration_order",
        "enable_automatic_calibration",
    ];

    /// <param name="pixels">In the order of <see cref="TargetSlots"/>.</param>
    public static bool Run(
        EyeLinkCore core,
        IReadOnlyList<(int X, int Y)> pixels,
        int[] sequence,
        Action<short, short> show,
        IClock clock,
        CancellationToken cancel
    )
    {
        string[] restore = Array.ConvertAll(SwitchedOff, name =>
            $"{name} = {(core.Setting(name) is "0" or "NO" ? "NO" : "YES")}"
        );
        string[] commands =
        [
            $"calibration_type = HV{pixels.Count}",
            .. SwitchedOff.Select(name => $"{name} = NO"),
            $"calibration_samples = {sequence.Length}",
            $"calibration_sequence = {string.Join(',', sequence)}",
            $"calibration_targets = {string.Join(' ', pixels.Select(pixel => $"{pixel.X},{pixel.Y}"))}",
        ];
        try
        {
            return commands.All(command => core.Command(command) == 0)
                && core.Call("eyelink_start_setup") == 0
                && Calibrate(core, show, clock, cancel);
        }
        finally
        {
            Array.ForEach(restore, command => core.Command(command));
        }
    }

    private static bool Calibrate(EyeLinkCore core, Action<short, short> show, IClock clock, CancellationToken cancel)
    {
        core.WaitForMode();
        core.Call("eyelink_cal_result");
        core.PressKey('c');
        bool calibrated = FollowTargets(core, show, clock, cancel) is >= 0 and <= Poor;
        core.PressKey(calibrated ? '\r' : '\e');
        core.WaitForMode();
        core.PressKey('\e');
        return calibrated;
    }

    private static short FollowTargets(EyeLinkCore core, Action<short, short> show, IClock clock, CancellationToken cancel)
    {
        (short X, short Y)? shown = null;
        double shownMs = clock.NowMs;
        double acceptMs = double.PositiveInfinity;
        short result = Pending;
        while (result == Pending && core.IsConnected && clock.NowMs - shownMs < PatienceMs && !cancel.WaitHandle.WaitOne(PollMs))
        {
            if (core.Target() is { } target && target != shown)
            {
                show(target.X, target.Y);
                shown = target;
                shownMs = clock.NowMs;
                acceptMs = clock.NowMs + ICalibrates.LeadMs;
            }
            else if (clock.NowMs > acceptMs)
            {
                core.Call("eyelink_accept_trigger");
                acceptMs = clock.NowMs + AcceptEveryMs;
            }

            result = core.Call("eyelink_cal_result");
        }

        return result;
    }
}
