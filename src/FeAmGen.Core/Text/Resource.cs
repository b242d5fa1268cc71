namespace FeAmGen.Text;

/// <summary>Files compiled into the library: scripts by their file name, bundled models as <c>models/name.yaml</c>.</summary>
internal static class Resource
{
    public static IEnumerable<string> Names => typeof(Resource).Assembly.GetManifestResourceNames().Order(StringComparer.Ordinal);

    public static string Read(string name)
    {
        using var reader = new StreamReader(typeof(Resource).Assembly.GetManifestResourceStream(name) ?? throw new FileNotFoundException(name));
        return reader.ReadToEnd();
    }
}
