using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using ScreeningKiosk.Analysis.Statistics;

namespace ScreeningKiosk.Analysis.Norms;

/// <summary>The range in which one more healthy person's value falls nine times in ten.</summary>
internal sealed record HealthyRange(double Expected, double Low, double High)
{
    public const double Coverage = 0.9;

    /// <summary>Times are regressed on age, with the prediction interval. Null if the controls are all of one age.</summary>
    public static HealthyRange? AtAge(Yardstick stick, IReadOnlyList<ControlValue> controls, int ageYears)
    {
        if (stick.LogOffset is null)
        {
            return ByRank([.. controls.Select(control => control.First)]).Back(stick, shift: 0);
        }

        if (LineFit.Of([.. controls.Select(control => ((double)control.AgeYears, stick.ToScale(control.First)))]) is not { } line)
        {
            return null;
        }

        return Around(line.At(ageYears), line.PredictionMargin(ageYears, Coverage)).Back(stick, shift: 0);
    }

    /// <summary>From what the controls' second visits added to their first, so it allows for practice.</summary>
    public static HealthyRange AfterVisit(Yardstick stick, IReadOnlyList<ControlValue> returned, double previous)
    {
        double[] changes = [.. returned.Select(control => stick.ToScale(control.Again!.Value) - stick.ToScale(control.First))];
        double t = StudentT.InvCDF(0, 1, changes.Length - 1, (1 + Coverage) / 2);
        HealthyRange change = stick.LogOffset is null
            ? ByRank(changes)
            : Around(changes.Average(), t * changes.StandardDeviation() * Math.Sqrt(1 + 1.0 / changes.Length));
        return change.Back(stick, shift: stick.ToScale(previous));
    }

    public bool Holds(double value) => value >= Low && value <= High;

    public bool IsWorse(Yardstick stick, double value) => stick.LowIsWorse ? value < Low : value > High;

    public string Text(Yardstick stick) =>
        stick.Text(Low) == stick.Text(High) ? stick.Text(High) : $"{stick.Text(Low).Split('\u00A0')[0]} to {stick.Text(High)}";

    private static HealthyRange Around(double middle, double margin) => new(middle, middle - margin, middle + margin);

    /// <summary>The quantile at rank p(n + 1), which a new value falls below with probability p whatever the distribution.</summary>
    private static HealthyRange ByRank(double[] values)
    {
        double At(double share) => values.QuantileCustom(share, QuantileDefinition.R6);
        return new HealthyRange(At(0.5), At((1 - Coverage) / 2), At((1 + Coverage) / 2));
    }

    private HealthyRange Back(Yardstick stick, double shift)
    {
        double Value(double scaled) => Math.Round(stick.FromScale(scaled + shift), 3);
        return new HealthyRange(Value(Expected), Value(Low), Value(High));
    }
}
