using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using FeAmGen.Diagnostics;
using FeAmGen.IO;
using FeAmGen.Text;

namespace FeAmGen.Pipeline;

/// <summary>
/// <c>feamgen.lock</c>: the numbers of diagrams, tree propagators and families, by process. Entries are never dropped, so
/// that what comes back gets its old number. They are sorted by what they name, which scatters what two branches add.
/// </summary>
internal sealed class LockFile
{
    public const string Diagram = "diagram";
    public const string Family = "family";
    public const string Ver = "ver";

    private const string Header =
        "# Numbers of diagrams, families and ver<N>, written by FeAmGen. Commit this file.\nformat_version 1\n";

    private const int MaxNumber = 1 << 30;

    private readonly SortedDictionary<string, SortedDictionary<string, Pins>> sections = new(StringComparer.Ordinal);

    /// <summary>By section, the sum of its lines' hashes. A section that changes loses its entry.</summary>
    private readonly Dictionary<string, UInt128> sums = [];
    private readonly BuildSettings settings;
    private readonly Action<Diagnostic> warn;
    private readonly string text;
    private bool isParsed;
    private bool isChanged;

    /// <summary>Only hashes the entries, which is all that an idle build needs.</summary>
    public LockFile(BuildSettings settings, Action<Diagnostic> warn)
    {
        this.settings = settings;
        this.warn = warn;
        var exists = File.Exists(settings.LockFile);
        text = exists && !settings.Renumber ? TextDecoder.Decode(File.ReadAllBytes(settings.LockFile)) : "";
        ForEachEntry((section, line, _) => CollectionsMarshal.GetValueRefOrAddDefault(sums, section, out bool _) += Hash(line));
        if (exists && (settings.Renumber || settings.MinimizeFamilies))
        {
            Change("", "its numbers are to be given afresh");
            Parse();
        }
    }

    private delegate void EntryReader(string section, ReadOnlySpan<char> line, SourceLocation place);

    /// <summary>Covers the section's entries, in whatever order.</summary>
    public Key KeyOf(string section)
    {
        if (!sums.TryGetValue(section, out var sum))
        {
            sum = LinesOf(section).Aggregate(UInt128.Zero, (total, line) => total + Hash(line));
            sums[section] = sum;
        }

        return new Key(sum);
    }

    public Pins Of(string section, string kind)
    {
        Parse();
        sections.TryAdd(section, new(StringComparer.Ordinal));
        sections[section].TryAdd(kind, new Pins(() => Change(section, $"{section} has a new {kind}")));
        return sections[section][kind];
    }

    public void Save()
    {
        if (!isChanged)
        {
            return;
        }

        var content = new StringBuilder(Header);
        foreach (var (section, kinds) in sections.Where(section => section.Value.Values.Any(pins => pins.Numbers.Count > 0)))
        {
            content.Append("\n[").Append(section).Append("]\n").AppendJoin('\n', LinesOf(section)).Append('\n');
        }

        Files.Replace(settings.LockFile, Encoding.UTF8.GetBytes(content.ToString()));
        isChanged = false;
    }

    private static UInt128 Hash(ReadOnlySpan<char> line) => Key.Of(MemoryMarshal.AsBytes(line)).Value;

    private IEnumerable<string> LinesOf(string section) =>
        from kind in sections.GetValueOrDefault(section) ?? []
        from pin in kind.Value.Numbers.OrderBy(pin => pin.Key, StringComparer.Ordinal)
        select string.Create(CultureInfo.InvariantCulture, $"{kind.Key} {pin.Value} {pin.Key}");

    private void ForEachEntry(EntryReader read)
    {
        string? section = null;
        var number = 0;
        foreach (var raw in text.AsSpan().EnumerateLines())
        {
            var line = raw.Trim();
            var place = new SourceLocation(settings.LockFile, ++number);
            if (line is ['[', .. var name, ']'])
            {
                section = name.ToString();
            }
            else if (line.StartsWith("format_version ") && line is not "format_version 1")
            {
                throw BuildErrors.NewerLock(place, line["format_version ".Length..].ToString()).ToException();
            }
            else if (line is not ("" or ['#', ..] or "format_version 1"))
            {
                var isEntry = section is not null && line[..Math.Max(line.IndexOf(' '), 0)] is Diagram or Family or Ver;
                read(isEntry ? section! : throw BuildErrors.BadLockLine(place, line.ToString()).ToException(), line, place);
            }
        }
    }

    private void Parse()
    {
        if (!isParsed)
        {
            isParsed = true;
            ForEachEntry(Pin);
        }
    }

    private void Pin(string section, ReadOnlySpan<char> line, SourceLocation place)
    {
        if (line.ToString().Split(' ', 3) is not [var kind, var digits, var name]
            || !int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            || number is < 1 or >= MaxNumber)
        {
            throw BuildErrors.BadLockLine(place, line.ToString()).ToException();
        }

        if (kind == Family && settings.MinimizeFamilies)
        {
            sums.Remove(section);
        }
        else if (!Of(section, kind).TryPin(name, number))
        {
            Change(section, $"{kind} {number} of {section} is given twice");
            warn(BuildErrors.SameNumber(place, kind, number));
        }
    }

    private void Change(string section, string what)
    {
        if (settings.LockedMode)
        {
            throw BuildErrors.Locked(settings.LockFile, what).ToException();
        }

        sums.Remove(section);
        isChanged = true;
    }
}
