using FeAmGen.IO;
using FeAmGen.Masters;

namespace FeAmGen.Tests.Masters;

/// <summary>Keeps a reduction's results in memory, and notes what it had to make.</summary>
internal sealed class MemoryStore : IMastersStore
{
    private const string Samples = "samples";

    private readonly Dictionary<string, byte[]> results = [];
    private readonly List<string> made = [];

    /// <summary>The run is cancelled when it asks for a job after so many.</summary>
    public int MaxJobs { get; set; } = int.MaxValue;

    public int Systems => made.Count(kind => kind == "system");

    public int Jobs => made.Count(kind => kind == Samples);

    public string Keep(IEnumerable<string> description, Func<byte[]> make)
    {
        var key = Key.Of([.. description]).ToString();
        if (!results.ContainsKey(key))
        {
            results[key] = make();
            made.Add(description.First());
        }

        return key;
    }

    public byte[] Read(string key) => results[key];

    public IReadOnlyList<string> Sample(string setting, IReadOnlyList<string> inputs) =>
    [
        .. inputs.Select(input => Keep([Samples, setting, input], () => Jobs < MaxJobs
            ? SampleJob.Run(setting, input, Read, CancellationToken.None)
            : throw new OperationCanceledException())),
    ];
}
