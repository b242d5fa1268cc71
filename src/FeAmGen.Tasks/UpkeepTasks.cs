using FeAmGen.Pipeline;

namespace FeAmGen.Tasks;

/// <summary>Counts each process's diagrams without storing them.</summary>
public sealed class CountDiagrams : ProjectTask
{
    private protected override bool Run(BuildSession session) => session.Count();
}

/// <summary>Deletes the files that FeAmGen wrote into the output folder.</summary>
public sealed class CleanOutputs : ProjectTask
{
    private protected override bool Run(BuildSession session) => session.Clean();
}

/// <summary>Deletes the cache.</summary>
public sealed class EmptyCache : ProjectTask
{
    private protected override bool Run(BuildSession session) => session.EmptyCache();
}
