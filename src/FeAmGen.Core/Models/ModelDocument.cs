using FeAmGen.Diagnostics;
using FeAmGen.Text;

namespace FeAmGen.Models;

/// <summary>One file of a model.</summary>
/// <param name="IsHandWritten">
/// False for a bundled or a converted one, whose harmless oddities are not the user's to mend.
/// </param>
/// <param name="FindSource">The path of the file that an entry's <c>source</c> names; null if it is not there.</param>
internal sealed record ModelFile(bool IsHandWritten, Func<string, string?> FindSource);

/// <summary>
/// An entry that a file adds to a section of its base, with an entry of the base whose name is nearly the same.
/// </summary>
internal sealed record Addition(string Section, YamlScalar Key, string Resembles);

/// <summary>The YAML of a model, merged with that of the models which it extends.</summary>
/// <param name="Root">The sections.</param>
/// <param name="Files">By the path that their nodes' places have.</param>
internal sealed record ModelDocument(YamlMap Root, ImmutableDictionary<string, ModelFile> Files)
{
    public ImmutableList<Addition> Additions { get; private init; } = [];

    public ImmutableList<Diagnostic> Warnings { get; private init; } = [];

    /// <summary>The <c>lha</c> of each parameter whose whole entry a plain value has replaced.</summary>
    public ImmutableDictionary<string, string> FormerEntries { get; private init; } = [];

    /// <summary>Whether the UFO reader wrote it: it says of every particle where it came from.</summary>
    public static bool IsConverted(YamlMap root) => root.Field("particles") is YamlMap { Entries: [_, ..] particles }
        && particles.All(particle => particle.Value is YamlMap fields && fields.Field("source") is not null);

    public bool IsHandWritten(SourceLocation? place) =>
        place is { File: var file } && Files.GetValueOrDefault(file) is { IsHandWritten: true };

    /// <summary>
    /// Maps merge key by key, at any depth. Any other value replaces the base's, and an empty one removes it.
    /// </summary>
    public ModelDocument ExtendedBy(ModelDocument variant)
    {
        var merger = new Merger();
        var root = merger.Merge(Root, variant.Root, []);
        return new ModelDocument(root, Files.SetItems(variant.Files))
        {
            Additions = Additions.AddRange(merger.Additions),
            Warnings = Warnings.AddRange(merger.Warnings),
            FormerEntries = FormerEntries.SetItems(merger.FormerEntries),
        };
    }

    private sealed class Merger
    {
        /// <summary>Names this short differ in one letter by chance, as <c>MS</c> and <c>MT</c> do.</summary>
        private const int LongestShortName = 2;

        public List<Addition> Additions { get; } = [];

        public List<Diagnostic> Warnings { get; } = [];

        public Dictionary<string, string> FormerEntries { get; } = [];

        /// <summary><paramref name="path"/> holds the keys that lead from the root to the two maps.</summary>
        public YamlMap Merge(YamlMap basis, YamlMap changes, ImmutableArray<string> path)
        {
            var holdsNames = path is [_] or ["restrictions", _] or [_, _, "orders" or "for"];
            var old = basis.Entries.ToLookup(entry => KeyOf(entry.Key), entry => entry.Value);
            var changed = changes.Entries.Select(entry => KeyOf(entry.Key)).ToHashSet();
            var entries = basis.Entries.Where(entry => !changed.Contains(KeyOf(entry.Key))).ToList();
            foreach (var (key, value) in changes.Entries)
            {
                var name = KeyOf(key);
                var before = old[name].FirstOrDefault();
                if (before is null && holdsNames && value.IsEmpty())
                {
                    Warnings.Add(ModelFileErrors.RemovesNothing(key.Location, name, old.Select(entry => entry.Key)));
                }
                else if (before is null)
                {
                    // A key of the format stays even if it is empty, so that the reader checks its spelling.
                    entries.Add((key, value));
                    NoteAddition(path, key, old.Select(entry => entry.Key));
                }
                else if (!value.IsEmpty())
                {
                    var merged = before is YamlMap inner && value is YamlMap news
                        ? Merge(inner, news, path.Add(name))
                        : value;
                    entries.Add((key, merged));
                    if (path is ["parameters"] && value is YamlScalar && (before as YamlMap)?.Field("lha") is YamlScalar lha)
                    {
                        FormerEntries[name] = lha.Verbatim;
                    }
                }
                else if (path.IsEmpty && before is YamlMap { Entries.IsEmpty: false })
                {
                    Warnings.Add(ModelFileErrors.RemovesSection(key.Location, name));
                }
            }

            return new YamlMap([.. entries], changes.Location);

            string KeyOf(YamlScalar key) => holdsNames ? key.Verbatim : ModelKeys.Spelt(key.Verbatim);
        }

        private void NoteAddition(ImmutableArray<string> path, YamlScalar key, IEnumerable<string> inBase)
        {
            if (path is [var section])
            {
                var name = key.Verbatim;
                var shortened = inBase
                    .Where(other => other.Length > 1 && name.StartsWith(other, StringComparison.OrdinalIgnoreCase));
                var resembled = Spelling.Closest(name, inBase)
                    .Where(other => name.Length > LongestShortName || Spelling.IsAlike(name, other))
                    .Union(shortened);
                Additions.AddRange(resembled.Select(other => new Addition(section, key, other)));
            }
        }
    }
}
