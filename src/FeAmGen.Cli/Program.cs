using System.Globalization;
using FeAmGen.Cli;
using FeAmGen.Jobs;
using FeAmGen.Steps;

CultureInfo.CurrentCulture = CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;

// A build starts the first three as its child processes.
return args switch
{
    ["session"] => ChildHost.Serve(Console.OpenStandardInput(), Console.OpenStandardOutput()),
    ["read-ufo", var folder, var result, var seconds] => PythonHost.Convert(folder, result, int.Parse(seconds, CultureInfo.InvariantCulture)),
    ["step-worker", var folder, var task] =>
        await Worker.Run(folder, int.Parse(task, CultureInfo.InvariantCulture), BuiltInJobs.ByName, CancellationToken.None) ? 0 : 1,
    _ => await CommandLine.Run(args, new Terminal(Directory.GetCurrentDirectory(), Console.Out, Console.Error, !Console.IsErrorRedirected)),
};
