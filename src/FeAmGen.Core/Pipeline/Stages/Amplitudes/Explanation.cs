using FeAmGen.Caching;
using FeAmGen.IO;

namespace FeAmGen.Pipeline;

/// <summary>
/// Says why amplitudes are computed, by comparing the keys of their rules with those of the previous build.
/// </summary>
internal sealed class Explanation
{
    private const int MaxListed = 20;

    private readonly OrderedDictionary<string, List<int>> byReason = [];
    private readonly PartContext part;
    private readonly string process;
    private readonly RuleKeys keys;
    private readonly string historyName;
    private readonly byte[]? history;
    private readonly string? commonReason;
    private readonly bool[] changed = [];

    public Explanation(PartContext part, ReadyProcess ready, RuleKeys keys)
    {
        this.part = part;
        this.keys = keys;
        process = ready.Process.Name;
        historyName = $"history/{Key.Of(part.Settings.OutputPath, ready.Stem)}";
        history = part.Cache.Get(historyName);
        using var reader = Binary.Reader(history ?? []);
        commonReason = history is null ? "the cache has not seen this process"
            : Key.Read(reader) != Key.Tool ? "FeAmGen itself changed"
            : Key.Read(reader) != keys.Options ? "the card's couplingfactor, symmetries or off-shell legs changed"
            : null;
        if (commonReason is null)
        {
            var before = reader.ReadList(() => (Name: reader.ReadString(), Key: Key.Read(reader)))
                .ToLookup(rule => rule.Name, rule => rule.Key);
            changed = [.. keys.Rules.Select(rule => before.Contains(rule.Name) && !before[rule.Name].Contains(rule.Key))];
        }
    }

    public void Add(int number, bool isNew, int[] rules)
    {
        var reason = commonReason ?? (isNew ? "new diagram" : ChangesAmong(rules));
        byReason.TryAdd(reason, []);
        byReason[reason].Add(number);
    }

    /// <summary>
    /// Logs the reasons, remembers the keys for the next build, and returns how many amplitudes were computed.
    /// </summary>
    public int Finish()
    {
        foreach (var (reason, numbers) in byReason)
        {
            var listed = string.Join(", ", numbers.Order().Take(MaxListed).Select(number => $"amp{number}"));
            var more = numbers.Count > MaxListed ? $" and {numbers.Count - MaxListed} more" : "";
            part.Explain($"{process}: {listed}{more}", reason);
        }

        var present = Binary.Write(writer =>
        {
            Key.Tool.Write(writer);
            keys.Options.Write(writer);
            writer.WriteList(keys.Rules, rule =>
            {
                writer.Write(rule.Name);
                rule.Key.Write(writer);
            });
        });
        if (!present.AsSpan().SequenceEqual(history))
        {
            part.Cache.Put(historyName, present);
        }

        return byReason.Values.Sum(numbers => numbers.Count);
    }

    private string ChangesAmong(int[] rules)
    {
        var names = rules.Where(rule => changed[rule]).Order().Select(rule => keys.Rules[rule].Name).Distinct().ToList();
        return names.Count > 0 ? $"{string.Join(", ", names)} changed" : "not in the cache";
    }
}
