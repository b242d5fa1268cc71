namespace FeAmGen.Formats.Exports;

/// <summary>An encoded HDF5 datatype and the size of one value. A committed one is an object in the file, at its address.</summary>
internal sealed record Hdf5Type(byte[] Encoding, int Size, long? Address = null)
{
    public static Hdf5Type Int64 { get; } = new([0x30, 0x08, 0, 0, 8, 0, 0, 0, 0, 0, 64, 0], 8);

    public static Hdf5Type Reference { get; } = new([0x37, 0, 0, 0, 8, 0, 0, 0], 8);

    /// <summary>UTF-8 of any length, as a sequence of bytes in the global heap.</summary>
    public static Hdf5Type Text { get; } = new([0x39, 0x11, 0x01, 0, 16, 0, 0, 0, 0x30, 0, 0, 0, 1, 0, 0, 0, 0, 0, 8, 0], 16);

    public static Hdf5Type References { get; } = new([0x39, 0, 0, 0, 16, 0, 0, 0, .. Reference.Encoding], 16);

    public static Hdf5Type FixedText(int bytes) => new([0x33, 0x11, 0, 0, .. Hdf5File.Bytes(bytes, 4)], bytes);

    public static Hdf5Type Compound(string first, Hdf5Type a, string second, Hdf5Type b) => new(
        [0x36, 2, 0, 0, .. Hdf5File.Bytes(a.Size + b.Size, 4), .. Hdf5File.Name(first), 0, .. a.Encoding, .. Hdf5File.Name(second),
            (byte)a.Size, .. b.Encoding],
        a.Size + b.Size);
}
