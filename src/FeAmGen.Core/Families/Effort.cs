namespace FeAmGen.Families;

/// <summary>The random numbers of a search and the work it has done. Work is a count of steps, so no result depends on the machine.</summary>
internal sealed class Effort(int seed)
{
    private long state = Fingerprint.Mix(seed);

    /// <summary>A step is one image tried for a line; other work is charged by what it usually costs in such steps.</summary>
    public long Steps { get; set; }

    /// <summary>A number from 0 to <paramref name="count"/> − 1.</summary>
    public int Random(int count) => (int)((ulong)Fingerprint.Mix(++state) % (ulong)count);
}
