using FeAmGen.Pipeline;
using Microsoft.Build.Framework;

namespace FeAmGen.Tasks;

/// <summary>
/// What outlives a task: the worker process, the report so far and the terminal's status line. It holds no lock, and no
/// stage depends on it. MSBuild disposes of it when the build ends.
/// </summary>
internal sealed class TaskSession : IDisposable
{
    private readonly CancellationTokenSource cancellation = new();

    private TaskSession() => Build = new BuildSession(new ChildWorker(), Sink.Emit, cancellation.Token);

    public MSBuildSink Sink { get; } = new() { Terminal = TerminalStatus.IsNeeded ? new TerminalStatus() : null };

    public BuildSession Build { get; }

    public static TaskSession Of(IBuildEngine4 engine, string project)
    {
        const RegisteredTaskObjectLifetime Lifetime = RegisteredTaskObjectLifetime.Build;
        var key = (typeof(TaskSession), project);
        if (engine.GetRegisteredTaskObject(key, Lifetime) is not TaskSession session)
        {
            session = new TaskSession();
            engine.RegisterTaskObject(key, session, Lifetime, allowEarlyCollection: false);
        }

        return session;
    }

    public void Cancel() => cancellation.Cancel();

    public void Dispose()
    {
        Build.Dispose();
        Sink.Terminal?.Dispose();
        cancellation.Dispose();
    }
}
