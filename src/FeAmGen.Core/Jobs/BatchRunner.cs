using System.ComponentModel;
using System.Globalization;
using CliWrap;

namespace FeAmGen.Jobs;

/// <summary>Runs jobs of one recipe on this machine. Each ends up in the store, as a result or as a failure.</summary>
internal sealed class BatchRunner(StepStore store)
{
    public const string Log = "feamgen.log";

    public async Task Run(IReadOnlyList<Job> batch, CancellationToken cancel)
    {
        for (var rest = batch.Where(job => !store.Has(job)).ToList(); rest.Count > 0;)
        {
            // The job at which a batch stopped runs again alone: it gets the whole time-out, and a log that is only its own.
            var done = rest.Count > 1 && rest[0].Recipe.FormSetup is not null ? await RunTogether(rest, cancel) : 0;
            if (done < rest.Count)
            {
                await RunTogether([rest[done++]], cancel);
            }

            rest.RemoveRange(0, done);
        }
    }

    /// <summary><c>.clear</c> makes FORM forget a job before the next. A result counts once the marker after it exists.</summary>
    private static Command Form(Command command, List<Job> jobs, string scratch)
    {
        var programs = jobs.Select((job, i) => $"""
            #-
            Off statistics;
            {job.Text}
            .sort
            Format normal;
            Format 120;
            #write <feamgen-result{i}> "%E", amp
            #close <feamgen-result{i}>
            #write <done> "{i}"

            """);
        File.WriteAllText(Path.Combine(scratch, "job.frm"), $"{jobs[0].Recipe.FormSetup}{string.Join(".clear\n", programs)}.end\n");

        // What the snapshot has not copied from FORMPATH is no part of the key, so FORM must not find it.
        return command.WithStandardOutputPipe(command.StandardErrorPipe).WithEnvironmentVariables(variables => variables.Set("FORMPATH", null));
    }

    private static async Task<string?> Execute(Command command, TimeSpan limit, CancellationToken cancel)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        timeout.CancelAfter(limit);
        try
        {
            return (await command.ExecuteAsync(timeout.Token)).ExitCode is not 0 and var code
                ? string.Create(CultureInfo.InvariantCulture, $"It ended with exit code {code}.")
                : null;
        }
        catch (OperationCanceledException)
        {
            return string.Create(CultureInfo.InvariantCulture, $"It was stopped after {limit.TotalSeconds} s; raise the step's Timeout.");
        }
        catch (Win32Exception failure)
        {
            return failure.Message;
        }
    }

    private Command WithInput(Command command, Job job, string scratch)
    {
        var input = Path.Combine(scratch, "feamgen-input");
        var home = Path.GetFullPath(job.Recipe.Home!, scratch);
        foreach (var file in Directory.GetFiles(home, "*", SearchOption.AllDirectories))
        {
            var copy = Path.Combine(scratch, Path.GetRelativePath(home, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }

        if (job.InputKey is { } key)
        {
            File.Copy(store.Result(key), input);
        }
        else
        {
            File.WriteAllText(input, job.Text);
        }

        return PipeSource.FromFile(input) | command | PipeTarget.ToFile(Path.Combine(scratch, "feamgen-result0"));
    }

    /// <summary>How many of the jobs, counted from the first, gave a result.</summary>
    private async Task<int> RunTogether(List<Job> jobs, CancellationToken cancel)
    {
        var (recipe, scratch) = (jobs[0].Recipe, store.NewFolder("scratch"));
        var program = recipe.Command[0].StartsWith(StepStore.FromJob, StringComparison.Ordinal)
            ? Path.GetFullPath(recipe.Command[0], scratch)
            : recipe.Command[0];
        string? problem;
        await using (var file = File.Create(Path.Combine(scratch, Log)))
        {
            var command = Cli.Wrap(program).WithArguments(recipe.Command.Skip(1)).WithWorkingDirectory(scratch)
                .WithValidation(CommandResultValidation.None).WithStandardErrorPipe(PipeTarget.ToStream(Stream.Synchronized(file)));
            problem = await Execute(
                recipe.FormSetup is null ? WithInput(command, jobs[0], scratch) : Form(command, jobs, scratch), recipe.Timeout, cancel);
        }

        var marker = Path.Combine(scratch, "done");
        var done = recipe.FormSetup is null ? (problem is null ? 1 : 0) : File.Exists(marker) ? File.ReadAllLines(marker).Length : 0;
        for (var i = 0; i < done; i++)
        {
            store.Add(jobs[i].Key, Path.Combine(scratch, $"feamgen-result{i}"));
        }

        if (done == 0 && jobs.Count == 1 && !cancel.IsCancellationRequested)
        {
            await File.AppendAllTextAsync(Path.Combine(scratch, Log), $"\n{problem ?? "It ended before it wrote a result."}\n", cancel);
            store.KeepFailure(jobs[0], scratch);
            return 0;
        }

        Directory.Delete(scratch, true);
        cancel.ThrowIfCancellationRequested();
        return done;
    }
}
