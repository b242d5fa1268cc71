using System.Runtime.CompilerServices;

namespace FeAmGen.Algebra;

/// <summary>
/// Exponents packed four to a word, the first variable highest. Words then compare in lexicographic order, and add as
/// monomials multiply. The top bit of each exponent stays clear, and so shows an overflow or a borrow.
/// </summary>
internal static class Monomials
{
    public const int MaxExponent = short.MaxValue;
    public const ulong GuardBits = 0x8000_8000_8000_8000;
    private const int PerWord = 4;
    private const int Bits = 16;

    public static int Words(int variables) => (variables + PerWord - 1) / PerWord;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Get(ReadOnlySpan<ulong> monomial, int slot) => (ushort)(monomial[slot / PerWord] >> Shift(slot));

    /// <summary>Adds to an exponent, which must stay between 0 and <see cref="MaxExponent"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Raise(Span<ulong> monomial, int slot, int power) =>
        monomial[slot / PerWord] += (ulong)((long)power << Shift(slot));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Compare(ulong[] a, int startA, ulong[] b, int startB, int words)
    {
        for (var i = 0; i < words; i++)
        {
            if (a[startA + i] != b[startB + i])
            {
                return a[startA + i] < b[startB + i] ? -1 : 1;
            }
        }

        return 0;
    }

    /// <summary>Moves each exponent to its entry of <paramref name="slots"/>, or drops it if that is negative.</summary>
    public static ulong[] Move(ulong[] monomials, int count, ReadOnlySpan<int> slots, int variables)
    {
        var oldWords = Words(slots.Length);
        var words = Words(variables);
        var moved = new ulong[count * words];
        for (var term = 0; term < count; term++)
        {
            var source = monomials.AsSpan(term * oldWords, oldWords);
            var target = moved.AsSpan(term * words, words);
            for (var slot = 0; slot < slots.Length; slot++)
            {
                if (slots[slot] >= 0)
                {
                    Raise(target, slots[slot], Get(source, slot));
                }
            }
        }

        return moved;
    }

    private static int Shift(int slot) => Bits * (PerWord - 1 - (slot % PerWord));
}
