using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FeAmGen.Records;

/// <summary>The records as JSON. A list or object that fits on a line stays on one, so that files read and diff well.</summary>
internal static class Json
{
    private const int MaxInlineBytes = 100;

    private static readonly JsonSerializerOptions Options = new(RecordJson.Default.Options) { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static byte[] Compact<T>(T record) => JsonSerializer.SerializeToUtf8Bytes(record, Options);

    /// <summary>JSON Lines: each record on a line of its own.</summary>
    public static ReadOnlyMemory<byte> Lines<T>(IReadOnlyCollection<T> records)
    {
        var lines = new ArrayBufferWriter<byte>(2048 * (records.Count + 1));
        using var writer = new Utf8JsonWriter(lines, new JsonWriterOptions { Encoder = Options.Encoder, SkipValidation = true });
        foreach (var record in records)
        {
            JsonSerializer.Serialize(writer, record, Options);
            writer.Reset();
            lines.Write("\n"u8);
        }

        return lines.WrittenMemory;
    }

    public static T Read<T>(ReadOnlySpan<byte> json) => JsonSerializer.Deserialize<T>(json, Options) ?? throw new JsonException("The file holds null.");

    public static byte[] Indented<T>(T record)
    {
        var compact = Compact(record);
        var text = new ArrayBufferWriter<byte>(compact.Length + (compact.Length / 2));
        var depth = 0;
        for (var at = 0; at < compact.Length;)
        {
            var end = depth == 0 ? at + 1 : EndOfInline(compact, at);
            var last = end == at + 1 ? compact[at] : default;
            if (last is (byte)'}' or (byte)']')
            {
                NewLine(text, --depth);
            }

            text.Write(compact.AsSpan(at..end));
            if (last is (byte)'{' or (byte)'[' or (byte)',')
            {
                NewLine(text, last == ',' ? depth : ++depth);
            }

            text.Write(last == ':' ? " "u8 : []);
            at = end;
        }

        return [.. text.WrittenSpan, (byte)'\n'];
    }

    private static void NewLine(ArrayBufferWriter<byte> text, int depth) => text.Write("\n                "u8[..(1 + (2 * depth))]);

    /// <summary>Past the string or short container that starts here; or else past this byte.</summary>
    private static int EndOfInline(byte[] json, int start)
    {
        for (int at = start, depth = 0; at - start <= MaxInlineBytes;)
        {
            depth += json[at] switch { (byte)'{' or (byte)'[' => 1, (byte)'}' or (byte)']' => -1, _ => 0 };
            at = json[at] == '"' ? EndOfString(json, at) : at + 1;
            if (depth <= 0)
            {
                return at;
            }
        }

        return start + 1;
    }

    private static int EndOfString(byte[] json, int start)
    {
        var at = start + 1;
        while (json[at += json.AsSpan(at).IndexOfAny((byte)'"', (byte)'\\')] != '"')
        {
            at += 2;
        }

        return at + 1;
    }
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower, DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(ProcessRecord))]
[JsonSerializable(typeof(AmplitudeRecord))]
[JsonSerializable(typeof(FamilyRecord))]
[JsonSerializable(typeof(ShiftedRecord))]
internal sealed partial class RecordJson : JsonSerializerContext;
