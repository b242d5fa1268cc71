using System.Numerics;
using System.Runtime.CompilerServices;

namespace FeAmGen.Reduction.Contraction;

internal delegate bool MonomialFilter(in Monomial monomial);

/// <summary>Adds up products of scalars in a hash table. Nearly all the time of a reduction is spent here.</summary>
internal sealed class ScalarSum
{
    private const int FirstSize = 8;

    /// <summary>The last finished sum of this thread, whose arrays serve the next one.</summary>
    [ThreadStatic]
    private static ScalarSum? spare;

    /// <summary>The numerators that are not small: see <see cref="ScalarTerm"/>.</summary>
    private readonly List<BigInteger> large = [];
    private ScalarTerm[] terms = new ScalarTerm[FirstSize];
    private int count;

    /// <summary>Of these, the first <see cref="size"/> are in use. Each holds 1 + the place of a term, or 0.</summary>
    private int[] slots = new int[FirstSize];
    private int size;
    private Integer denominator;

    /// <summary>
    /// Stops the sums of this thread. It stands here because every long calculation passes through them.
    /// </summary>
    [field: ThreadStatic]
    public static CancellationToken Cancellation { get; set; }

    public static ScalarSum Start(int expectedTerms = 0)
    {
        var sum = spare ?? new ScalarSum();
        spare = null;
        sum.count = 0;
        sum.denominator = 1;
        sum.large.Clear();
        sum.Resize(FirstSize + expectedTerms);
        return sum;
    }

    /// <summary>Adds <paramref name="sign"/> · <paramref name="a"/> · <paramref name="b"/>.</summary>
    public void Add(Scalar a, Scalar b, int sign = 1)
    {
        var scale = ScaleFor(a.Denominator * b.Denominator) * sign;
        var longer = a.Terms.Length >= b.Terms.Length ? a : b;
        var shorter = a.Terms.Length >= b.Terms.Length ? b : a;
        foreach (ref var factor in shorter.Terms.AsSpan())
        {
            Reserve(count + longer.Terms.Length);
            AddMultiple(longer, factor.Monomial, shorter.NumeratorOf(factor) * scale);
        }
    }

    /// <summary>The terms that the filter keeps. The sum must not be used afterwards.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Scalar Finish(MonomialFilter? keep = null)
    {
        Cancellation.ThrowIfCancellationRequested();
        var kept = 0;
        var common = denominator;
        foreach (ref var term in terms.AsSpan(0, count))
        {
            if (term.Code == 0 || (keep is not null && !keep(term.Monomial)))
            {
                continue;
            }

            if (!term.Monomial.IsInRange)
            {
                throw ContractionException.TooHighPower();
            }

            common = common.IsOne ? common : Integer.Gcd(common, Decode(term.Code));
            terms[kept++] = term;
        }

        for (var i = 0; i < kept && !common.IsOne; i++)
        {
            Encode(ref terms[i].Code, Decode(terms[i].Code) / common);
        }

        spare = this;
        return kept == 0 ? Scalar.Zero : new Scalar(terms.AsSpan(0, kept).ToArray(), denominator / common, [.. large]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddMultiple(Scalar added, Monomial factor, Integer weight)
    {
        var table = slots;
        var known = terms;
        var mask = size - 1;
        var filled = count;
        foreach (ref var term in added.Terms.AsSpan())
        {
            var monomial = term.Monomial * factor;
            var slot = monomial.GetHashCode() & mask;
            while (table[slot] != 0 && !known[table[slot] - 1].Monomial.Equals(monomial))
            {
                slot = (slot + 1) & mask;
            }

            if (table[slot] == 0)
            {
                known[filled].Monomial = monomial;
                known[filled].Code = 0;
                filled++;
                table[slot] = filled;
            }

            ref var code = ref known[table[slot] - 1].Code;
            var isSmall = Integer.TryMultiply(term.Code, weight.Small, out var product);
            if (isSmall && code < Integer.Limit && Integer.IsSmall(code + product))
            {
                code += product;
            }
            else
            {
                AddLarge(ref code, added.NumeratorOf(term), weight);
            }
        }

        count = filled;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AddLarge(ref long code, Integer a, Integer b) =>
        Encode(ref code, Decode(code).Value + (a.Value * b.Value));

    private Integer Decode(long code) => code < Integer.Limit ? code : (Integer)large[(int)(code - Integer.Limit)];

    /// <summary>A large numerator takes the place of the large one before it.</summary>
    private void Encode(ref long code, Integer numerator)
    {
        if (numerator.Small < Integer.Limit)
        {
            code = numerator.Small;
        }
        else if (code < Integer.Limit)
        {
            code = Integer.Limit + large.Count;
            large.Add(numerator.Value);
        }
        else
        {
            large[(int)(code - Integer.Limit)] = numerator.Value;
        }
    }

    /// <summary>Makes the sum's denominator a multiple of <paramref name="added"/>, and gives their ratio.</summary>
    private Integer ScaleFor(Integer added)
    {
        if (added.IsOne)
        {
            return denominator;
        }

        var missing = added / Integer.Gcd(added, denominator);
        if (!missing.IsOne)
        {
            denominator *= missing;
            foreach (ref var term in terms.AsSpan(0, count))
            {
                Encode(ref term.Code, Decode(term.Code) * missing);
            }
        }

        return denominator / added;
    }

    /// <summary>The table stays at most half full.</summary>
    private void Reserve(int needed)
    {
        if (needed > terms.Length)
        {
            Array.Resize(ref terms, needed + (needed / 2));
        }

        if (2 * needed > size)
        {
            Cancellation.ThrowIfCancellationRequested();
            Resize(2 * needed);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Resize(int room)
    {
        size = (int)BitOperations.RoundUpToPowerOf2((uint)(2 * room));
        if (slots.Length < size)
        {
            slots = new int[size];
        }

        Array.Clear(slots, 0, size);
        for (var i = 0; i < count; i++)
        {
            var slot = terms[i].Monomial.GetHashCode() & (size - 1);
            while (slots[slot] != 0)
            {
                slot = (slot + 1) & (size - 1);
            }

            slots[slot] = i + 1;
        }
    }
}
