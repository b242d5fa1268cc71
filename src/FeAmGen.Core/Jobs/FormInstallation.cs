using System.ComponentModel;
using CliWrap;
using CliWrap.Buffered;

namespace FeAmGen.Jobs;

/// <summary>The FORM or TFORM that jobs run. Its version is part of their keys.</summary>
internal sealed record FormInstallation(string Program, string Version)
{
    public static async Task<FormInstallation> Find(bool threaded, Func<string, string?> environment, CancellationToken cancel)
    {
        var variable = threaded ? "TFORM" : "FORM";
        var name = environment(variable) is { Length: > 0 } chosen ? chosen : threaded ? "tform" : "form";
        var path = Locate(name, environment) ?? throw StepErrors.NoForm(name, variable, "was not found").ToException();
        try
        {
            var banner = await Cli.Wrap(path).WithArguments(["-v"]).WithValidation(CommandResultValidation.None).ExecuteBufferedAsync(cancel);
            return banner.StandardOutput.Split('\n')[0].Split("Run:")[0].Trim() is var version && version.Contains("FORM", StringComparison.Ordinal)
                ? new FormInstallation(path, version)
                : throw StepErrors.NoForm(path, variable, "does not answer -v as FORM does").ToException();
        }
        catch (Win32Exception)
        {
            throw StepErrors.NoForm(path, variable, "cannot be started").ToException();
        }
    }

    /// <summary>The full path of a program, which is looked up on the path unless its name has a folder; null if it is not there.</summary>
    public static string? Locate(string name, Func<string, string?> environment) =>
        (name.Contains('/') ? [""] : (environment("PATH") ?? "").Split(Path.PathSeparator))
            .Select(folder => Path.GetFullPath(Path.Combine(folder, name)))
            .SelectMany(path => OperatingSystem.IsWindows() ? [path, path + ".exe"] : new[] { path })
            .FirstOrDefault(File.Exists);
}
