using FeAmGen.Diagnostics;
using FeAmGen.IO;
using FeAmGen.Steps;

namespace FeAmGen.Pipeline;

/// <summary>What the last successful build looked at and said, so that a build with nothing to do need not open a model or the cache.</summary>
internal sealed record IdleStamp(IReadOnlyCollection<Observation> Inputs, BuildReport Report, IReadOnlyList<Diagnostic> Warnings)
{
    /// <summary>Null unless the tool, the settings, the last stage, the cache file and the content of every input are the same.</summary>
    public static IdleStamp? Load(BuildSettings settings, Stage last)
    {
        using var reader = Files.ReadState(PathFor(settings), KeyFor(settings, last));
        if (reader is null)
        {
            return null;
        }

        var stamp = new IdleStamp(
            reader.ReadList(() => new Observation(reader.ReadString(), reader.ReadBoolean(), Key.Read(reader))),
            new BuildReport(reader.ReadList(() => new ProcessReport(reader.ReadString(), reader.ReadString())
            {
                Graphs = reader.ReadInt64(),
                SumInverseSymmetry = reader.ReadString(),
                Reused = reader.ReadInt32(),
                Dropped = reader.ReadInt32(),
                Families = reader.ReadInt32(),
            }))
            {
                Steps = reader.ReadList(() => new StepReport(reader.ReadString(), 0, reader.ReadInt32())),
            },
            reader.ReadList(reader.ReadDiagnostic));
        return InputFiles.StillHold(stamp.Inputs) ? stamp : null;
    }

    public static void Remove(BuildSettings settings) => Files.Delete(PathFor(settings));

    public void Save(BuildSettings settings, Stage last) => Files.WriteState(PathFor(settings), KeyFor(settings, last), writer =>
    {
        writer.WriteList(Inputs, input =>
        {
            writer.Write(input.Path);
            writer.Write(input.IsFolder);
            input.Content.Write(writer);
        });
        writer.WriteList(Report.Processes, process =>
        {
            writer.Write(process.Name);
            writer.Write(process.Stem);
            writer.Write(process.Graphs);
            writer.Write(process.SumInverseSymmetry);
            writer.Write(process.Computed + process.Reused);
            writer.Write(process.Dropped);
            writer.Write(process.Families);
        });
        writer.WriteList(Report.Steps, step =>
        {
            writer.Write(step.Name);
            writer.Write(step.Computed + step.Reused);
        });
        writer.WriteList(Warnings, writer.WriteDiagnostic);
    });

    private static string PathFor(BuildSettings settings) => Path.Combine(settings.StatePath, "idle.stamp");

    private static Key KeyFor(BuildSettings settings, Stage last) =>
        Key.Of(Key.Tool, settings.Key, Key.Of(Binary.Write(FileStamp.Of(Cache.FileIn(settings.CachePath)).Write))).With((int)last);
}
