namespace FeAmGen.Jobs;

/// <summary>Runs jobs of one recipe on this machine. Each ends up in the store, as a result or as a failure.</summary>
internal sealed class BatchRunner(StepStore store, Func<Job, string> textOf, IReadOnlyDictionary<string, BuiltInJob> builtIns)
{
    public const string Log = "feamgen.log";
    public const string InputFile = "feamgen-input";

    /// <summary>The file that a recipe for FORM names in its command.</summary>
    public const string FormFile = "job.frm";

    /// <summary>FORM adds a line to this file after each result that it has written in full.</summary>
    private const string Marker = "done";

    private readonly BuiltInRunner builtInRunner = new(store, builtIns);

    /// <summary><paramref name="ended"/> is told how many more jobs have ended.</summary>
    public async Task Run(IReadOnlyList<Job> batch, Action<int> ended, CancellationToken cancel)
    {
        var rest = batch.Where(job => !store.Has(job)).ToList();
        ended(batch.Count - rest.Count);
        while (rest.Count > 0)
        {
            if (rest.Count > 1 && rest[0].Recipe.FormSetup is not null)
            {
                var done = await RunTogether(rest, cancel);
                rest.RemoveRange(0, done);
                ended(done);
            }

            // The job at which a batch stopped runs again alone: it gets the whole time-out, and a log that is only its own.
            if (rest.Count > 0)
            {
                var job = rest[0];
                await (job.Recipe.BuiltIn is null ? RunTogether([job], cancel) : builtInRunner.Run(job, textOf(job), cancel));
                rest.RemoveAt(0);
                ended(1);
            }
        }
    }

    private static string OutputName(int place) => $"feamgen-result{place}";

    private static int CountMarked(string scratch)
    {
        var marker = Path.Combine(scratch, Marker);
        return File.Exists(marker) ? File.ReadAllLines(marker).Length : 0;
    }

    /// <summary>How many of the jobs, counted from the first, gave a result.</summary>
    private async Task<int> RunTogether(List<Job> jobs, CancellationToken cancel)
    {
        var recipe = jobs[0].Recipe;
        var isForm = recipe.FormSetup is not null;
        var scratch = store.NewScratch();
        var log = Path.Combine(scratch, Log);
        var child = new ChildProcess(
            Path.GetFullPath(recipe.Command[0], scratch), [.. recipe.Command.Skip(1)], scratch, log);
        try
        {
            child = isForm ? PrepareForm(child, jobs) : PrepareCommand(child, jobs[0]);
            var problem = await child.Run(recipe.Timeout, cancel);
            var done = isForm ? CountMarked(scratch) : problem is null ? 1 : 0;
            Collect(jobs, done, scratch);
            cancel.ThrowIfCancellationRequested();
            if (done == 0 && jobs.Count == 1)
            {
                File.AppendAllText(log, $"\n{problem ?? "It ended before it wrote a result."}\n");
                store.KeepFailure(jobs[0], scratch);
            }

            return done;
        }
        catch (OperationCanceledException) when (isForm)
        {
            Collect(jobs, CountMarked(scratch), scratch);
            throw;
        }
        finally
        {
            StepStore.Discard(scratch);
        }
    }

    private void Collect(List<Job> jobs, int count, string scratch)
    {
        foreach (var (place, job) in jobs.Take(count).Index())
        {
            using var output = ResultFile.Open(Path.Combine(scratch, OutputName(place)));
            store.Add(job, output);
        }
    }

    /// <summary><c>.clear</c> makes FORM forget a job before the next.</summary>
    private ChildProcess PrepareForm(ChildProcess child, List<Job> jobs)
    {
        using var file = File.CreateText(Path.Combine(child.Folder, FormFile));
        file.Write(jobs[0].Recipe.FormSetup);
        foreach (var (place, job) in jobs.Index())
        {
            file.Write($"""
                #-
                Off statistics;
                {textOf(job)}
                .sort
                Format normal;
                Format 120;
                #write <{OutputName(place)}> "%E", amp
                #close <{OutputName(place)}>
                #write <{Marker}> "{place}"
                {(place < jobs.Count - 1 ? ".clear" : ".end")}

                """);
        }

        // The recipe holds all that the key covers of what these lead to, so FORM must not find more.
        return child with { HiddenVariables = ["FORMPATH", "FORMSETUP"] };
    }

    private ChildProcess PrepareCommand(ChildProcess child, Job job)
    {
        var home = Path.GetFullPath(job.Recipe.Home!, child.Folder);
        foreach (var file in Directory.GetFiles(home, "*", SearchOption.AllDirectories))
        {
            var copy = Path.Combine(child.Folder, Path.GetRelativePath(home, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }

        var input = Path.Combine(child.Folder, InputFile);
        if (job.InputKey is { } key)
        {
            using var stream = File.Create(input);
            store.CopyTo(key, stream);
        }
        else
        {
            File.WriteAllText(input, textOf(job));
        }

        return child with { Input = input, Output = Path.Combine(child.Folder, OutputName(0)) };
    }
}
