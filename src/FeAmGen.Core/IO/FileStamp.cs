using System.Runtime.InteropServices;
using System.Text;

namespace FeAmGen.IO;

/// <summary>
/// Size and time of a file, which only ever save hashing it. The default value stands for a missing file.
/// </summary>
/// <remarks>On Linux the time is that of the last change of any kind, which no program can set back.</remarks>
internal readonly record struct FileStamp(long Length, long Ticks)
{
    private static readonly bool HasStatx = OperatingSystem.IsLinux() && ProbeStatx();

    public static FileStamp Of(string path) => HasStatx ? OnLinux(path) : Anywhere(path);

    public static FileStamp Read(BinaryReader reader) => new(reader.ReadInt64(), reader.ReadInt64());

    public void Write(BinaryWriter writer)
    {
        writer.Write(Length);
        writer.Write(Ticks);
    }

    public bool Equals(FileStamp other) => Length == other.Length && Ticks == other.Ticks;

    public override int GetHashCode() => (int)Ticks;

    private static FileStamp Anywhere(string path) =>
        new FileInfo(path) is { Exists: true } file ? new(file.Length, file.LastWriteTimeUtc.Ticks) : default;

    private static FileStamp OnLinux(string path)
    {
        const int TypeBits = 0xF000;
        const int RegularFile = 0x8000;
        return Stat(path, out var status) && (status.Mode & TypeBits) == RegularFile
            ? new(status.Size, (status.ChangedSeconds * 1_000_000_000) + status.ChangedNanoseconds)
            : default;
    }

    /// <summary>An old C library lacks the call, and an old container forbids it.</summary>
    private static bool ProbeStatx()
    {
        try
        {
            return Stat("/", out _);
        }
        catch (TypeLoadException)
        {
            return false;
        }
    }

    private static bool Stat(string path, out Status status)
    {
        const int FromCurrentFolder = -100;
        const uint BasicFields = 0x7FF;
        const int ShortPath = 512;
        var room = Encoding.UTF8.GetMaxByteCount(path.Length) + 1;
        var name = room <= ShortPath ? stackalloc byte[ShortPath] : new byte[room];
        name[Encoding.UTF8.GetBytes(path, name)] = 0;
        return Statx(FromCurrentFolder, in name[0], 0, BasicFields, out status) == 0;
    }

    [DllImport("libc", EntryPoint = "statx")]
    private static extern int Statx(int folder, in byte path, int flags, uint fields, out Status status);

    /// <summary>Linux's <c>struct statx</c>, which is the same on every processor.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct Status
    {
        [FieldOffset(28)]
        public ushort Mode;

        [FieldOffset(40)]
        public long Size;

        [FieldOffset(96)]
        public long ChangedSeconds;

        [FieldOffset(104)]
        public uint ChangedNanoseconds;
    }
}
