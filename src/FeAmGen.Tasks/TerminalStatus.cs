using FeAmGen.Logging;

namespace FeAmGen.Tasks;

/// <summary>
/// MSBuild's terminal logger shows no messages, and redraws the lines above the cursor. So progress goes onto the cursor's own line,
/// and other messages wait until the build has ended.
/// </summary>
internal sealed class TerminalStatus : IDisposable
{
    private const string ClearLine = "\r\e[K";

    private readonly List<object> held = [];

    /// <summary>A worker node or MSBuild's server may have inherited a terminal that is not this build's.</summary>
    public static bool IsNeeded => Environment.GetEnvironmentVariable("_MSBUILDTLENABLED") == "1" && !Console.IsErrorRedirected
        && !Environment.CommandLine.Contains("nodemode:", StringComparison.OrdinalIgnoreCase);

    public void Show(object message)
    {
        if (message is Progress)
        {
            var text = $"  {message}";
            Console.Error.Write($"{ClearLine}{text[..Math.Clamp(Console.WindowWidth - 1, 0, text.Length)]}\r");
        }
        else
        {
            held.Add(message);
        }
    }

    public void Dispose()
    {
        Console.Error.Write(string.Concat(held.Select(message => $"  {message}\n").Prepend(ClearLine)));
        held.Clear();
    }
}
