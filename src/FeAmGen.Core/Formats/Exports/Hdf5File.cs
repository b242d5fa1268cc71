using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;

namespace FeAmGen.Formats.Exports;

/// <summary>
/// Writes the part of HDF5 that JLD2 uses: superblock and object headers of version 2, after a user block.
/// Objects are appended once and known by their addresses, so whatever an object refers to is written before it.
/// </summary>
internal sealed class Hdf5File
{
    private const int UserBlock = 512;
    private const int Superblock = 48;
    private const int MinHeap = 4096;
    private const int HeapHeader = 16;
    private const int MaxCompact = 8191;
    private const long Undefined = -1;

    /// <summary>All after the user block, so that an index is an address.</summary>
    private readonly List<byte> body = [.. new byte[Superblock]];
    private (int Start, int Next, int End, int Objects) heap;

    private enum Message : byte
    {
        Dataspace = 1,
        LinkInfo = 2,
        Datatype = 3,
        FillValue = 5,
        Link = 6,
        Layout = 8,
        GroupInfo = 10,
        Attribute = 12,
    }

    /// <summary>Where the next object goes.</summary>
    public long NextAddress => body.Count;

    public static byte[] Bytes(long value, int size = 8)
    {
        var bytes = new byte[8];
        BinaryPrimitives.WriteInt64LittleEndian(bytes, value);
        return bytes[..size];
    }

    public static byte[] Name(string name) => [.. Encoding.UTF8.GetBytes(name), 0];

    /// <summary>Stores a sequence of <paramref name="count"/> items in the global heap, and gives the value that stands for it.</summary>
    public byte[] Sequence(int count, byte[] items)
    {
        if (count == 0)
        {
            return new byte[16];
        }

        // Room is kept for the header of the free space, which ends a collection.
        var size = HeapHeader + ((items.Length + 7) & ~7);
        if (heap.Next + size + HeapHeader > heap.End)
        {
            var (start, length) = ((body.Count + 7) & ~7, Math.Max(MinHeap, size + (2 * HeapHeader)));
            body.AddRange(new byte[start + length - body.Count]);
            Overwrite(start, [.. "GCOL"u8, 1, 0, 0, 0, .. Bytes(length)]);
            heap = (start, start + HeapHeader, start + length, 0);
        }

        Overwrite(heap.Next, [.. Bytes(++heap.Objects, 2), 1, 0, 0, 0, 0, 0, .. Bytes(items.Length), .. items]);
        heap.Next += size;
        Overwrite(heap.Next, [.. Bytes(0), .. Bytes(heap.End - heap.Next)]);
        return [.. Bytes(count, 4), .. Bytes(heap.Start), .. Bytes(heap.Objects, 4)];
    }

    /// <summary>A scalar if <paramref name="length"/> is null, and otherwise a vector.</summary>
    public long Dataset(Hdf5Type type, int? length, byte[] data, params (string Name, Hdf5Type Type, byte[] Value)[] attributes)
    {
        byte[] layout =
            data.Length <= MaxCompact ? [4, 0, .. Bytes(data.Length, 2), .. data] : [4, 1, .. Bytes(Append(data)), .. Bytes(data.Length)];
        return Object([
            .. Encode(Message.FillValue, [3, 9]),
            .. Encode(Message.Dataspace, length is { } items ? [2, 1, 0, 1, .. Bytes(items)] : [2, 0, 0, 0]),
            .. attributes.SelectMany(Attribute),
            .. Encode(Message.Datatype, type.Encoding, type.Address is null ? 1 : 3),
            .. Encode(Message.Layout, layout)]);
    }

    /// <summary>The handle of the type that is, or will be, committed at an address.</summary>
    public static Hdf5Type CommittedAt(long address, int size) => new([3, 2, .. Bytes(address)], size, address);

    public Hdf5Type Commit(Hdf5Type type, params (string Name, Hdf5Type Type, byte[] Value)[] attributes) =>
        CommittedAt(Object([.. Encode(Message.Datatype, type.Encoding, 0x40), .. attributes.SelectMany(Attribute)]), type.Size);

    public long Group(IEnumerable<(string Name, long Address)> links) => Object([
        .. Encode(Message.LinkInfo, [0, 0, .. Bytes(Undefined), .. Bytes(Undefined)]),
        .. Encode(Message.GroupInfo, [0, 0]),
        .. links.SelectMany(
            link => Encode(Message.Link, [1, 0x10, 1, (byte)link.Name.Length, .. Name(link.Name)[..^1], .. Bytes(link.Address)]))]);

    public byte[] Finish(string header, long root)
    {
        Overwrite(0, Checked([
            0x89, .. "HDF\r\n\x1a\n"u8, 2, 8, 8, 0, .. Bytes(UserBlock), .. Bytes(Undefined), .. Bytes(UserBlock + body.Count),
                .. Bytes(root)]));
        return [.. Encoding.ASCII.GetBytes(header.PadRight(UserBlock, '\0')), .. body];
    }

    private static byte[] Encode(Message kind, byte[] content, int flags = 0) =>
        [(byte)kind, .. Bytes(content.Length, 2), (byte)flags, .. content];

    private static byte[] Attribute((string Name, Hdf5Type Type, byte[] Value) scalar) => Encode(Message.Attribute, [
        2, (byte)(scalar.Type.Address is null ? 0 : 1), .. Bytes(scalar.Name.Length + 1, 2), .. Bytes(scalar.Type.Encoding.Length, 2), 4, 0,
        .. Name(scalar.Name), .. scalar.Type.Encoding, 2, 0, 0, 0, .. scalar.Value]);

    private static byte[] Checked(byte[] bytes) => [.. bytes, .. Bytes(Lookup3.Hash(bytes), 4)];

    private long Object(byte[] messages)
    {
        var width = messages.Length <= byte.MaxValue ? 1 : 2;
        return Append(Checked([.. "OHDR"u8, 2, (byte)(width - 1), .. Bytes(messages.Length, width), .. messages]));
    }

    private long Append(byte[] bytes)
    {
        body.AddRange(bytes);
        return body.Count - bytes.Length;
    }

    private void Overwrite(int address, ReadOnlySpan<byte> bytes) => bytes.CopyTo(CollectionsMarshal.AsSpan(body)[address..]);
}
