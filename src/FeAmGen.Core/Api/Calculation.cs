using FeAmGen.Diagnostics;
using FeAmGen.IO;
using FeAmGen.Pipeline;
using Serilog.Events;

namespace FeAmGen;

/// <summary>
/// What a <c>physics.proj</c> describes, for use from a program. It shares the pipeline, the cache and the lock file
/// with MSBuild.
/// </summary>
/// <param name="folder">Takes the place of the project's folder: relative paths start from it, and <c>out/</c> lies in it.</param>
public sealed class Calculation(string folder)
{
    /// <summary>Cards that are expanded into subprocesses.</summary>
    public IReadOnlyList<string> SeedCards { get; init; } = [];

    /// <summary>Cards for one process each.</summary>
    public IReadOnlyList<string> ProcessCards { get; init; } = [];

    /// <summary>Folders that hold models.</summary>
    public IReadOnlyList<string> ModelPaths { get; init; } = [];

    /// <summary>The MSBuild properties by their full names, such as <c>FeAmGenFormats</c>.</summary>
    public IReadOnlyDictionary<string, string> Properties { get; init; } = new Dictionary<string, string>();

    /// <summary>Gets each warning, and each line that a build prints.</summary>
    public Action<string>? Log { get; init; }

    /// <summary>The paper's <c>digest_seed_proc</c>. Returns the process cards that the seeds expand into.</summary>
    /// <exception cref="FeAmGenException">The build failed.</exception>
    public IReadOnlyList<string> DigestSeeds(CancellationToken cancellation = default) => Run(Stage.Seeds, cancellation);

    /// <summary>
    /// The paper's <c>generate_amp</c>. Returns the folders of amplitudes, for <see cref="DiagramAmplitude.ReadAll"/>.
    /// </summary>
    /// <exception cref="FeAmGenException">The build failed.</exception>
    public IReadOnlyList<string> GenerateAmplitudes(CancellationToken cancellation = default) =>
        Run(Stage.Amplitudes, cancellation).FindAll(path => path.EndsWith("_amplitudes", StringComparison.Ordinal));

    /// <summary>The paper's <c>construct_den_topology</c>. Returns the folders of families.</summary>
    /// <exception cref="FeAmGenException">The build failed.</exception>
    public IReadOnlyList<string> ConstructTopologies(CancellationToken cancellation = default) =>
        Run(Stage.Families, cancellation).FindAll(path => path.EndsWith("_topologies", StringComparison.Ordinal));

    private List<string> Run(Stage stage, CancellationToken cancellation)
    {
        var settings = FeAmGenException.Wrap(Settings);
        var errors = new List<Diagnostic>();
        void Take(LogEventLevel level, object message)
        {
            if (message is Diagnostic { Severity: Severity.Error } error)
            {
                errors.Add(error);
            }
            else if (level >= LogEventLevel.Information)
            {
                Log?.Invoke($"{message}");
            }
        }

        using var session = new BuildSession(new LocalWorker(), Take, cancellation);
        var result = session.Build(stage, settings);
        cancellation.ThrowIfCancellationRequested();
        return result.Succeeded ? [.. result.Outputs] : throw new FeAmGenException(errors);
    }

    private BuildSettings Settings()
    {
        var root = Path.GetFullPath(folder);
        IEnumerable<Item> ItemsOf(string kind, IEnumerable<string> paths) =>
            paths.Select(path => new Item(kind, Path.TrimEndingDirectorySeparator(Path.GetFullPath(path, root))));
        return new BuildSettings(BuildSettings.ProjectOf(Path.Combine(root, "physics.proj"), Properties), [
            .. ItemsOf(Items.SeedCard, SeedCards),
            .. ItemsOf(Items.ProcessCard, ProcessCards),
            .. ItemsOf(Items.ModelPath, ModelPaths),
        ]);
    }
}
