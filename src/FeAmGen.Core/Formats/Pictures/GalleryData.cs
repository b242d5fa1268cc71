using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace FeAmGen.Formats.Pictures;

/// <summary>A script that hands one JSON value to the gallery.</summary>
internal static class GalleryData
{
    /// <summary>The file is never part of a page's text, so JSON's own escapes are enough, and keep <c>+</c> one byte long.</summary>
    private static readonly JsonWriterOptions Options = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, SkipValidation = true };

    public static OutputFile File(string path, Action<Utf8JsonWriter> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        buffer.Write("deliver("u8);
        using (var json = new Utf8JsonWriter(buffer, Options))
        {
            write(json);
        }

        buffer.Write(");\n"u8);
        return new OutputFile(path, buffer.WrittenMemory);
    }

    public static void WriteArray<T>(this Utf8JsonWriter json, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray();
        foreach (var item in items)
        {
            write(item);
        }

        json.WriteEndArray();
    }

    public static void WriteArray<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WritePropertyName(name);
        json.WriteArray(items, write);
    }
}
