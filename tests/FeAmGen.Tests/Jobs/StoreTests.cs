using FeAmGen.Diagnostics;
using FeAmGen.Jobs;

namespace FeAmGen.Tests.Jobs;

public sealed class StoreTests : IDisposable
{
    private readonly JobBench bench = new();

    private StepStore NextBuild => new(bench.Store.Root, CancellationToken.None);

    [SkippableFact]
    public async Task Any_changed_or_missing_byte_and_any_other_jobs_result_is_damage()
    {
        Job[] jobs = [bench.Shell("cat", "1+2"), bench.Shell("cat", "")];
        await bench.Run(jobs);
        Assert.All(jobs, job => Assert.True(NextBuild.Has(job)));
        var file = bench.Store.Result(jobs[0].Key);
        var intact = File.ReadAllBytes(file);
        byte[][] damaged =
        [
            .. intact.Select((_, length) => intact[..length]),
            .. intact.Select((old, place) => (byte[])[.. intact[..place], (byte)(old ^ 1), .. intact[(place + 1)..]]),
            [.. intact, 0],
            File.ReadAllBytes(bench.Store.Result(jobs[1].Key)),
        ];
        foreach (var bytes in damaged)
        {
            File.WriteAllBytes(file, bytes);
            Assert.False(NextBuild.Has(jobs[0]));
            Assert.Equal(8013, Assert.Throws<DiagnosticException>(() => bench.Result(jobs[0])).Diagnostics[0].Number);
        }
    }

    [SkippableFact]
    public async Task A_worker_does_not_run_a_text_that_was_damaged_on_its_way()
    {
        var job = bench.Shell("cat", "right");
        var folder = bench.Store.NewFolder("slurm");
        Worker.Write(folder, 0, [job], _ => "wrong");
        Worker.Write(folder, 1, [job], bench.Host.Spool.TextOf);
        Assert.False(await Worker.Run(folder, 0, bench.BuiltIns, CancellationToken.None));
        Assert.True(await Worker.Run(folder, 1, bench.BuiltIns, CancellationToken.None));
        Assert.Equal("right", bench.Result(job));
    }

    [SkippableFact]
    public async Task Eviction_keeps_what_was_used_last_and_clears_up_after_dead_builds_only()
    {
        Job[] jobs = [bench.Shell("cat", "0"), bench.Shell("cat", "1"), bench.Shell("cat", "2")];
        await bench.Run(jobs);
        foreach (var (age, job) in jobs.Index())
        {
            File.SetLastWriteTimeUtc(bench.Store.Result(job.Key), DateTime.UtcNow.AddDays(-1 - age));
        }

        var living = bench.Store.NewScratch();
        var dead = Directory.CreateDirectory(
            living.Replace($"+{Environment.ProcessId}+", $"+{int.MaxValue}+", StringComparison.Ordinal));
        var size = new FileInfo(bench.Store.Result(jobs[0].Key)).Length;
        var store = NextBuild;
        Assert.True(store.Has(jobs[2]));
        store.Trim(2 * size);
        Assert.Equal([true, false, true], jobs.Select(NextBuild.Has));
        NextBuild.Trim(size);
        Assert.Equal([false, false, true], jobs.Select(NextBuild.Has));
        Assert.Equal((true, false), (Directory.Exists(living), Directory.Exists(dead.FullName)));
    }

    public void Dispose() => bench.Dispose();
}
