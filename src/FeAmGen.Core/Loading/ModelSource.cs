namespace FeAmGen.Loading;

/// <summary>Where a model was found.</summary>
/// <param name="Path">Of its YAML file or UFO folder, or of its resource.</param>
/// <param name="Folder">Holds its restriction cards; null for a bundled model.</param>
/// <param name="Text">Null for a UFO model.</param>
/// <param name="UfoFiles">The names of the files in a UFO folder.</param>
internal sealed record ModelSource(string Path, string? Folder, string? Text, string[]? UfoFiles)
{
    /// <summary>As the log and the report name it.</summary>
    public string Origin => Folder is null ? $"bundled:{System.IO.Path.GetFileNameWithoutExtension(Path)}" : Path;
}
