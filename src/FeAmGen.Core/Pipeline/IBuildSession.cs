namespace FeAmGen.Pipeline;

/// <summary>One build of a project, up to a last stage. It closes itself after that stage or a failure. Errors are logged, not thrown.</summary>
internal interface IBuildSession : IDisposable
{
    bool IsClosed { get; }

    /// <summary>Runs the stages that have not yet run, up to this one. False after an error or when cancelled.</summary>
    bool Run(Stage stage);

    /// <summary>Of the stage that has just run: the converted models, the cache, or what lies directly in the cards' output folders.</summary>
    IEnumerable<string> ResultsOf(Stage stage);
}
