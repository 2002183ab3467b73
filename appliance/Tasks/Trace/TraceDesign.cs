namespace ScreeningKiosk.Tasks.Trace;

/// <summary>The motor baseline: a trail like any other, but with only the next circle shown. The design is ours.</summary>
internal static class TraceDesign
{
    public const string Task = "trace";

    private const double GuideStepMm = 9;
    private const double GuideShare = 0.14;

    /// <summary>Dots lead to the next circle, so that it need not be looked for even in a blind half of the field.</summary>
    public static void Show(Scene scene, IReadOnlyList<Target> targets, int next, bool hasGuide)
    {
        if (hasGuide)
        {
            scene.Items.Add(new SceneItem("", targets[next - 1].Centre(), targets[next - 1].RadiusMm, ItemLook.Reached));
        }

        if (next == targets.Count)
        {
            return;
        }

        scene.Items.Add(new SceneItem("", targets[next].Centre(), targets[next].RadiusMm, ItemLook.Goal));
        if (hasGuide)
        {
            AddGuide(scene, targets[next - 1], targets[next]);
        }
    }

    private static void AddGuide(Scene scene, Target from, Target to)
    {
        double lengthMm = from.Centre().DistanceTo(to.Centre());
        double clearMm = from.RadiusMm + GuideStepMm / 2;
        for (double alongMm = clearMm; alongMm <= lengthMm - clearMm; alongMm += GuideStepMm)
        {
            PointMm place = from.Centre().Towards(to.Centre(), alongMm / lengthMm);
            scene.Items.Add(new SceneItem("", place, GuideShare * from.RadiusMm, ItemLook.Guide));
        }
    }
}
