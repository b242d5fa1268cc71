using FeAmGen.Algebra;

namespace FeAmGen.Families;

/// <summary>A sorted set of denominators: the paper's topology, with the fingerprints that the search for shifts compares.</summary>
internal sealed class Sector : IEquatable<Sector>
{
    private readonly int hash;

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

    public Sector Map(Func<Momentum, Momentum> map) => new(Lines.Select(line => line with { Momentum = map(line.Momentum) }), Loops);

    /// <summary>How many lines cannot be mapped into <paramref name="target"/> because it has too few with their mass.</summary>
    public int MassesMissingIn(Sector target)
    {
        var missing = 0;
        for (var i = 0; i < Masses.Length; i++)
        {
            missing += Masses.AsSpan(i).Count(Masses[i]) > target.Masses.AsSpan().Count(Masses[i]) ? 1 : 0;
        }

        return missing;
    }

    public bool Equals(Sector? other) => other is not null && hash == other.hash && Lines.AsSpan().SequenceEqual(other.Lines.AsSpan());

    public override bool Equals(object? obj) => Equals(obj as Sector);

    public override int GetHashCode() => hash;
}
