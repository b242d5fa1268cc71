namespace FeAmGen.Tasks;

/// <summary>Counts each process's diagrams without storing them.</summary>
public sealed class CountDiagrams : ProjectTask
{
    private protected override bool Run(SharedBuild build) => build.Local().Count();
}

/// <summary>Deletes the files that FeAmGen wrote into the output folder.</summary>
public sealed class CleanOutputs : ProjectTask
{
    private protected override bool Run(SharedBuild build) => build.Local().Clean();
}

/// <summary>Deletes the cache.</summary>
public sealed class EmptyCache : ProjectTask
{
    private protected override bool Run(SharedBuild build) => build.Local().EmptyCache();
}
