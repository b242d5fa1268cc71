using FeAmGen.IO;

namespace FeAmGen.Pipeline;

/// <summary>Says why amplitudes are computed, by comparing the keys of their rules with those of the project's previous build.</summary>
internal sealed class Explanation
{
    private const int MaxListed = 20;

    private readonly OrderedDictionary<string, List<int>> byReason = [];
    private readonly BuildContext build;
    private readonly ProcessWork work;
    private readonly RuleKeys keys;
    private readonly string entry;
    private readonly string? commonReason;
    private readonly bool[] changed;

    public Explanation(BuildContext build, ProcessWork work, RuleKeys keys)
    {
        (this.build, this.work, this.keys) = (build, work, keys);
        entry = $"history/{Key.Of(build.Settings.OutputPath, work.Stem)}";
        changed = new bool[keys.Rules.Length];
        using var reader = build.Cache.Get(entry) is { } history ? Binary.Reader(history) : null;
        commonReason = reader is null ? "the cache has not seen this process"
            : Key.Read(reader) != Key.Tool ? "FeAmGen itself changed"
            : Key.Read(reader) != keys.Options ? "the card's couplingfactor, symmetries or off-shell legs changed"
            : null;
        if (commonReason is null)
        {
            var before = reader!.ReadList(() => (Name: reader!.ReadString(), Key: Key.Read(reader))).ToLookup(rule => rule.Name, rule => rule.Key);
            changed = [.. keys.Rules.Select(rule => before.Contains(rule.Name) && !before[rule.Name].Contains(rule.Key))];
        }
    }

    public void Add(int number, bool isNew, int[] rules)
    {
        var reason = commonReason ?? (isNew ? "new diagram"
            : string.Join(", ", rules.Where(rule => changed[rule]).Order().Select(rule => keys.Rules[rule].Name).Distinct()) is [_, ..] names
                ? $"{names} changed"
                : "not in the cache");
        byReason.TryAdd(reason, []);
        byReason[reason].Add(number);
    }

    /// <summary>Logs the reasons, and remembers the keys for the next build.</summary>
    public void Finish()
    {
        foreach (var (reason, numbers) in byReason)
        {
            var listed = string.Join(", ", numbers.Order().Take(MaxListed).Select(number => $"amp{number}"));
            build.Explain($"{work.Process.Name}: {listed}{(numbers.Count > MaxListed ? $" and {numbers.Count - MaxListed} more" : "")}", reason);
        }

        build.Cache.Put(entry, Binary.Write(writer =>
        {
            Key.Tool.Write(writer);
            keys.Options.Write(writer);
            writer.WriteList(keys.Rules, rule =>
            {
                writer.Write(rule.Name);
                rule.Key.Write(writer);
            });
        }));
    }
}
