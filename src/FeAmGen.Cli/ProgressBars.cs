using Spectre.Console;

namespace FeAmGen.Cli;

/// <summary>Shows a build's progress as a bar on a terminal, and as lines of text elsewhere.</summary>
internal static class ProgressBars
{
    /// <summary><paramref name="work"/> gets a function that shows progress, or any other message.</summary>
    public static void While(Terminal terminal, Action<Action<object>> work)
    {
        if (!terminal.IsInteractive)
        {
            work(terminal.Errors.WriteLine);
            return;
        }

        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(terminal.Errors) });
        console.Progress().AutoClear(true).Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new ElapsedTimeColumn()).Start(display =>
        {
            var bar = display.AddTask("Building").IsIndeterminate();
            work(message =>
            {
                if (message is Logging.Progress progress)
                {
                    (bar.Description, bar.IsIndeterminate) = (Markup.Escape($"{progress}"), progress.Total == 0);
                    (bar.MaxValue, bar.Value) = (Math.Max(progress.Total, progress.Done) + 1, progress.Done);
                }
                else
                {
                    console.WriteLine($"{message}");
                }
            });
        });
    }
}
