using System.CommandLine;
using System.CommandLine.Help;

namespace FeAmGen.Cli;

internal static class CommandLine
{
    public static async Task<int> Run(string[] arguments, Terminal terminal)
    {
        var (builds, amplitudes, integrals) =
            (new BuildCommands(terminal), new AmplitudeCommands(terminal), new IntegralCommands(terminal));
        var root = new Command("feamgen", "Multi-loop Feynman diagrams, their amplitudes, and the integral families that cover them.")
        {
            new HelpOption(), new VersionOption(), terminal.Json,
            builds.Build(), builds.Plan(), builds.Count(), ModelCommand.Create(terminal), new CheckCommand(terminal).Create(),
            amplitudes.Show(), amplitudes.List(), integrals.Canonical(), integrals.Minimize(),
        };
        var call = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        var code = await call.InvokeAsync(new InvocationConfiguration
        {
            Output = terminal.Output,
            Error = terminal.Errors,
            ProcessTerminationTimeout = ChildHost.Grace,
        });
        return code != ExitCode.Success && call.Errors.Count > 0 ? ExitCode.Usage : code;
    }
}
