namespace ScreeningKiosk.Simulator.LookTap;

/// <summary>The virtual patient looks at each light before tapping it, and searches less as it learns a layout.</summary>
internal static class LookTapBehaviour
{
    // Ours, all.
    private const double GlanceMs = 10;
    private const double TapMs = 110;
    private const double FirstSearchChance = 0.6;
    private const double LearningRate = 0.65;
    private const double UndershootChance = 0.3;

    public static IEnumerable<double> Perform(Body body, Trial trial, Func<IReadOnlyList<SceneItem>> see)
    {
        PointMm known = default;
        double searchChance = 0;
        while (true)
        {
            yield return body.NowMs + GlanceMs;
            if (see().ToArray() is not [{ Look: ItemLook.Home } home, .. var lights])
            {
                continue;
            }

            if (lights.Length > 0)
            {
                searchChance = lights[0].Centre == known ? searchChance * LearningRate : FirstSearchChance;
                known = lights[0].Centre;
            }

            foreach (SceneItem light in lights.Append(home).TakeWhile(_ => see().Count == lights.Length + 1))
            {
                if (light != home && body.Choices.Chance(searchChance))
                {
                    yield return body.LookAt(lights[body.Choices.Next(lights.Length)].Centre);
                    yield return body.AfterFixation();
                }

                if (light != home && body.Choices.Chance(UndershootChance))
                {
                    yield return body.LookAt(body.Geometry.Turn(light.Centre, 1.5, 0)) + 100;
                }

                yield return body.LookAt(light.Centre);
                yield return home.Label == "look" ? body.AfterFixation() : body.ReachTo(light.Centre, body.NowMs) + TapMs;
            }

            for (double untilMs = body.NowMs + 4000; see().Count == lights.Length + 1 && body.NowMs < untilMs; )
            {
                yield return body.NowMs + GlanceMs;
            }
        }
    }
}
