using System.Numerics;
using FeAmGen.Algebra;

namespace FeAmGen.Families;

/// <summary>
/// A sorted set of denominators: the paper's topology, with the fingerprints that the search for shifts compares.
/// </summary>
internal sealed class Sector : IEquatable<Sector>
{
    private readonly int hash;

    /// <summary>
    /// Bloom filters of what no shift changes: the n-th line of each mass, and each pair that differs by leg momenta
    /// only.
    /// </summary>
    private readonly ulong massBits;
    private readonly ulong pairBits;

    public Sector(IEnumerable<Denominator> lines, int loops)
    {
        Lines = [.. lines.Distinct().Order()];
        Loops = loops;
        (Momenta, Masses, Keys) = (new long[Count], new long[Count], new long[Count]);
        for (var i = 0; i < Count; i++)
        {
            (Momenta[i], Masses[i]) = (Fingerprint.Of(Lines[i].Momentum), Fingerprint.OfMass(Lines[i]));
            Keys[i] = Fingerprint.OfLine(Momenta[i], Masses[i]);
            hash += (int)Fingerprint.Mix(Keys[i]);
            massBits |= 1UL << (int)(Fingerprint.Mix(Masses[i]) + Masses.AsSpan(0, i).Count(Masses[i]));
            for (var j = i - 1; j >= 0 && Lines[j].Momentum.Loops == Lines[i].Momentum.Loops; j--)
            {
                pairBits |= 1UL << (int)Fingerprint.Mix(
                    Fingerprint.OfLine(Momenta[i] - Momenta[j], Masses[i] + Masses[j]));
            }
        }
    }

    /// <summary>A total order in which a sector comes before every smaller one.</summary>
    public static Comparer<Sector> LargestFirst { get; } = Comparer<Sector>.Create((a, b) =>
        a.Count != b.Count ? b.Count - a.Count : a.Lines.AsSpan().SequenceCompareTo(b.Lines.AsSpan()));

    public ImmutableArray<Denominator> Lines { get; }

    public int Loops { get; }

    public int Count => Lines.Length;

    public long[] Momenta { get; }

    public long[] Masses { get; }

    public long[] Keys { get; }

    public ShiftPlan Plan => field ??= ShiftPlan.Of(this);

    public Relations Relations => field ??= new Relations(this);

    public Sector Map(Func<Momentum, Momentum> map) =>
        new(Lines.Select(line => line with { Momentum = map(line.Momentum) }), Loops);

    public Denominator[] Shifted(Momentum[] shift) =>
        [.. Lines.Select(line => line with { Momentum = line.Momentum.ShiftLoops(shift) })];

    /// <summary>
    /// A lower bound on the number of lines that <paramref name="target"/> lacks under any shift of the loop momenta.
    /// </summary>
    public int LinesMissingIn(Sector target) =>
        Math.Max(BitOperations.PopCount(massBits & ~target.massBits), (pairBits & ~target.pairBits) == 0 ? 0 : 1);

    public bool Equals(Sector? other) =>
        other is not null && hash == other.hash && Lines.AsSpan().SequenceEqual(other.Lines.AsSpan());

    public override bool Equals(object? obj) => Equals(obj as Sector);

    public override int GetHashCode() => hash;
}
