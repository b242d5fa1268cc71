using System.Text.Json;
using System.Text.Json.Serialization;

namespace FeAmGen.Jobs;

/// <summary>One task of a job array. It reads its jobs from a file two levels below the store, and touches nothing but the store.</summary>
internal static partial class Worker
{
    public static void Write(string folder, int task, List<Job> jobs) =>
        File.WriteAllBytes(Path.Combine(folder, $"{task}.json"), JsonSerializer.SerializeToUtf8Bytes(jobs, Json.Default.ListJob));

    /// <summary>False if a job has no result.</summary>
    public static async Task<bool> Run(string folder, int task, CancellationToken cancel)
    {
        var store = new StepStore(Path.Combine(folder, StepStore.FromJob));
        var jobs = JsonSerializer.Deserialize(await File.ReadAllBytesAsync(Path.Combine(folder, $"{task}.json"), cancel), Json.Default.ListJob)!;
        var runner = new BatchRunner(store);
        foreach (var batch in Batches.Of(jobs, Batches.MaxJobs, Batches.MaxCost))
        {
            await runner.Run(batch, cancel);
        }

        return jobs.TrueForAll(store.Has);
    }

    [JsonSerializable(typeof(List<Job>))]
    private sealed partial class Json : JsonSerializerContext;
}
