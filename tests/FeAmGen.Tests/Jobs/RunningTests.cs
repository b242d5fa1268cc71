using System.Diagnostics;
using System.Globalization;
using System.Text;
using FeAmGen.Diagnostics;
using FeAmGen.Jobs;
using FeAmGen.Tests.Support;
using FeAmGen.Threading;

namespace FeAmGen.Tests.Jobs;

public sealed class RunningTests : IDisposable
{
    private readonly JobBench bench = new();

    [SkippableFact]
    public async Task A_job_ends_with_its_program_although_a_child_keeps_standard_error_open()
    {
        var job = bench.Shell($"sleep 300 >/dev/null & echo $! > '{bench.Folder["child"]}'; cat", "text");
        await bench.Run(job);
        EndChild();
        Assert.Equal("text", bench.Result(job));
    }

    [SkippableFact]
    public async Task An_output_that_a_child_may_still_write_to_is_no_result()
    {
        var job = bench.Shell($"sleep 300 & echo $! > '{bench.Folder["child"]}'; echo half");
        var failure = await Assert.ThrowsAsync<DiagnosticException>(() => bench.Run(job));
        EndChild();
        Assert.Matches("FEAM8006.*left behind holds its standard output", failure.Message);
        Assert.False(bench.Store.Has(job));
    }

    [SkippableFact]
    public async Task Large_inputs_and_outputs_pass_whole_and_need_not_be_read()
    {
        var text = string.Join('\n', Enumerable.Range(0, 200_000));
        Job[] jobs = [bench.Shell("cat", text), bench.Shell("echo ignored", text)];
        await bench.Run(jobs);
        Assert.Equal([text, "ignored\n"], jobs.Select(bench.Result));
        Assert.Equal((0, 2), bench.Progress.First());
        Assert.Equal((2, 2), bench.Progress.Max());
    }

    [SkippableFact]
    public async Task A_failure_gives_the_exit_code_and_the_end_of_the_log()
    {
        var failure = await Assert.ThrowsAsync<DiagnosticException>(
            () => bench.Run(bench.Shell("echo sorry >&2; exit 3")));
        Assert.EndsWith("sorry | It ended with exit code 3.", failure.Message, StringComparison.Ordinal);
    }

    [SkippableFact]
    public async Task Cancelling_ends_the_program_and_its_children()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "It reads /proc.");
        var run = bench.Run(bench.Shell($"sleep 300 & echo $! > draft; mv draft '{bench.Folder["child"]}'; wait"));
        await JobBench.Until(() => File.Exists(bench.Folder["child"]));
        await bench.Stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => run);
        await JobBench.Until(() => JobBench.HasEnded(bench.Folder.Read("child")));
    }

    [Fact]
    public async Task A_built_in_job_reads_its_setting_and_earlier_results_and_stops_at_its_time_out()
    {
        bench.BuiltIns["join"] = (setting, input, read, _) =>
            [.. Encoding.UTF8.GetBytes(setting), .. input == "" ? [] : read(input)];
        bench.BuiltIns["endless"] = (_, _, _, _) =>
        {
            Interruption.Token.WaitHandle.WaitOne(JobBench.Patience);
            Interruption.Check();
            return [];
        };
        Job Add(string function, string setting, string input, TimeSpan timeout) =>
            bench.Host.Spool.Add(
                BuiltInRunner.RecipeOf(bench.Store, function, setting, timeout), function, input, cost: 1);

        var first = Add("join", "a", "", JobBench.Patience);
        await bench.Run(first);
        var second = Add("join", "b", first.Key, JobBench.Patience);
        await bench.Run(second);
        Assert.Equal("ba", bench.Result(second));
        var failure = await Assert.ThrowsAsync<DiagnosticException>(
            () => bench.Run(Add("endless", "", "", TimeSpan.FromMilliseconds(50))));
        Assert.Matches("FEAM8006.*Timeout", failure.Message);
    }

    [SkippableFact]
    public void A_file_that_cannot_be_run_does_not_hide_a_program_later_on_the_path()
    {
        var real = Programs.Require("wc");
        var decoy = bench.Folder.Write("bin/wc", "");
        var path = string.Join(Path.PathSeparator, "", Path.GetDirectoryName(decoy), Path.GetDirectoryName(real));
        Assert.Equal(real, ProgramPath.Find("wc", _ => path));
    }

    public void Dispose() => bench.Dispose();

    private void EndChild()
    {
        using var child = Process.GetProcessById(int.Parse(bench.Folder.Read("child"), CultureInfo.InvariantCulture));
        child.Kill();
    }
}
