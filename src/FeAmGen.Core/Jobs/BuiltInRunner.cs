using System.Collections.Concurrent;
using System.Text;
using FeAmGen.Diagnostics;
using FeAmGen.Threading;

namespace FeAmGen.Jobs;

/// <summary>
/// A job that is a function of the tool itself. Several threads call it at once. It fails by a DiagnosticException.
/// </summary>
/// <param name="setting">What all jobs of the recipe share.</param>
/// <param name="input">The job's own text.</param>
/// <param name="readResult">Gives the result of an earlier job, whose key must stand in the input.</param>
/// <param name="cancel">Also ends the job at its time-out.</param>
internal delegate byte[] BuiltInJob(
    string setting, string input, Func<string, byte[]> readResult, CancellationToken cancel);

/// <summary>Runs built-in jobs in this process. Each ends up in the store, as a result or as a failure.</summary>
/// <param name="store">Holds the settings and takes the results.</param>
/// <param name="functions">By the names that recipes give.</param>
internal sealed class BuiltInRunner(StepStore store, IReadOnlyDictionary<string, BuiltInJob> functions)
{
    private const string SettingFile = "setting";
    private const int MaxSettings = 8;

    private readonly ConcurrentDictionary<string, string> settings = [];

    /// <summary>The setting goes into the store, so that the jobs need not carry it.</summary>
    public static Recipe RecipeOf(StepStore store, string function, string setting, TimeSpan timeout)
    {
        var files = new Snapshot(_ => null, store.Root);
        files.Add(SettingFile, setting);
        return new Recipe(IdOf(function, setting), [], null, timeout, 1) { BuiltIn = function, Home = files.Save(store) };
    }

    public async Task Run(Job job, string text, CancellationToken cancel)
    {
        var recipe = job.Recipe;
        var setting = SettingOf(recipe);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        stop.CancelAfter(recipe.Timeout);
        var token = stop.Token;
        using var scope = Interruption.By(token);
        try
        {
            // The wait ends at once, even if the function is slow to heed its token.
            var function = functions[recipe.BuiltIn!];
            var result = await Task.Run(() => function(setting, text, store.Read, token), token).WaitAsync(token);
            using var output = new MemoryStream(result);
            store.Add(job, output);
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            KeepFailure(job, text, StepErrors.TimedOut(recipe.Timeout));
        }
        catch (DiagnosticException failure)
        {
            KeepFailure(job, text, failure.Message);
        }
    }

    private static string IdOf(string function, string setting) => Job.Hash($"{IO.Key.Tool}", function, setting);

    private string SettingOf(Recipe recipe)
    {
        if (settings.TryGetValue(recipe.Id, out var known))
        {
            return known;
        }

        var path = Path.Combine(store.Root, recipe.Home![StepStore.FromJob.Length..], SettingFile);
        var setting = Encoding.UTF8.GetString(File.ReadAllBytes(path));
        if (IdOf(recipe.BuiltIn!, setting) != recipe.Id)
        {
            throw StepErrors.DamagedInUse(path).ToException();
        }

        if (settings.Count >= MaxSettings)
        {
            settings.Clear();
        }

        return settings.GetOrAdd(recipe.Id, setting);
    }

    private void KeepFailure(Job job, string text, string reason)
    {
        var scratch = store.NewScratch();
        File.WriteAllText(Path.Combine(scratch, BatchRunner.InputFile), text);
        File.WriteAllText(Path.Combine(scratch, BatchRunner.Log), reason + "\n");
        store.KeepFailure(job, scratch);
    }
}
