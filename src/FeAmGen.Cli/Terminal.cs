using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;
using FeAmGen.Diagnostics;

namespace FeAmGen.Cli;

internal static class ExitCode
{
    public const int Success = 0;
    public const int Failure = 1;
    public const int Usage = 2;
    public const int Interrupted = 130;
}

/// <summary>Where a command runs and prints. Results go to <paramref name="Output"/>, and all else to <paramref name="Errors"/>.</summary>
internal sealed record Terminal(string Folder, TextWriter Output, TextWriter Errors, bool IsInteractive = false)
{
    private static readonly JsonSerializerOptions JsonOptions = new()
    {
        WriteIndented = true,
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public Option<bool> Json { get; } = new("--json") { Description = "Print the result as JSON.", Recursive = true };

    public string FullPath(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path, Folder));

    /// <summary>Prints the result as <c>--json</c> asks.</summary>
    public int Print(ParseResult call, object result, IEnumerable<string> lines)
    {
        foreach (var line in call.GetValue(Json) ? [JsonSerializer.Serialize(result, JsonOptions)] : lines)
        {
            Output.WriteLine(line);
        }

        return ExitCode.Success;
    }

    /// <summary>Gives the command its action, and turns what that throws into messages and exit codes.</summary>
    public Command Does(Command command, Func<ParseResult, CancellationToken, int> action)
    {
        command.SetAction((call, cancellation) => Task.Run(() => Guard(() => action(call, cancellation)), CancellationToken.None));
        return command;
    }

    private int Guard(Func<int> action)
    {
        try
        {
            return action();
        }
        catch (OperationCanceledException)
        {
            return ExitCode.Interrupted;
        }
        catch (Exception failure) when (failure is DiagnosticException or FeAmGenException or IOException or UnauthorizedAccessException)
        {
            Errors.WriteLine(failure is DiagnosticException known ? string.Join('\n', known.Diagnostics) : failure.Message);
            return ExitCode.Failure;
        }
    }
}
