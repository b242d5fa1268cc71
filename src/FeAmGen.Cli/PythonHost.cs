using CliWrap;
using FeAmGen.Loading;
using FeAmGen.Text;
using Python.Runtime;

namespace FeAmGen.Cli;

/// <summary>
/// Reads one UFO model, in this process where Python.NET can embed the installed Python, and else in that Python's own.
/// Python cannot be started twice or stopped, so a process serves one model.
/// </summary>
internal static class PythonHost
{
    private const string LibraryVariable = "PYTHONNET_PYDLL";
    private const string MainModule = "ufo_main";

    private static readonly Version Oldest = new(3, 9);

    /// <summary>The reader's modules are written to the folder of <paramref name="result"/>.</summary>
    public static int Convert(string folder, string result, int seconds)
    {
        var scripts = Path.GetDirectoryName(result)!;
        foreach (var name in Resource.Names.Where(name => name.StartsWith("ufo_", StringComparison.Ordinal)))
        {
            File.WriteAllText(Path.Combine(scripts, name), Resource.Read(name));
        }

        var chosen = Environment.GetEnvironmentVariable(LibraryVariable) is { Length: > 0 } path ? path : null;
        var failure = chosen is null ? null : Embed(chosen, home: null);
        if (chosen is not null && failure is null)
        {
            return RunEmbedded([scripts], folder, result, seconds);
        }

        return (chosen is null ? PythonInstallation.OnPath() : PythonInstallation.Owning(chosen)) switch
        {
            null when chosen is null => Refuse("there is no python3 on the path"),
            null => Refuse($"{LibraryVariable} names '{chosen}', which does not start ({failure}). Unset that variable"),
            { } python when python.Version < Oldest => Refuse($"{python.Command} is Python {python.Version}"),
            { Library: { } library } python when chosen is null && Embed(library, python.Home) is null =>
                RunEmbedded([scripts, .. python.ModulePaths], folder, result, seconds),
            var python => RunApart(python, [Path.Combine(scripts, $"{MainModule}.py"), folder, result, $"{seconds}"]),
        };
    }

    private static int Refuse(string reason)
    {
        Console.Error.WriteLine(reason);
        return UfoConverter.NoPython;
    }

    /// <summary>Null if Python has started, and else why not. Python.NET knows only some versions.</summary>
    private static string? Embed(string library, string? home)
    {
        try
        {
            Runtime.PythonDLL = library;
            if (home is not null)
            {
                PythonEngine.PythonHome = home;
            }

            PythonEngine.Initialize();
            return null;
        }
        catch (Exception failure) when (failure is FileNotFoundException or TypeInitializationException
            or NotSupportedException or DllNotFoundException or MissingMethodException)
        {
            return (failure.InnerException ?? failure).Message.Split('\n')[0].TrimEnd('.', '\r');
        }
    }

    /// <summary>
    /// The reader ends the process itself, because an orderly shutdown would wait for the model's threads.
    /// </summary>
    private static int RunEmbedded(string[] modulePaths, string folder, string result, int seconds)
    {
        using (Py.GIL())
        {
            var path = Py.Import("sys").GetAttr("path");
            Array.ForEach(modulePaths, entry => path.InvokeMethod("append", new PyString(entry)));
            Py.Import(MainModule).InvokeMethod("convert", new PyString(folder), new PyString(result), new PyInt(seconds));
        }

        return 0;
    }

    private static int RunApart(PythonInstallation python, string[] arguments) =>
        CliWrap.Cli.Wrap(python.Command).WithArguments(arguments).WithValidation(CommandResultValidation.None)
            .WithStandardErrorPipe(PipeTarget.ToStream(Console.OpenStandardError()))
            .ExecuteAsync().GetAwaiter().GetResult().ExitCode;
}
