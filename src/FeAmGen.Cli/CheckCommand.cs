using System.CommandLine;
using System.Text.Json;
using FeAmGen.Diagnostics;
using FeAmGen.Loading;
using FeAmGen.Logging;
using FeAmGen.Models;
using FeAmGen.Pipeline;
using FeAmGen.Processes;
using FeAmGen.Soundness;

namespace FeAmGen.Cli;

/// <summary>
/// Tests whether a whole model is gauge invariant. The options are read as the keys of a card, and mean the same.
/// </summary>
internal sealed class CheckCommand(Terminal terminal)
{
    private const string Description =
        "Test a model's vertices, Ward identities, gauges and ghosts. Exits with 1 if it finds a fault.";

    private readonly Argument<string> model = new("model")
    {
        Description = "A model's name, or the path of a UFO folder or a model file.",
    };

    private readonly Option<string[]> modelPaths = BuildCommands.ModelPathOption();
    private readonly Option<string?> restriction =
        new("--restriction") { Description = "As the card key.", HelpName = "name" };
    private readonly Option<string[]> massless =
        new("--massless") { Description = "As the card key; repeat it for more.", HelpName = "particle" };
    private readonly Option<string[]> values =
        new("--value") { Description = "An entry of the card key values.", HelpName = "name=number" };
    private readonly Option<bool> unitary =
        new("--unitary-gauge") { Description = "Leave out what only Feynman gauge needs." };

    public Command Create()
    {
        var command = new Command("check", Description) { model, modelPaths, restriction, massless, values, unitary };
        return terminal.Does(command, Run);
    }

    private static IEnumerable<string> Lines(Theory theory, CheckReport report)
    {
        yield return $"{theory.ModelName}{(theory.UnitaryGauge ? " in unitary gauge" : "")}";
        foreach (var (test, passed, failed, undecided) in report.Tallies)
        {
            yield return $"  {test,-34}{passed,6} passed"
                + (failed > 0 ? $", {failed} failed" : "")
                + (undecided > 0 ? $", {undecided} undecided" : "");
        }

        var notes = report.Notes.Select(note => $"Note: {note}");
        foreach (var line in notes.Concat(report.Warnings.Select(warning => $"{warning}")))
        {
            yield return line;
        }

        yield return report.Warnings.Count switch
        {
            0 => "No fault found.",
            1 => "1 fault found.",
            var count => $"{count} faults found.",
        };
    }

    private int Run(ParseResult call, CancellationToken cancellation)
    {
        var (theory, given) = Load(call, cancellation);
        var report = ModelCheck.Run(theory, given, cancellation);
        var warnings = report.Warnings.Select(warning =>
            new { warning.Code, warning.Location?.File, warning.Location?.Line, warning.Message });
        var result = new
        {
            Model = theory.ModelName,
            theory.UnitaryGauge,
            Tests = report.Tallies,
            report.Notes,
            Warnings = warnings,
        };
        terminal.Print(call, result, Lines(theory, report));
        return report.Warnings.Count == 0 ? ExitCode.Success : ExitCode.Failure;
    }

    /// <summary>The theory, and the symbols that have been given values.</summary>
    private (Theory Theory, ImmutableArray<string> Given) Load(ParseResult call, CancellationToken cancellation)
    {
        var name = call.GetValue(model)!;
        var folders = call.GetValue(modelPaths)!.Select(terminal.FullPath).ToList();
        var path = terminal.FullPath(name);
        if (File.Exists(path) || (Directory.Exists(path) && name != Path.GetFileName(path)))
        {
            name = File.Exists(path) ? Path.GetFileNameWithoutExtension(path) : Path.GetFileName(path);
            folders.Insert(0, Path.GetDirectoryName(path)!);
        }

        using var log = BuildLog.To((_, message) => terminal.Errors.WriteLine(message));
        using var stores = Stores.In(terminal.Folder, log, cancellation);
        var diagnostics = new DiagnosticBag();
        var library = stores.Models(folders, new(), diagnostics);
        var commandLine = terminal.FullPath("feamgen");
        var loaded = library.Load(name, new SourceLocation(commandLine));
        var card = Card.Read(CardOf(call, name), commandLine, diagnostics);
        var restricted = card.Get<LoadedRestriction?>("restriction", node => library.LoadRestriction(loaded, node), null);
        var options = CardOptions.Theory(card, loaded.Model, restricted?.Restriction);
        var theory = TheoryBuilder.Build(loaded.Model, options);
        var given = CardValues.SymbolsOfModel(card, theory);
        diagnostics.ThrowIfErrors();
        diagnostics.Items.ToList().ForEach(terminal.Errors.WriteLine);
        return (theory, given);
    }

    /// <summary>JSON is YAML, and keeps the user's words from becoming syntax.</summary>
    private byte[] CardOf(ParseResult call, string name)
    {
        var keys = Card.RequiredKeys.ToDictionary(key => key, object? (_) => name);
        keys["restriction"] = call.GetValue(restriction);
        keys["massless"] = call.GetValue(massless) is [_, ..] particles ? particles : null;
        keys["values"] = call.GetValue(values) is [_, ..] entries ? entries : null;
        keys["unitary_gauge"] = call.GetValue(unitary) ? true : null;
        return JsonSerializer.SerializeToUtf8Bytes(keys.Where(key => key.Value is not null).ToDictionary());
    }
}
