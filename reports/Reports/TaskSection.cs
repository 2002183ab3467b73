using ScreeningKiosk.Analysis;
using ScreeningKiosk.Reports.Layout;
using ScreeningKiosk.Reports.Overview;

namespace ScreeningKiosk.Reports;

/// <summary>A task with one result: its rows of the first page, and a page of its own.</summary>
internal abstract class TaskSection<T>(string title, Func<T, string> summary) : IReportSection
    where T : TaskResult
{
    protected abstract (Phrase Title, Phrase Text) InPlainWords { get; }

    public IEnumerable<Finding> Findings(SessionResults results) => Last(results).SelectMany(FindingsOf);

    public virtual IEnumerable<Remark> Changes(SessionResults results) => [];

    public virtual IEnumerable<Remark> Quality(SessionResults results) =>
        Last(results).Where(result => result.Notes.Count > 0).Select(result => new Remark(title, string.Join(' ', result.Notes)));

    public IEnumerable<(Phrase Title, Phrase Text)> ForPatient(SessionResults results) =>
        Last(results).Where(HasDetails).Select(_ => InPlainWords);

    public void AddDetails(PageFlow flow, SessionResults results)
    {
        if (results.Tasks.OfType<T>().LastOrDefault() is not { } result || !HasDetails(result))
        {
            return;
        }

        flow.NewPage();
        flow.Title($"{title}, form {result.Form}");
        flow.Paragraph(summary(result), Styles.Body);
        AddBody(flow, result);
        string[] notes =
        [
            .. results.Tasks.OfType<T>().Count() > 1
                ? ["This is a repeat on another form, so practice may have helped."]
                : Array.Empty<string>(),
            .. result.Notes,
        ];
        if (notes.Length > 0)
        {
            flow.Heading("Data quality");
            Array.ForEach(notes, note => flow.Paragraph(note, Styles.Cell));
        }
    }

    protected static string Value(double? value, string format) => value?.ToString(format) ?? "not given";

    protected static string P(double? p) => p < 0.001 ? "p\u00A0<\u00A00.001" : $"p\u00A0=\u00A0{p:0.000}";

    protected static IEnumerable<T> Last(SessionResults results) => results.Tasks.OfType<T>().TakeLast(1);

    protected static Finding Without(Domain domain, string task, T result) =>
        result.Skipped is { } why
            ? new Finding(domain, "Skipped", $"{task} was skipped: {why}.")
            : new Finding(domain, Finding.NoResult, $"{task} gave no result: see Data quality.");

    protected virtual IEnumerable<Finding> FindingsOf(T result) => [];

    protected abstract bool HasDetails(T result);

    protected abstract void AddBody(PageFlow flow, T result);
}
