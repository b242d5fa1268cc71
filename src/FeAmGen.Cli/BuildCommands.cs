using System.CommandLine;
using System.Text;
using FeAmGen.Diagnostics;
using FeAmGen.IO;
using FeAmGen.Logging;
using FeAmGen.Pipeline;
using Serilog.Events;

namespace FeAmGen.Cli;

/// <summary>The commands that take cards through the pipeline, with the current folder in place of a project's.</summary>
internal sealed class BuildCommands(Terminal terminal)
{
    private readonly Argument<string[]> cards = new("cards")
    {
        Description = "Cards. One with the key partons is a seed.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string[]> modelPaths = ModelPathOption();
    private readonly Option<string[]> properties = new("--property", "-p")
    {
        Description = "An MSBuild property, such as FeAmGenFormats=json;kira.",
        HelpName = "name=value",
    };

    public static Option<string[]> ModelPathOption() => new("--model-path", "-m")
    {
        Description = "A folder that holds models. The default is models.",
        HelpName = "folder",
    };

    public Command Build() => Create("build", "Build cards into out/, without a project file.", Stage.Families);

    public Command Plan() =>
        Create("plan", "Say what a build of the cards would redo, and why.", Stage.Families, "FeAmGenDryRun=true");

    public Command Count() => Create("count", "Count the cards' diagrams without storing them.", Stage.Count);

    private static KeyValuePair<string, string> Property(string text) =>
        text.Split('=', 2) is [var name, var value] ? new(name, value) : new(text, "true");

    private Command Create(string name, string description, Stage last, params string[] fixedProperties) =>
        terminal.Does(new Command(name, description) { cards, modelPaths, properties }, (call, cancellation) =>
        {
            var settings = SettingsOf(call, fixedProperties);
            var lines = new StringBuilder();
            var report = new BuildReport();
            ProgressBars.While(terminal, show =>
            {
                void Take(LogEventLevel level, object message)
                {
                    if (message is Diagnostic or Progress)
                    {
                        show(message);
                    }
                    else if (level >= LogEventLevel.Information)
                    {
                        lines.Append(message).Append('\n');
                    }
                }

                using var session = new BuildSession(new LocalWorker(), Take, cancellation);
                session.Build(last, settings);
                report = session.Report;
            });
            cancellation.ThrowIfCancellationRequested();
            terminal.Output.Write(
                call.GetValue(terminal.Json) ? Encoding.UTF8.GetString(report.ToJson()) : lines.ToString());
            return report.Succeeded ? ExitCode.Success : ExitCode.Failure;
        });

    private BuildSettings SettingsOf(ParseResult call, string[] fixedProperties)
    {
        var given = call.GetValue(properties)!.Concat(fixedProperties).Select(Property);
        var found = call.GetValue(cards)!.Select(card => new Item(Items.FoundCard, terminal.FullPath(card)));
        var folders = call.GetValue(modelPaths)!.Select(folder => new Item(Items.ModelPath, terminal.FullPath(folder)));
        return new(BuildSettings.ProjectOf(terminal.FullPath("feamgen"), given), found.Concat(folders)) { KeepsOtherCards = true };
    }
}
