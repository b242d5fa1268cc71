using FeAmGen.Diagnostics;
using FeAmGen.IO;
using FeAmGen.Threading;

namespace FeAmGen.Pipeline;

/// <summary>A file that a stage wrote, by its path below the output folder.</summary>
/// <param name="Path">With forward slashes.</param>
/// <param name="Content">Its hash.</param>
/// <param name="Stamp">As it was when the content was last checked.</param>
internal record struct OwnFile(string Path, Key Content, FileStamp Stamp);

/// <summary>Files that are made together, and the key of all that they are made from.</summary>
internal sealed record Unit(Key Key, OwnFile[] Files)
{
    /// <summary>Whether this stage has already found its files unchanged.</summary>
    public bool IsChecked { get; set; }
}

/// <summary>What a part was made from when it last ran, and what came of it.</summary>
internal sealed record PartRecord
{
    public required Key Key { get; init; }

    public required ImmutableArray<Observation> Observations { get; init; }

    /// <summary>Of its section of the lock file, as the part left it.</summary>
    public required Key Pins { get; init; }

    /// <summary>Null if the part does without the cache.</summary>
    public required Key? Cache { get; init; }

    public required ImmutableArray<Item> Items { get; init; }

    public required ImmutableArray<Diagnostic> Warnings { get; init; }

    public required ImmutableArray<Unit> Units { get; init; }
}

/// <summary>A stage's record of its parts. One that is missing, damaged or another version's counts as empty.</summary>
internal sealed class Manifest(string path, string outputFolder, Stage stage)
{
    private Key listedFiles;
    private FileStamp listStamp;

    /// <summary>Covers which parts there were. Zero after a failure.</summary>
    public Key Plan { get; private set; }

    public Dictionary<string, PartRecord> Parts { get; } = [];

    /// <summary>Whether an output has been found with its old content and a new time.</summary>
    public bool HasNewStamps { get; private set; }

    /// <summary>Each output folder has its own, so that a project may be built into several in turn.</summary>
    public static string PathOf(BuildSettings settings, Stage stage)
    {
        var output = Key.Of(Path.GetRelativePath(settings.Folder, settings.OutputPath)).ToString()[..8];
        return Path.Combine(settings.StatePath, "stages", output, $"{stage.Name}.manifest");
    }

    public static Manifest Load(BuildSettings settings, Stage stage)
    {
        var manifest = new Manifest(PathOf(settings, stage), settings.OutputPath, stage);
        using var reader = Files.ReadState(PathOf(settings, stage), Key.Tool);
        if (reader is not null)
        {
            manifest.Plan = Key.Read(reader);
            manifest.listedFiles = Key.Read(reader);
            manifest.listStamp = FileStamp.Read(reader);
            reader.ReadList(() => manifest.Parts.TryAdd(reader.ReadString(), ReadPart(reader)));
        }

        return manifest;
    }

    /// <summary>Whether the stage has completed, and left its lines in the list of files as they are now.</summary>
    public bool AgreesWithList()
    {
        var stamp = FileStamp.Of(FileList.PathIn(outputFolder));
        if (Plan != default && stamp != listStamp && FileList.KeyOf(outputFolder, stage.Name) == listedFiles)
        {
            listStamp = stamp;
            HasNewStamps = true;
        }

        return Plan != default && stamp == listStamp;
    }

    /// <summary>
    /// Null if every file has the content that was recorded. Threads may look at different units at once.
    /// </summary>
    public string? FirstChanged(params ReadOnlySpan<Unit> units)
    {
        foreach (var unit in units)
        {
            foreach (ref var file in unit.IsChecked ? [] : unit.Files.AsSpan())
            {
                var fullPath = Path.Join(outputFolder, file.Path);
                var stamp = FileStamp.Of(fullPath);
                if (stamp == file.Stamp)
                {
                    continue;
                }

                Interruption.Check();
                if (stamp == default || Key.OfFile(fullPath) != file.Content)
                {
                    return fullPath;
                }

                file.Stamp = stamp;
                HasNewStamps = true;
            }

            unit.IsChecked = true;
        }

        return null;
    }

    public void Save(IReadOnlyCollection<KeyValuePair<string, PartRecord>> parts, Key plan) =>
        Files.WriteState(path, Key.Tool, writer =>
        {
            var stamp = FileStamp.Of(FileList.PathIn(outputFolder));
            var listed = stamp == listStamp && Plan != default ? listedFiles : FileList.KeyOf(outputFolder, stage.Name);
            plan.Write(writer);
            listed.Write(writer);
            stamp.Write(writer);
            writer.WriteList(parts, part =>
            {
                writer.Write(part.Key);
                WritePart(writer, part.Value);
            });
        });

    private static PartRecord ReadPart(BinaryReader reader)
    {
        return new PartRecord
        {
            Key = Key.Read(reader),
            Observations = reader.ReadList(() => Observation.Read(reader)),
            Pins = Key.Read(reader),
            Cache = reader.ReadBoolean() ? Key.Read(reader) : null,
            Items = reader.ReadList(() => Item.Read(reader)),
            Warnings = reader.ReadList(reader.ReadDiagnostic),
            Units = reader.ReadList(() => ReadUnit(reader)),
        };
    }

    private static Unit ReadUnit(BinaryReader reader)
    {
        var unit = new Unit(Key.Read(reader), new OwnFile[reader.Read7BitEncodedInt()]);
        for (var i = 0; i < unit.Files.Length; i++)
        {
            unit.Files[i] = new OwnFile(reader.ReadString(), Key.Read(reader), FileStamp.Read(reader));
        }

        return unit;
    }

    private static void WritePart(BinaryWriter writer, PartRecord part)
    {
        part.Key.Write(writer);
        writer.WriteList(part.Observations, look => look.Write(writer));
        part.Pins.Write(writer);
        writer.Write(part.Cache.HasValue);
        part.Cache?.Write(writer);
        writer.WriteList(part.Items, item => item.Write(writer));
        writer.WriteList(part.Warnings, writer.WriteDiagnostic);
        writer.WriteList(part.Units, unit =>
        {
            unit.Key.Write(writer);
            writer.Write7BitEncodedInt(unit.Files.Length);
            foreach (var file in unit.Files)
            {
                writer.Write(file.Path);
                file.Content.Write(writer);
                file.Stamp.Write(writer);
            }
        });
    }
}
