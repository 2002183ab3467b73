namespace ScreeningKiosk.Reports.Overview;

/// <summary>A line of the first page with its label in the margin.</summary>
internal sealed record Remark(string Label, string Text);
