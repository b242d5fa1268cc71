using System.IO.Hashing;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FeAmGen.Reduction.Contraction;

/// <summary>
/// A basis element of tensors with Lorentz and Dirac indices. It is spelt in letters: the vectors of the basis, then
/// the named indices, and from 63 downwards the indices that are summed between two words.
/// <list type="bullet">
/// <item>A link joins an open index to a vector, p^μ, or to another index, g^μν.</item>
/// <item>A word is a set of letters, as bits, in which the structure is antisymmetric. It stands for the antisymmetrised
/// product of their Dirac matrices on one fermion line, or for a Levi tensor. It is read in ascending order.</item>
/// </list>
/// </summary>
internal struct Structure : IEquatable<Structure>
{
    public const int NamedLetters = 40;
    public const int Letters = 64;
    public const int MaxLines = 10;
    public const int MaxLevis = 8;
    public const int Slots = FirstLine + MaxLines + MaxLevis;

    /// <summary>The slot of a word that is about to be multiplied into a line.</summary>
    public const int Incoming = 0;

    /// <summary>The slot of those letters of <see cref="Incoming"/> that have escaped contraction.</summary>
    public const int Passed = 1;

    /// <summary>Fermion lines take the slots from here upwards, and Levi tensors those from the last downwards.</summary>
    public const int FirstLine = 2;

    /// <summary>Added to a line's <see cref="Fives"/> by the one γ5 of a closed loop that does not anticommute.</summary>
    public const int FixedFive = 64;

    public const ulong SummedLetters = ulong.MaxValue << NamedLetters;

    public WordArray Words;

    /// <summary>For each index 1 + the letter that it is linked to, or 0.</summary>
    public LinkArray Links;

    /// <summary>For each line, the anticommuting γ5 that stand to the right of its word.</summary>
    public FiveArray Fives;

    /// <summary>
    /// This fills the structure up to a multiple of 8 bytes: it is compared as bytes, and must have no padding.
    /// </summary>
    public int LeviCount;

    [System.Diagnostics.CodeAnalysis.UnscopedRef]
    private readonly ReadOnlySpan<byte> Bytes => MemoryMarshal.AsBytes(new ReadOnlySpan<Structure>(in this));

    public static int LeviSlot(int number) => Slots - 1 - number;

    public readonly int Grade(int slot) => BitOperations.PopCount(Words[slot]);

    /// <summary>The open indices, as bits.</summary>
    public readonly ulong OpenIndices(int vectors)
    {
        var open = 0UL;
        foreach (var word in Words)
        {
            open ^= word;
        }

        for (var index = vectors; index < NamedLetters; index++)
        {
            open |= Links[index] == 0 ? 0 : 1UL << index;
        }

        return open >> vectors << vectors;
    }

    public readonly bool Equals(Structure other) => Bytes.SequenceEqual(other.Bytes);

    public override readonly bool Equals(object? obj) => obj is Structure other && Equals(other);

    public override readonly int GetHashCode() => (int)XxHash3.HashToUInt64(Bytes);

    [InlineArray(Slots)]
    public struct WordArray
    {
        private ulong first;
    }

    [InlineArray(NamedLetters)]
    public struct LinkArray
    {
        private byte first;
    }

    [InlineArray(Slots)]
    public struct FiveArray
    {
        private byte first;
    }
}
