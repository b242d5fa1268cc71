using System.ComponentModel;
using CliWrap;
using CliWrap.Buffered;

namespace FeAmGen.Jobs;

/// <summary>The FORM or TFORM that jobs run. Its version is part of their keys.</summary>
internal sealed record FormInstallation(string Program, string Version)
{
    /// <summary><paramref name="locate"/> gives the full path of a program, or null.</summary>
    public static async Task<FormInstallation> Find(
        bool threaded, Func<string, string?> environment, Func<string, string?> locate, CancellationToken cancel)
    {
        var variable = threaded ? "TFORM" : "FORM";
        var name = environment(variable) is { Length: > 0 } chosen ? chosen : variable.ToLowerInvariant();
        var path = locate(name)
            ?? throw StepErrors.NoForm(name, variable, "was not found, or is not executable").ToException();
        try
        {
            var banner = await Cli.Wrap(path).WithArguments(["-v"]).WithValidation(CommandResultValidation.None)
                .ExecuteBufferedAsync(cancel);
            var version = banner.StandardOutput.Split('\n')[0].Split("Run:")[0].Trim();
            return version.Contains("FORM", StringComparison.Ordinal)
                ? new FormInstallation(path, version)
                : throw StepErrors.NoForm(path, variable, "does not answer -v as FORM does").ToException();
        }
        catch (Win32Exception)
        {
            throw StepErrors.NoForm(path, variable, "cannot be started").ToException();
        }
    }
}
