using System.Text;
using FeAmGen.Records;

namespace FeAmGen.Formats;

/// <summary>A file to write. The path is relative to the output folder and uses forward slashes.</summary>
internal sealed record OutputFile(string Path, ReadOnlyMemory<byte> Content)
{
    public OutputFile(string path, string text)
        : this(path, Encoding.UTF8.GetBytes(text))
    {
    }
}

/// <summary>A process and its place in the output folder.</summary>
/// <param name="Record">The content of <c>process.json</c>.</param>
/// <param name="Stem">The start of its folders' paths: <c>parton_parton_TO_t_tbar_1Loop/g_g_TO_t_tbar_1Loop</c>.</param>
/// <param name="Numbers">The numbers of its amplitudes, ascending; there may be gaps.</param>
internal sealed record ProcessOutput(ProcessRecord Record, string Stem, IReadOnlyList<int> Numbers)
{
    public string AmplitudeFolder => $"{Stem}_amplitudes";

    public string VisualFolder => $"{Stem}_visuals";
}

/// <summary>The families of one process, or of several that share them and so have the same kinematics.</summary>
internal sealed record FamilyOutput(string Folder, IReadOnlyList<ProcessOutput> Processes, IReadOnlyList<FamilyRecord> Families)
{
    /// <summary>By family number, the index vectors that a reduction needs; null until the amplitudes have been reduced.</summary>
    public IReadOnlyDictionary<int, IReadOnlyList<int[]>>? Integrals { get; init; }
}

/// <summary>What a build knows of a process without reading its amplitudes.</summary>
internal sealed record ProcessSummary(string Name, string Stem, int Loops, int Amplitudes, string? FamilyFolder, int Families);

/// <summary>
/// One value of <c>FeAmGenFormats</c>: pure functions from records to files, which may run on several threads at once.
/// The pipeline calls each only when its arguments changed, writes what differs, and deletes what is no longer returned.
/// </summary>
internal abstract class OutputFormat
{
    /// <summary>Amplitude N is in chunk (N − 1) / <see cref="ChunkSize"/> + 1, whatever other amplitudes there are.</summary>
    public const int ChunkSize = 500;

    public abstract string Name { get; }

    public virtual bool WritesDiagrams => false;

    public virtual bool WritesChunks => false;

    /// <summary>Its <see cref="Families"/> reads <see cref="FamilyOutput.Integrals"/>, and so waits for a reduction if there is one.</summary>
    public virtual bool ListsIntegrals => false;

    public static int ChunkOf(int number) => ((number - 1) / ChunkSize) + 1;

    /// <summary>
    /// All that <see cref="Diagram"/> and <see cref="Chunk"/> read of the process besides its stem and legs, as text.
    /// They run again for every amplitude when it changes.
    /// </summary>
    public virtual string SharedInput(ProcessOutput process) => "";

    public virtual IEnumerable<OutputFile> Diagram(ProcessOutput process, AmplitudeRecord amplitude) => [];

    /// <summary><paramref name="amplitudes"/> is in ascending order and not empty.</summary>
    public virtual IEnumerable<OutputFile> Chunk(ProcessOutput process, int chunk, IReadOnlyList<AmplitudeRecord> amplitudes) => [];

    public virtual IEnumerable<OutputFile> Process(ProcessOutput process) => [];

    public virtual IEnumerable<OutputFile> Families(FamilyOutput families) => [];

    public virtual IEnumerable<OutputFile> Project(IReadOnlyList<ProcessSummary> processes) => [];
}
