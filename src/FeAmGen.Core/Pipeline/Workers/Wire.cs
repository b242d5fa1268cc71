using FeAmGen.Diagnostics;
using FeAmGen.IO;
using FeAmGen.Logging;
using Serilog;
using Serilog.Events;

namespace FeAmGen.Pipeline;

/// <summary>What the tasks and their child process say to each other: an order, then messages, then a result.</summary>
internal static class Wire
{
    private enum Reply : byte
    {
        Text,
        Progress,
        Diagnostic,
        Result,
    }

    public static byte[] Order(Stage stage, BuildSettings settings) => Binary.Write(writer =>
    {
        writer.Write(stage.Name);
        writer.WriteList([settings.Properties, .. settings.Items], item => item.Write(writer));
    });

    public static (Stage Stage, BuildSettings Settings) ReadOrder(BinaryReader reader)
    {
        var stage = Stage.Named(reader.ReadString());
        var items = reader.ReadList(() => Item.Read(reader));
        return (stage, new BuildSettings(items[0], items[1..]));
    }

    public static byte[] Message(LogEventLevel level, object message) => Binary.Write(writer =>
    {
        writer.Write(
            (byte)(message is Diagnostic ? Reply.Diagnostic : message is Progress ? Reply.Progress : Reply.Text));
        writer.Write((byte)level);
        if (message is Diagnostic diagnostic)
        {
            writer.WriteDiagnostic(diagnostic);
        }
        else
        {
            writer.Write($"{message}");
        }
    });

    public static byte[] Result(StageResult result) => Binary.Write(writer =>
    {
        writer.Write((byte)Reply.Result);
        writer.WriteList(result.Items, item => item.Write(writer));
        writer.Write(result.Succeeded);
        writer.Write(result.Written);
        writer.Write(result.Deleted);
    });

    /// <summary>Logs the messages that come before it.</summary>
    public static StageResult ReadResult(BinaryReader reader, ILogger log)
    {
        for (var reply = (Reply)reader.ReadByte(); reply != Reply.Result; reply = (Reply)reader.ReadByte())
        {
            log.Pass((LogEventLevel)reader.ReadByte(), reply switch
            {
                Reply.Diagnostic => reader.ReadDiagnostic(),
                Reply.Progress => new Progress(reader.ReadString()),
                _ => reader.ReadString(),
            });
        }

        var items = reader.ReadList(() => Item.Read(reader));
        return new StageResult(items, reader.ReadBoolean(), reader.ReadInt32(), reader.ReadInt32());
    }
}
