using System.ComponentModel;
using CliWrap;
using CliWrap.Buffered;
using FeAmGen.Loading;
using FeAmGen.Text;
using Python.Runtime;

namespace FeAmGen.Cli;

/// <summary>Reads one UFO model in this process. Python cannot be started twice or stopped, so a process serves one model.</summary>
internal static class PythonHost
{
    private const string LibraryVariable = "PYTHONNET_PYDLL";

    /// <summary>Prints the interpreter's home, and then the places where its shared library may be.</summary>
    private const string Probe = """
        import os, sys, sysconfig
        v = lambda name: sysconfig.get_config_var(name) or ""
        print(sys.base_prefix)
        short = "%d.%d" % sys.version_info[:2]
        for folder in (v("LIBDIR"), os.path.join(v("LIBDIR"), v("MULTIARCH")),
                       os.path.join(sys.base_prefix, "lib"), v("PYTHONFRAMEWORKPREFIX"), sys.base_prefix):
            for name in (v("INSTSONAME"), "libpython%s.so" % short, "libpython%s.dylib" % short, "python%s.dll" % short.replace(".", "")):
                print(os.path.join(folder, name))
        """;

    /// <summary>In the order in which they import each other.</summary>
    private static readonly string[] Modules = ["ufo_tables", "ufo_expressions", "ufo_convert"];

    public static int Convert(string folder, string result, int seconds)
    {
        try
        {
            Start();
        }
        catch (Exception failure) when (failure is FileNotFoundException or TypeInitializationException or NotSupportedException or DllNotFoundException)
        {
            Console.Error.WriteLine((failure.InnerException ?? failure).Message.TrimEnd('.'));
            return UfoConverter.NoPython;
        }

        using (Py.GIL())
        {
            var converter = Array.ConvertAll(Modules, name => PyModule.FromString(name, Resource.Read($"{name}.py")))[^1];
            var exit = Py.Import("os").GetAttr("_exit");
            converter.InvokeMethod("convert", new PyString(folder), new PyString(result), new PyInt(seconds));

            // An orderly shutdown would wait for the interpreter's lock, and for any thread that the model has started.
            exit.Invoke(new PyInt(0));
        }

        return 0;
    }

    private static void Start()
    {
        if (Environment.GetEnvironmentVariable(LibraryVariable) is { Length: > 0 } chosen)
        {
            Runtime.PythonDLL = chosen;
        }
        else
        {
            var lines = Ask("python3") ?? Ask("python") ?? throw new FileNotFoundException("there is no python3 on the path");
            Runtime.PythonDLL = lines.Skip(1).FirstOrDefault(path => File.Exists(path) && !path.EndsWith(".a", StringComparison.Ordinal))
                ?? throw new FileNotFoundException($"the Python in {lines[0]} has no shared library");
            PythonEngine.PythonHome = lines[0];
        }

        PythonEngine.Initialize();
    }

    private static string[]? Ask(string python)
    {
        try
        {
            var answer = CliWrap.Cli.Wrap(python).WithArguments(["-I", "-c", Probe]).WithValidation(CommandResultValidation.None)
                .ExecuteBufferedAsync().GetAwaiter().GetResult();
            return answer.IsSuccess ? answer.StandardOutput.ReplaceLineEndings("\n").Split('\n') : null;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }
}
