using FeAmGen.IO;

namespace FeAmGen.Pipeline;

/// <summary>A project's items and properties as they are written, which is how they travel to a child process.</summary>
internal sealed record BuildRequest(
    string Project,
    Stage Last,
    ImmutableArray<KeyValuePair<string, string>> Properties,
    ImmutableArray<string> SeedCards,
    ImmutableArray<string> ProcessCards,
    ImmutableArray<string> FoundCards,
    ImmutableArray<string> ModelPaths,
    ImmutableArray<StepItem> Steps)
{
    public static BuildRequest Read(BinaryReader reader)
    {
        ImmutableArray<string> Strings() => reader.ReadList(reader.ReadString);
        return new BuildRequest(
            reader.ReadString(),
            (Stage)reader.ReadByte(),
            reader.ReadList(() => KeyValuePair.Create(reader.ReadString(), reader.ReadString())),
            Strings(),
            Strings(),
            Strings(),
            Strings(),
            reader.ReadList(() => new StepItem(
                reader.ReadString(), reader.ReadString(), reader.ReadList(() => (reader.ReadString(), Strings().ToArray())).ToDictionary())));
    }

    /// <summary>Throws with every bad value.</summary>
    public BuildSettings ToSettings() =>
        new(Project, Properties, Steps) { SeedCards = SeedCards, ProcessCards = ProcessCards, FoundCards = FoundCards, ModelPaths = ModelPaths };

    public void Write(BinaryWriter writer)
    {
        writer.Write(Project);
        writer.Write((byte)Last);
        writer.WriteList(Properties, property =>
        {
            writer.Write(property.Key);
            writer.Write(property.Value);
        });
        Array.ForEach([SeedCards, ProcessCards, FoundCards, ModelPaths], paths => writer.WriteList(paths, writer.Write));
        writer.WriteList(Steps, step =>
        {
            writer.Write(step.Kind);
            writer.Write(step.Include);
            writer.WriteList(step.Metadata, entry =>
            {
                writer.Write(entry.Key);
                writer.WriteList(entry.Value, writer.Write);
            });
        });
    }
}
