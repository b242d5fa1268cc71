using FeAmGen.Caching;
using FeAmGen.Diagnostics;
using FeAmGen.IO;
using FeAmGen.Logging;
using Serilog;

namespace FeAmGen.Pipeline;

/// <summary>What a stage hands on, and how many files it has changed in the output folder.</summary>
internal sealed record StageResult(ImmutableArray<Item> Items, bool Succeeded = true, int Written = 0, int Deleted = 0)
{
    /// <summary>The full paths of what the stage has made.</summary>
    public IEnumerable<string> Outputs =>
        Items.Of(Pipeline.Items.Output).Select(item => item.Include).Order(StringComparer.Ordinal);
}

/// <summary>
/// The one place that decides what is up to date. A part is up to date if its key, the files that it looked at, its
/// section of the lock file, the cache and its outputs are all as the stage's manifest has them.
/// </summary>
internal sealed class StageRunner(Stage stage, BuildSettings settings, Stores stores, ILogger log)
{
    private readonly Manifest manifest = Manifest.Load(settings, stage);
    private readonly Key options = settings.KeyOf(stage);
    private readonly OrderedDictionary<string, PartRecord> records = [];
    private readonly List<Item> results = [.. settings.Items.Of(Items.Process)];

    /// <summary>What the stage would hand on, once <see cref="Check"/> has found it up to date.</summary>
    public StageResult Result => new(results.Merged());

    /// <summary>The files that the parts have looked at.</summary>
    public IEnumerable<string> FilesRead => records.Values.SelectMany(record => record.Observations)
        .Where(look => !look.IsFolder && look.Content != default).Select(look => look.Path).Distinct();

    /// <summary>Why the stage must run. If it need not, the answer is null, and its warnings are repeated.</summary>
    public string? Check()
    {
        var warnings = new List<Diagnostic>();
        foreach (var part in Parts())
        {
            if (WhyOutdated(part) is { } reason)
            {
                return $"{part.Name}: {reason}";
            }

            warnings.AddRange(Reuse(part));
        }

        if (settings.IsForced || manifest.Plan != PlanKey() || !manifest.AgreesWithList())
        {
            return settings.IsForced ? "the build asks for it" : "its processes or its list of files have changed";
        }

        warnings.ForEach(log.Report);
        return null;
    }

    /// <summary>After <see cref="Check"/>, saves the next one from hashing outputs that only have a new time.</summary>
    public void SaveStamps()
    {
        if (manifest.HasNewStamps)
        {
            manifest.Save(records, manifest.Plan);
        }
    }

    /// <summary>Runs the parts that are outdated, and deletes the outputs that no part wants.</summary>
    public StageResult Run(Heartbeat heartbeat)
    {
        var output = new OutputFolder(stage, settings, manifest, log);
        var failures = Failures.Of(settings.Project, () =>
        {
            var planned = stage.Plan(settings).Count();
            foreach (var part in Parts())
            {
                heartbeat.BeginPart(stage.Name, part.Name, records.Count, planned);
                Resolve(part, () => new PartContext(settings, stores, output, heartbeat, log));
            }

            heartbeat.BeginPart(stage.Name, "saving", planned, planned);
            stores.SaveLock();
            if (stage.ForeseesFiles || !settings.DryRun)
            {
                output.Sweep(
                    [.. records.Values.SelectMany(record => record.Units)], SweptFolders(), manifest.Plan == PlanKey());
            }
        });

        // Finished work is kept where that is possible. The first failure is the one to report.
        var isComplete = failures is null;
        foreach (var close in new Action[] { output.Dispose, stores.Dispose, () => Save(isComplete) })
        {
            var more = Failures.Of(settings.Project, close);
            failures ??= more;
        }

        failures?.ForEach(log.Report);
        return new StageResult(results.Merged(), failures is null, output.Written, output.Deleted);
    }

    /// <summary>Lazy, because the overview needs the results of the parts before it.</summary>
    private IEnumerable<Part> Parts()
    {
        foreach (var part in stage.Plan(settings))
        {
            yield return part;
        }

        foreach (var part in stage.PlanOverview(results.Merged()))
        {
            yield return part;
        }
    }

    private string? WhyOutdated(Part part)
    {
        if (!manifest.Parts.TryGetValue(part.Name, out var record))
        {
            return "this version of FeAmGen has not built it here";
        }

        return record.Key != Key.Of(options, part.Key) ? "what it is made from has changed"
            : record.Observations.FirstOrDefault(look => !InputFiles.StillHold([look])) is { } input
                ? $"{input.Path} has changed"
            : record.Pins != PinsOf(part) ? "its numbers in the lock file have changed"
            : record.Cache is { } cache && cache != stores.CacheState ? "the cache has been replaced"
            : manifest.FirstChanged(record.Units.AsSpan()) is { } file ? $"{file} is missing or has been changed"
            : null;
    }

    private Key PinsOf(Part part) => part.LockSection is { } section ? stores.Lock.KeyOf(section) : default;

    /// <summary>Returns the part's warnings.</summary>
    private List<Diagnostic> Reuse(Part part)
    {
        var record = manifest.Parts[part.Name];
        records[part.Name] = record;
        results.AddRange(record.Items);
        return [.. record.Warnings.Select(warning =>
            warning.Location is { File: not "" } ? warning : warning with { Location = part.Place })];
    }

    private void Resolve(Part part, Func<PartContext> newContext)
    {
        stores.Cancellation.ThrowIfCancellationRequested();
        if ((settings.IsForced ? "the build asks for it" : WhyOutdated(part)) is not { } reason)
        {
            Reuse(part).ForEach(log.Report);
            return;
        }

        log.Debug("{Stage:l} of {Part:l}: {Reason:l}", stage.Name, part.Name, reason);
        try
        {
            Make(part, newContext());
        }
        catch (CacheReadException)
        {
            // A cache that has failed is not sealed, so opening it again examines it, and rebuilds it if need be.
            stores.CloseCache();
            Make(part, newContext());
        }
    }

    private void Make(Part part, PartContext context)
    {
        try
        {
            ImmutableArray<Item> items = [.. part.Run(context)];
            var units = context.Output.TakeUnits();
            items = items.AddRange(context.Output.TopEntriesOf(units).Select(path => new Item(Items.Output, path)));
            results.AddRange(items);

            // Any other warning names a line, which even a comment may move.
            var warnings = context.Diagnostics.Items
                .Select(warning => warning.Location == part.Place ? warning with { Location = null } : warning).ToList();
            var places = warnings.Select(warning => warning.Location?.File).OfType<string>();
            places.Where(Path.IsPathRooted).Distinct().ToList().ForEach(file => context.Inputs.Read(file));
            records[part.Name] = new PartRecord
            {
                Key = Key.Of(options, part.Key),
                Observations = [.. context.Inputs.Observations],
                Pins = PinsOf(part),
                Cache = stores.HasOpenedCache ? stores.CacheState : null,
                Items = [.. items.Select(item => item.Without(Items.Computed))],
                Warnings = [.. warnings],
                Units = units,
            };
        }
        finally
        {
            context.Diagnostics.Items.ToList().ForEach(log.Report);
        }
    }

    /// <summary>Null for all. Finding no cards is more likely a mistake than a wish to lose every output.</summary>
    private HashSet<string>? SweptFolders()
    {
        var folders = results.Merged().Of(Items.Process).Select(process => process[ProcessItem.Folder]).ToHashSet();
        return settings.KeepsOtherCards || folders.Count == 0 ? folders : null;
    }

    private Key PlanKey() => Key.Of([$"{settings.KeepsOtherCards}", .. records.Keys]);

    /// <summary>
    /// An earlier record stays true, whatever has happened since, and may yet save its part from running.
    /// </summary>
    private void Save(bool isComplete)
    {
        if (!settings.DryRun)
        {
            var keepsEarlier = !isComplete || SweptFolders() is not null;
            var earlier = manifest.Parts.Where(part => keepsEarlier && !records.ContainsKey(part.Key));
            manifest.Save([.. records, .. earlier], isComplete ? PlanKey() : default);
        }
    }
}
