using FeAmGen.Algebra;

namespace FeAmGen.Families;

/// <summary>Lines that can be added to one draft together.</summary>
internal sealed class Extension(ImmutableArray<Denominator> lines)
{
    public ImmutableArray<Denominator> Lines => lines;

    /// <summary>The sectors that are known to need exactly these lines.</summary>
    public List<int> Sectors { get; } = [];

    /// <summary>The fingerprints of the whole set and of its subsets of one or two lines.</summary>
    public long[] Parts => field ??= PartsOf([.. lines.Select(Fingerprint.OfMember)]);

    private static long[] PartsOf(long[] members)
    {
        HashSet<long> parts = [.. members, members.Aggregate((a, b) => a + b)];
        for (var i = 0; i < members.Length; i++)
        {
            for (var j = 0; j < i; j++)
            {
                parts.Add(members[i] + members[j]);
            }
        }

        return [.. parts];
    }
}
