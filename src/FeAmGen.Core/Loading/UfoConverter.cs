using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using CliWrap;
using CliWrap.Buffered;
using FeAmGen.Diagnostics;
using FeAmGen.IO;
using FeAmGen.Models;

namespace FeAmGen.Loading;

/// <summary>
/// Turns a UFO folder into a model file, in a child process that hosts Python. The result is cached by the content of
/// its files.
/// </summary>
internal static class UfoConverter
{
    /// <summary>The child's exit code when it finds no Python; it says why on standard error.</summary>
    public const int NoPython = 3;

    /// <summary>The child stops itself at the time-out, and names the line. This is for when it cannot.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(15);

    public static bool IsUfo(string[] files) => files.Contains("particles.py") || files.Contains("vertices.py");

    /// <summary>
    /// A model may also read files in its folders or beside it. The converted file names those, and is valid once its
    /// key covers them all.
    /// </summary>
    public static byte[] Convert(UfoSettings settings, InputFiles inputs, string folder, string[] files, SourceLocation wantedAt)
    {
        var sources = new SortedSet<string>(
            files.Where(file => Path.GetExtension(file) == ".py"), StringComparer.Ordinal);
        while (true)
        {
            var contents = sources.Select(file => Key.Of(Key.Of(file), ContentOf(Path.Combine(folder, file), inputs)));
            var converted = settings.Cached(
                $"model/{Key.Of([Key.Tool, .. contents])}", () => Run(settings, folder, wantedAt));
            var opened = FilesBehind(converted);
            if (sources.IsSupersetOf(opened))
            {
                return converted;
            }

            sources.UnionWith(opened);
        }
    }

    /// <summary>A file that cannot be read is as good as absent. If the model needs it, Python says so.</summary>
    private static Key ContentOf(string path, InputFiles inputs)
    {
        try
        {
            return inputs.Read(Path.GetFullPath(path)) is { } bytes ? Key.Of(bytes) : default;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return default;
        }
    }

    private static string[] FilesBehind(byte[] converted)
    {
        var firstLine = converted.AsSpan(0, Array.IndexOf(converted, (byte)'\n'));
        var list = JsonNode.Parse(firstLine[firstLine.IndexOf((byte)'[')..])!;
        return [.. list.AsArray().Select(file => (string)file!)];
    }

    private static byte[] Run(UfoSettings settings, string folder, SourceLocation wantedAt)
    {
        var scratch = Directory.CreateTempSubdirectory("feamgen-");
        try
        {
            return Run(settings, folder, Path.Combine(scratch.FullName, "model.yaml"), wantedAt);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static byte[] Run(UfoSettings settings, string folder, string result, SourceLocation wantedAt)
    {
        var seconds = settings.Timeout;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(settings.Cancellation);
        stop.CancelAfter(TimeSpan.FromSeconds(seconds) + Grace);
        BufferedCommandResult child;
        try
        {
            child = ToolProcess.With("read-ufo", folder, result, $"{seconds}").WithWorkingDirectory(Path.GetDirectoryName(result)!)
                .WithValidation(CommandResultValidation.None)
                .ExecuteBufferedAsync(Encoding.UTF8, stop.Token).GetAwaiter().GetResult();
        }
        catch (OperationCanceledException) when (!settings.Cancellation.IsCancellationRequested)
        {
            throw ModelErrors.UfoTimedOut(new SourceLocation(folder), seconds).ToException();
        }

        if (File.Exists(result + ".error") && File.ReadAllText(result + ".error").Split('\n') is [var kind, var file, var line, var reason])
        {
            var place = new SourceLocation(
                Path.Combine(folder, file), int.TryParse(line, CultureInfo.InvariantCulture, out var n) ? n : 0);
            throw (kind == "timeout" ? ModelErrors.UfoTimedOut(place, seconds) : ModelErrors.UfoFailed(place, reason)).ToException();
        }

        settings.Cancellation.ThrowIfCancellationRequested();
        var complaint = child.StandardError.Trim().Split('\n')[0];
        return child.ExitCode == 0 && File.Exists(result) ? File.ReadAllBytes(result) : throw (child.ExitCode == NoPython
            ? ModelErrors.NoPython(wantedAt, Path.GetFileName(folder), complaint)
            : ModelErrors.UfoFailed(new SourceLocation(folder), $"Python ended with exit code {child.ExitCode}. {complaint}".TrimEnd())).ToException();
    }
}
