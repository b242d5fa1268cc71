using System.Collections.Concurrent;
using System.Text;
using FeAmGen.Diagnostics;
using FeAmGen.Jobs;
using FeAmGen.Tests.Support;

namespace FeAmGen.Tests.Jobs;

/// <summary>A store in a temporary folder, with all that an executor needs.</summary>
internal sealed class JobBench : IDisposable
{
    public JobBench()
    {
        Store = new StepStore(Folder["store"], Stop.Token);
        Host = new JobHost(Store, new Spool(Store), BuiltIns, Warnings.Add, (_, _, done, total) =>
        {
            Progress.Enqueue((done, total));
            OnProgress();
        });
    }

    /// <summary>Far more than anything here takes. It only keeps a test that fails from hanging.</summary>
    public static TimeSpan Patience { get; } = TimeSpan.FromMinutes(4);

    public Scratch Folder { get; } = new();

    public CancellationTokenSource Stop { get; } = new();

    public Dictionary<string, BuiltInJob> BuiltIns { get; } = [];

    public List<Diagnostic> Warnings { get; } = [];

    public ConcurrentQueue<(long Done, long Total)> Progress { get; } = [];

    public Action OnProgress { get; set; } = () => { };

    public StepStore Store { get; }

    public JobHost Host { get; }

    /// <summary>Whether a process has ended. One that nobody has reaped yet counts as ended.</summary>
    public static bool HasEnded(string processId) => StatusOf(processId) is [] or ["Z", ..];

    /// <summary>The fields of Linux's <c>stat</c> from the state on; none if there is no such process.</summary>
    public static string[] StatusOf(string processId)
    {
        try
        {
            return File.ReadAllText($"/proc/{processId.Trim()}/stat").Split(") ")[^1].Split(' ');
        }
        catch (IOException)
        {
            return [];
        }
    }

    public static async Task Until(Func<bool> condition)
    {
        using var patience = new CancellationTokenSource(Patience);
        while (!condition())
        {
            await Task.Delay(20, patience.Token);
        }
    }

    public Job Shell(string script, string input = "")
    {
        var home = new Snapshot(_ => null, Folder.Root).Save(Store);
        var recipe = new Recipe(Job.Hash(script), [Programs.Require("sh"), "-c", script], null, TimeSpan.FromDays(1), 1) { Home = home };
        return Host.Spool.Add(recipe, "the job", input, cost: 1);
    }

    public Task<int> Run(params Job[] jobs) => Run(new LocalExecutor(Host, cores: 2), jobs);

    public Task<int> Run(Executor executor, params Job[] jobs) =>
        executor.Complete("step", "jobs", jobs, Stop.Token).WaitAsync(Patience);

    public string Result(Job job) => Encoding.UTF8.GetString(Store.Read(job.Key));

    public void Dispose()
    {
        Stop.Cancel();
        Host.Spool.Dispose();
        Folder.Dispose();
    }
}
