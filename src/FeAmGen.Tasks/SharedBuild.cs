using FeAmGen.IO;
using FeAmGen.Pipeline;
using Serilog.Events;

namespace FeAmGen.Tasks;

/// <summary>What the tasks of one build of a project share. MSBuild disposes of it when the build ends, also if a later target never ran.</summary>
internal sealed class SharedBuild(BuildRequest request, BuildSettings settings, TerminalStatus? terminal) : IDisposable
{
    private IBuildSession? session;

    public MSBuildSink Sink { get; } = new() { Terminal = terminal };

    public CancellationTokenSource Cancellation { get; } = new();

    /// <summary>Runs in MSBuild's process.</summary>
    public BuildSession Local()
    {
        var local = new BuildSession(settings, request.Last, BuildLog.To(Sink.Emit, LogEventLevel.Debug), Cancellation.Token);
        session?.Dispose();
        session = local;
        return local;
    }

    /// <summary>A build with nothing to do stays in MSBuild's process, and any other gets a child. Null if the project cannot be opened.</summary>
    public IBuildSession? Stages()
    {
        if (session is null && Local() is var local && !local.IsIdle())
        {
            if (local.IsClosed)
            {
                return null;
            }

            local.Dispose();
            session = new ChildSession(request, Sink.Emit, Cancellation.Token);
        }

        return session;
    }

    /// <summary>Whether a task that asks for these can go on with this build.</summary>
    public bool Serves(Key otherSettings, Stage last) => session is { IsClosed: false } && settings.Key == otherSettings && request.Last == last;

    public void Dispose() => session?.Dispose();
}
