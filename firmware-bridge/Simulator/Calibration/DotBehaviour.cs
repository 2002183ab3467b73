namespace ScreeningKiosk.Simulator.Calibration;

/// <summary>The virtual patient follows a dot with its eyes; with nothing to follow it looks and reaches about.</summary>
internal static class DotBehaviour
{
    public const string Task = "dot";

    private const double GlanceMs = 120;
    private const double CatchUpDeg = 0.3;

    public static IEnumerable<double> Follow(Body body, Func<IReadOnlyList<SceneItem>> see)
    {
        for (PointMm? followed = null; ; )
        {
            if (see() is [var dot] && (followed is null || body.Geometry.AngleDeg(followed.Value, dot.Centre) > CatchUpDeg))
            {
                followed = dot.Centre;
                yield return body.LookAt(dot.Centre);
            }

            yield return body.NowMs + GlanceMs;
        }
    }

    public static IEnumerable<double> Idle(Body body)
    {
        while (true)
        {
            var place = new PointMm(
                body.Geometry.WidthMm * body.Choices.Between(-0.3, 0.3),
                body.Geometry.HeightMm * body.Choices.Between(-0.3, 0.3)
            );
            yield return body.LookAt(place);
            if (body.NowMs > body.Hand.FreeMs)
            {
                body.ReachTo(place, body.NowMs);
            }

            yield return body.AfterFixation();
        }
    }
}
