using FeAmGen.Jobs;

namespace FeAmGen.Tests.Jobs;

/// <summary>Several clusters need Slurm's accounting database, so scripts stand in for its commands here.</summary>
public sealed class SlurmTests : IDisposable
{
    private readonly JobBench bench = new();
    private readonly Dictionary<string, string> environment = [];

    [SkippableTheory]
    [InlineData("--clusters=far", null)]
    [InlineData("--cluster=far", null)]
    [InlineData("--clusters;far", null)]
    [InlineData("-Mfar", null)]
    [InlineData("-M;near;--mem=1G;-M;far", null)]
    [InlineData("--mem=1G", "SBATCH_CLUSTERS")]
    [InlineData("--cluster-constraint=big", "SLURM_CLUSTERS")]
    public async Task Every_command_goes_to_the_jobs_cluster_and_cancelling_withdraws_them(string options, string? variable)
    {
        environment[variable ?? "UNUSED"] = "far";
        var executor = Executor(options, scancel: "true");
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => bench.Run(executor, bench.Shell("cat")));

        var calls = File.ReadAllLines(bench.Folder["calls"]);
        Assert.Equal(["scontrol", "squeue", "sbatch", "squeue", "scancel"], calls.Select(call => call.Split(' ')[0]));
        Assert.All(calls, call => Assert.Contains(" --clusters=far ", call, StringComparison.Ordinal));
        Assert.Contains(" --all ", calls[^2], StringComparison.Ordinal);
    }

    [SkippableFact]
    public async Task A_cancellation_that_Slurm_does_not_confirm_is_named()
    {
        var executor = Executor("--clusters=far", scancel: "exit 1");
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => bench.Run(executor, bench.Shell("cat")));
        Assert.Matches("FEAM8014.*scancel --clusters=far --me --name=feamgen-", $"{Assert.Single(bench.Warnings)}");
    }

    public void Dispose() => bench.Dispose();

    /// <summary>Its jobs stay in the queue, and the build is cancelled once it has seen them there.</summary>
    private SlurmExecutor Executor(string options, string scancel)
    {
        var queue = bench.Folder["queue"];
        Mock("scontrol", "echo 'MaxArraySize = 5'");
        Mock("sbatch", $"echo 41 > '{queue}'");
        Mock("squeue", $"echo 'CLUSTER: far'; if [ -f '{queue}' ]; then cat '{queue}'; fi");
        Mock("scancel", scancel);
        environment["PATH"] = bench.Folder["bin"];
        bench.OnProgress = () =>
        {
            if (File.Exists(queue))
            {
                bench.Stop.Cancel();
            }
        };
        return new SlurmExecutor(bench.Host, new SlurmOptions([.. options.Split(';')]), environment.GetValueOrDefault, Serilog.Core.Logger.None);
    }

    private void Mock(string command, string script)
    {
        var file = bench.Folder.Write(
            $"bin/{command}", $"#!/bin/sh\necho \"{command} $*\" >> '{bench.Folder["calls"]}'\n{script}\n");
        Skip.If(OperatingSystem.IsWindows(), "Slurm does not run on Windows.");
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(file, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        }
    }
}
