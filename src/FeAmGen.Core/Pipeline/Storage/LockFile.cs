using System.Globalization;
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
    public const string Master = "master";
    public const string Ver = "ver";

    private const string Header =
        "# Numbers of diagrams, families and ver<N>, written by FeAmGen. Commit this file.\nformat_version 1\n";

    private const int MaxNumber = 1 << 30;

    private readonly SortedDictionary<string, SortedDictionary<string, Pins>> sections = new(StringComparer.Ordinal);

    /// <summary>
    /// The hashes of the sections' texts. One that changes loses its entry. The text before them is under "".
    /// </summary>
    private readonly Dictionary<string, Key> hashes = [];
    private readonly BuildSettings settings;
    private readonly Action<Diagnostic> warn;
    private readonly byte[] content;
    private bool isParsed;
    private bool isChanged;

    /// <summary>Only hashes the sections, which is all that an idle build needs.</summary>
    public LockFile(BuildSettings settings, Action<Diagnostic> warn)
    {
        this.settings = settings;
        this.warn = warn;
        var exists = File.Exists(settings.LockFile);
        content = exists && !settings.Renumber ? File.ReadAllBytes(settings.LockFile) : [];
        var isUtf16 = content.AsSpan().Contains((byte)0);
        HashSections(isUtf16 ? Encoding.UTF8.GetBytes(TextDecoder.Decode(content)) : content);

        // An unusual header may be that of a newer format, or hold the markers of a merge.
        if (hashes[""] != HashOf("", Encoding.UTF8.GetBytes(Header)) || settings.MinimizeFamilies)
        {
            Parse();
        }

        if (exists && (settings.Renumber || settings.MinimizeFamilies))
        {
            Change("", "its numbers are to be given afresh");
        }
    }

    /// <summary>Covers the section, as it is in the file or as it will be saved.</summary>
    public Key KeyOf(string section)
    {
        if (!hashes.TryGetValue(section, out var hash))
        {
            hash = HashOf(section, Encoding.UTF8.GetBytes(TextOf(section)));
            hashes[section] = hash;
        }

        return hash;
    }

    public Pins Of(string section, string kind)
    {
        Parse();
        if (sections.GetValueOrDefault(section)?.GetValueOrDefault(kind) is not { } pins)
        {
            pins = new Pins(() => Change(section, $"{section} has a new {kind}"));
            sections.TryAdd(section, new(StringComparer.Ordinal));
            sections[section].Add(kind, pins);
        }

        return pins;
    }

    public void Save()
    {
        if (isChanged)
        {
            var texts = sections.Keys.Select(TextOf).Where(text => text != "");
            Files.Replace(settings.LockFile, Encoding.UTF8.GetBytes(string.Join('\n', texts.Prepend(Header))));
            isChanged = false;
        }
    }

    /// <summary>Empty if the section has no entries.</summary>
    private string TextOf(string section)
    {
        var text = new StringBuilder();
        foreach (var (kind, pins) in sections.GetValueOrDefault(section) ?? [])
        {
            foreach (var name in pins.Numbers.Keys.Order(StringComparer.Ordinal))
            {
                text.Append(CultureInfo.InvariantCulture, $"{kind} {pins.Numbers[name]} {name}\n");
            }
        }

        return text.Length == 0 ? "" : $"[{section}]\n{text}";
    }

    private static Key HashOf(string section, ReadOnlySpan<byte> text, Key earlier = default) =>
        Key.Of(earlier, Key.Of(section), Key.Of(text.TrimEnd("\r\n"u8)));

    /// <summary>
    /// A bracket starts a section unless a word or a comment stands before it. After a merge one may come twice.
    /// </summary>
    private void HashSections(ReadOnlySpan<byte> text)
    {
        var section = "";
        var start = 0;
        for (var next = 0; text[next..].IndexOf((byte)'[') is >= 0 and var skipped; next += skipped + 1)
        {
            var bracket = next + skipped;
            var lineStart = text[..bracket].LastIndexOfAny("\r\n"u8) + 1;
            if (!text[lineStart..bracket].ContainsAnyInRange((byte)'!', (byte)'~'))
            {
                hashes[section] = HashOf(section, text[start..bracket], hashes.GetValueOrDefault(section));
                var lineLength = text[bracket..].IndexOfAny("\r\n"u8);
                var line = lineLength < 0 ? text[bracket..] : text.Slice(bracket, lineLength);
                section = Encoding.UTF8.GetString(line[1..]).TrimEnd().TrimEnd(']');
                start = bracket;
            }
        }

        hashes[section] = HashOf(section, text[start..], hashes.GetValueOrDefault(section));
    }

    private void Parse()
    {
        if (isParsed)
        {
            return;
        }

        isParsed = true;
        string? section = null;
        var lineNumber = 0;
        foreach (var raw in TextDecoder.Decode(content).AsSpan().EnumerateLines())
        {
            var line = raw.Trim().ToString();
            var place = new SourceLocation(settings.LockFile, ++lineNumber);
            switch (line.Split(' ', 3))
            {
                case [""] or [['#', ..], ..] or ["format_version", "1"]:
                    break;
                case ["format_version", var version]:
                    throw BuildErrors.NewerLock(place, version).ToException();
                case [['[', ..], ..] when line.EndsWith(']'):
                    section = line[1..^1];
                    break;
                case [(Diagram or Family or Master or Ver) and var kind, var digits, var name] when section is not null
                    && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
                    && number is > 0 and < MaxNumber:
                    Pin(section, kind, name, number, place);
                    break;
                default:
                    throw BuildErrors.BadLockLine(place, line).ToException();
            }
        }
    }

    private void Pin(string section, string kind, string name, int number, SourceLocation place)
    {
        if (kind is Family or Master && settings.MinimizeFamilies)
        {
            hashes.Remove(section);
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

        hashes.Remove(section);
        isChanged = true;
    }
}
