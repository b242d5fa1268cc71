using System.CommandLine;
using System.Text;
using FeAmGen.Diagnostics;
using FeAmGen.Pipeline;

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

    public Command Build() => Create("build", "Build cards into out/, without a project file.", [], session => session.Run(Stage.Families));

    public Command Plan() =>
        Create("plan", "Say what a build of the cards would redo, and why.", ["FeAmGenDryRun=true"], session => session.Run(Stage.Families));

    public Command Count() => Create("count", "Count the cards' diagrams without storing them.", [], session => session.Count());

    private static KeyValuePair<string, string> Property(string text) =>
        text.Split('=', 2) is [var name, var value] ? new(name, value) : new(text, "true");

    private Command Create(string name, string description, string[] fixedProperties, Func<BuildSession, bool> run) =>
        terminal.Does(new Command(name, description) { cards, modelPaths, properties }, (call, cancellation) =>
        {
            var settings = new BuildSettings(terminal.FullPath("feamgen"), call.GetValue(properties)!.Concat(fixedProperties).Select(Property))
            {
                FoundCards = [.. call.GetValue(cards)!.Select(terminal.FullPath)],
                ModelPaths = [.. call.GetValue(modelPaths)!.Select(terminal.FullPath)],
                KeepsOtherCards = true,
            };
            var (lines, succeeded, report) = (new List<string>(), false, new BuildReport([]));
            ProgressBars.While(terminal, show =>
            {
                using var log = BuildLog.To((_, message) =>
                {
                    if (message is Diagnostic or Progress)
                    {
                        show(message);
                    }
                    else
                    {
                        lines.Add($"{message}");
                    }
                });
                using var session = new BuildSession(settings, Stage.Families, log, cancellation);
                (succeeded, report) = (run(session), session.Report);
            });
            cancellation.ThrowIfCancellationRequested();
            terminal.Output.Write(call.GetValue(terminal.Json) ? Encoding.UTF8.GetString(report.ToJson()) : string.Concat(lines.Select(line => line + "\n")));
            return succeeded ? ExitCode.Success : ExitCode.Failure;
        });
}
