using System.Numerics;

namespace FeAmGen.Reduction.Contraction;

/// <summary>The places of the bits that are set, in ascending order, for <c>foreach</c>.</summary>
internal struct Bits(ulong mask)
{
    public int Current { get; private set; }

    public readonly Bits GetEnumerator() => this;

    public bool MoveNext()
    {
        if (mask == 0)
        {
            return false;
        }

        Current = BitOperations.TrailingZeroCount(mask);
        mask &= mask - 1;
        return true;
    }
}
