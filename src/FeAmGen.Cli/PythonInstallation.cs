using System.ComponentModel;
using System.Text.Json;
using System.Text.RegularExpressions;
using CliWrap;
using CliWrap.Buffered;

namespace FeAmGen.Cli;

/// <summary>An installed Python, as it describes itself.</summary>
/// <param name="Command">What starts it.</param>
/// <param name="Version">Without the patch level.</param>
/// <param name="Home">The folder of its standard library's installation.</param>
/// <param name="Library">Its shared library; null if it has none.</param>
/// <param name="ModulePaths">Where it finds modules, those of a virtual environment included.</param>
internal sealed record PythonInstallation(
    string Command, Version Version, string Home, string? Library, string[] ModulePaths)
{
    /// <summary>Runs in Python 2 as well, so that an old version can be named.</summary>
    private const string Probe = """
        import json, os, sys, sysconfig
        v = lambda name: sysconfig.get_config_var(name) or ""
        home = getattr(sys, "base_prefix", sys.prefix)
        short = "%d.%d" % sys.version_info[:2]
        folders = (v("LIBDIR"), os.path.join(v("LIBDIR"), v("MULTIARCH")), os.path.join(home, "lib"),
                   v("PYTHONFRAMEWORKPREFIX"), home)
        names = (v("INSTSONAME"), "libpython%s.so" % short, "libpython%s.dylib" % short,
                 "python%s.dll" % short.replace(".", ""))
        files = [os.path.join(folder, name) for folder in folders for name in names]
        shared = [file for file in files if os.path.isfile(file) and not file.endswith(".a")]
        print("\n" + json.dumps({"Command": sys.executable, "Version": short, "Home": home,
                                 "Library": (shared + [None])[0], "ModulePaths": [path for path in sys.path if path]}))
        """;

    /// <summary>Null if there is none.</summary>
    public static PythonInstallation? OnPath() => Ask("python3") ?? Ask("python");

    /// <summary>
    /// The one of a shared library such as <c>lib/libpython3.10.so</c>, by its place. Null if it is not there.
    /// </summary>
    public static PythonInstallation? Owning(string library)
    {
        var version = Regex.Match(Path.GetFileName(library), @"\d+\.\d+").Value;
        string[] programs = [$"../bin/python{version}", $"../../bin/python{version}", "python.exe"];
        return programs.Select(program => Path.Join(Path.GetDirectoryName(library), program))
            .Where(File.Exists)
            .Select(Ask)
            .FirstOrDefault();
    }

    private static PythonInstallation? Ask(string command)
    {
        try
        {
            var answer = CliWrap.Cli.Wrap(command).WithArguments(["-c", Probe]).WithValidation(CommandResultValidation.None)
                .ExecuteBufferedAsync().GetAwaiter().GetResult();
            var lastLine = answer.StandardOutput.TrimEnd().Split('\n')[^1];
            return answer.IsSuccess ? JsonSerializer.Deserialize<PythonInstallation>(lastLine) : null;
        }
        catch (Exception error) when (error is Win32Exception or JsonException)
        {
            return null;
        }
    }
}
