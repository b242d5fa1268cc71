using CliWrap;
using CliWrap.Buffered;

namespace FeAmGen.Tests.Support;

/// <summary>Real programs that tests run. A test that needs one is a <c>SkippableFact</c>.</summary>
internal static class Programs
{
    public static string Repository { get; } = FindRepository();

    /// <summary>The program's path; skips the test where it is missing.</summary>
    public static string Require(string name)
    {
        var path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists);
        Skip.If(path is null, $"{name} is not on the path.");
        return path;
    }

    public static async Task<BufferedCommandResult> Run(string program, string folder, params string[] arguments) =>
        await CliWrap.Cli.Wrap(program).WithArguments(arguments).WithWorkingDirectory(folder)
            .WithValidation(CommandResultValidation.None).ExecuteBufferedAsync();

    /// <summary>It leaves no build server behind, and takes no MSBuild settings from the build that runs the tests.</summary>
    public static Command Dotnet(string folder, params string[] arguments) =>
        CliWrap.Cli.Wrap(IO.ToolProcess.Dotnet).WithArguments(arguments).WithWorkingDirectory(folder).WithValidation(CommandResultValidation.None)
            .WithEnvironmentVariables(variables => variables
                .Set(Environment.GetEnvironmentVariables().Keys.Cast<string>().Where(name => name.StartsWith("MSBuild", StringComparison.OrdinalIgnoreCase))
                    .ToDictionary(name => name, _ => (string?)null))
                .Set("MSBUILDDISABLENODEREUSE", "1").Set("DOTNET_CLI_USE_MSBUILD_SERVER", "0").Set("UseSharedCompilation", "false").Set("DOTNET_NOLOGO", "1"));

    /// <summary>Must succeed. Returns what it printed.</summary>
    public static async Task<string> Succeed(this Command command)
    {
        var result = await command.ExecuteBufferedAsync();
        Assert.True(result.IsSuccess, $"{command}\n{result.StandardOutput}{result.StandardError}");
        return result.StandardOutput;
    }

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "FeAmGen.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests run inside the checkout.");
        }

        return folder.FullName;
    }
}
