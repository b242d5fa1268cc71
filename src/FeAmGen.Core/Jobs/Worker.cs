using System.Text.Json;
using System.Text.Json.Serialization;

namespace FeAmGen.Jobs;

/// <summary>
/// One task of a job array. It reads its jobs from a file two levels below the store, and touches nothing but the
/// store.
/// </summary>
internal static partial class Worker
{
    public static void Write(string folder, int task, List<Job> jobs, Func<Job, string> textOf)
    {
        using var file = File.Create(FileOf(folder, task));
        JsonSerializer.Serialize(file, jobs.ConvertAll(job => new Order(job, textOf(job))), Json.Default.ListOrder);
    }

    /// <summary>False if a job has no result.</summary>
    public static async Task<bool> Run(
        string folder, int task, IReadOnlyDictionary<string, BuiltInJob> builtIns, CancellationToken cancel)
    {
        var store = new StepStore(Path.Combine(folder, StepStore.FromJob), cancel);
        var json = await File.ReadAllBytesAsync(FileOf(folder, task), cancel);
        var orders = JsonSerializer.Deserialize(json, Json.Default.ListOrder)!;

        // A text that was damaged on its way here would give a wrong result with a right checksum.
        var intact = orders.FindAll(order => Job.KeyOf(order.Job.Recipe, order.Text) == order.Job.Key);
        var texts = intact.ToDictionary(order => order.Job.Key, order => order.Text);
        var runner = new BatchRunner(store, job => texts[job.Key], builtIns);
        foreach (var batch in Batches.Of(intact.Select(order => order.Job), Batches.MaxJobs, Batches.MaxCost))
        {
            await runner.Run(batch, _ => { }, cancel);
        }

        return orders.TrueForAll(order => store.Has(order.Job));
    }

    private static string FileOf(string folder, int task) => Path.Combine(folder, $"{task}.json");

    private sealed record Order(Job Job, string Text);

    [JsonSerializable(typeof(List<Order>))]
    private sealed partial class Json : JsonSerializerContext;
}
