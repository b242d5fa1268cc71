using System.Buffers.Binary;
using System.Numerics;

namespace FeAmGen.Formats.Exports;

/// <summary>Bob Jenkins's lookup3 hash with seed 0: the checksum of HDF5's metadata.</summary>
internal static class Lookup3
{
    public static uint Hash(ReadOnlySpan<byte> data)
    {
        var start = 0xdeadbeef + (uint)data.Length;
        Span<uint> state = [start, start, start];
        Span<byte> block = stackalloc byte[12];
        while (!data.IsEmpty)
        {
            var length = Math.Min(data.Length, block.Length);
            block.Clear();
            data[..length].CopyTo(block);
            data = data[length..];
            for (var i = 0; i < 3; i++)
            {
                state[i] += BinaryPrimitives.ReadUInt32LittleEndian(block[(4 * i)..]);
            }

            if (data.IsEmpty)
            {
                Finish(state);
            }
            else
            {
                Mix(state);
            }
        }

        return state[2];
    }

    private static void Mix(Span<uint> state)
    {
        ReadOnlySpan<int> rotations = [4, 6, 8, 16, 19, 4];
        for (var i = 0; i < rotations.Length; i++)
        {
            ref var previous = ref state[(i + 2) % 3];
            state[i % 3] = (state[i % 3] - previous) ^ BitOperations.RotateLeft(previous, rotations[i]);
            previous += state[(i + 1) % 3];
        }
    }

    private static void Finish(Span<uint> state)
    {
        ReadOnlySpan<int> rotations = [14, 11, 25, 16, 4, 14, 24];
        for (var i = 0; i < rotations.Length; i++)
        {
            var previous = state[(i + 1) % 3];
            state[(i + 2) % 3] = (state[(i + 2) % 3] ^ previous) - BitOperations.RotateLeft(previous, rotations[i]);
        }
    }
}
