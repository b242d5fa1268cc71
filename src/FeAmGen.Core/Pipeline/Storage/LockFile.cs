using System.Globalization;
using System.Text;
using FeAmGen.Diagnostics;
using FeAmGen.IO;
using FeAmGen.Text;

namespace FeAmGen.Pipeline;

/// <summary>
/// <c>feamgen.lock</c>: the numbers of diagrams, tree propagators and families, by process. Entries are never dropped, so that what
/// comes back gets its old number. They are sorted by what they name, which scatters the additions of two branches.
/// </summary>
internal sealed class LockFile
{
    public const string Diagram = "diagram";
    public const string Family = "family";
    public const string Ver = "ver";

    private const string Header = "# Numbers of diagrams, families and ver<N>, written by FeAmGen. Commit this file.\nformat_version 1\n";

    private readonly SortedDictionary<string, SortedDictionary<string, Pins>> sections = new(StringComparer.Ordinal);
    private readonly BuildSettings settings;
    private byte[]? content;
    private bool isChanged;

    public LockFile(BuildSettings settings, Action<Diagnostic> warn)
    {
        this.settings = settings;
        content = File.Exists(settings.LockFile) ? File.ReadAllBytes(settings.LockFile) : null;
        if (content is not null && (settings.Renumber || settings.MinimizeFamilies))
        {
            Change("its numbers are to be given afresh");
        }

        var (section, number) = ((string?)null, 0);
        foreach (var raw in (settings.Renumber ? "" : TextDecoder.Decode(content ?? [])).AsSpan().EnumerateLines())
        {
            var (line, place) = (raw.Trim().ToString(), new SourceLocation(settings.LockFile, ++number));
            switch (line.Split(' ', 3))
            {
                case [""] or [['#', ..], ..] or ["format_version", "1"]:
                    break;
                case ["format_version", var version]:
                    throw BuildErrors.NewerLock(place, version).ToException();
                case [['[', ..], ..] when line.EndsWith(']'):
                    section = line[1..^1];
                    break;
                case [(Diagram or Family or Ver) and var kind, var digits, var name]
                    when section is not null && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var n) && n is > 0 and < 1 << 30:
                    if (!(kind == Family && settings.MinimizeFamilies) && !Of(section, kind).TryPin(name, n))
                    {
                        Change($"{kind} {n} of {section} is given twice");
                        warn(BuildErrors.SameNumber(place, kind, n));
                    }

                    break;
                default:
                    throw BuildErrors.BadLockLine(place, line).ToException();
            }
        }
    }

    public Pins Of(string section, string kind)
    {
        sections.TryAdd(section, new(StringComparer.Ordinal));
        sections[section].TryAdd(kind, new Pins(() => Change($"{section} has a new {kind}")));
        return sections[section][kind];
    }

    /// <summary>Returns what the file now holds; null if there is none.</summary>
    public byte[]? Save()
    {
        if (isChanged)
        {
            var text = new StringBuilder(Header);
            foreach (var (section, kinds) in sections.Where(section => section.Value.Values.Any(pins => pins.Numbers.Count > 0)))
            {
                text.Append("\n[").Append(section).Append("]\n");
                foreach (var (kind, pins) in kinds)
                {
                    foreach (var (name, number) in pins.Numbers.OrderBy(pin => pin.Key, StringComparer.Ordinal))
                    {
                        text.Append(kind).Append(' ').Append(number).Append(' ').Append(name).Append('\n');
                    }
                }
            }

            Files.Replace(settings.LockFile, content = Encoding.UTF8.GetBytes(text.ToString()));
            isChanged = false;
        }

        return content;
    }

    private void Change(string what) =>
        isChanged = settings.LockedMode ? throw BuildErrors.Locked(settings.LockFile, what).ToException() : true;
}

/// <summary>The numbers of one kind in one section of the lock file. <paramref name="changing"/> is called before one is added.</summary>
internal sealed class Pins(Action changing)
{
    private readonly Dictionary<string, int> numbers = new(StringComparer.Ordinal);
    private readonly HashSet<int> taken = [];

    public IReadOnlyDictionary<string, int> Numbers => numbers;

    public int Highest { get; private set; }

    /// <summary>False if the name or the number already has another partner.</summary>
    public bool TryPin(string name, int number)
    {
        Highest = Math.Max(Highest, number);
        return numbers.TryGetValue(name, out var known) ? known == number : taken.Add(number) && numbers.TryAdd(name, number);
    }

    /// <summary>The pinned number; or else the next one, which is then pinned.</summary>
    public int NumberOf(string name, int first = 1)
    {
        if (!numbers.TryGetValue(name, out var number) || number < first)
        {
            changing();
            number = numbers[name] = Highest = Math.Max(Highest + 1, first);
        }

        return number;
    }
}
