using CliWrap;

namespace FeAmGen.IO;

/// <summary>Starts <c>feamgen</c> as a child process, from the folder that holds this library.</summary>
internal static class ToolProcess
{
    public static string Assembly { get; } = Path.Combine(Path.GetDirectoryName(typeof(ToolProcess).Assembly.Location)!, "FeAmGen.Cli.dll");

    /// <summary>The <c>dotnet</c> that owns the running runtime, which lies in <c>shared/Microsoft.NETCore.App/version</c> below it.</summary>
    public static string Dotnet { get; } = Path.GetFullPath(Path.Combine(
        Path.GetDirectoryName(typeof(object).Assembly.Location)!, "..", "..", "..", OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"));

    public static Command With(params string[] arguments) => Cli.Wrap(Dotnet).WithArguments(["exec", Assembly, .. arguments]);
}
