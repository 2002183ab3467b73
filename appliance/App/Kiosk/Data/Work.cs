using ScreeningKiosk.Screens;

namespace ScreeningKiosk.App.Kiosk;

internal static class Work
{
    /// <summary>Shows that something slow is under way, then goes on with its result. A failure is shown and not logged, since it may quote a file.</summary>
    public static void Run<T>(this Action<IScreen> show, Phrase title, Func<T> work, Action<T> done, Action back) =>
        show(new Waiting<T>(title, Task.Run(work), done, error => show.Failure(error, back)));

    public static void Failure(this Action<IScreen> show, Exception error, Action back) =>
        show.Tell("That did not work", Phrase.Verbatim(error.Message), back);

    public static void Tell(this Action<IScreen> show, Phrase title, Phrase text, Action back) =>
        show(new MessageScreen(title, text, new Choice("Back", back, Key.Enter)));

    private sealed class Waiting<T>(Phrase title, Task<T> task, Action<T> done, Action<Exception> failed) : IScreen
    {
        private readonly MessageScreen message = new(title, "One moment, please…");

        public void Frame(Ui ui)
        {
            message.Frame(ui);
            if (task.Exception?.InnerException is BadInputException or StationException)
            {
                failed(task.Exception.InnerException);
            }
            else if (task.IsCompleted)
            {
                done(task.GetAwaiter().GetResult());
            }
        }
    }
}
