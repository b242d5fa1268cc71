using System.Runtime.CompilerServices;

namespace FeAmGen.Reduction.Contraction;

/// <summary>Adds up products of scalars in a hash table. Nearly all the time of a reduction is spent here.</summary>
internal sealed class ScalarSum
{
    private const int FirstSize = 32;

    /// <summary>The last finished sum of this thread, whose arrays serve the next one.</summary>
    [ThreadStatic]
    private static ScalarSum? spare;

    private ScalarTerm[] terms = new ScalarTerm[FirstSize];
    private int count;

    /// <summary>Of these, the first <see cref="size"/> are in use. Each holds 1 + the place of a term, or 0.</summary>
    private int[] slots = new int[FirstSize];
    private int size;
    private Integer denominator;

    /// <summary>Stops the sums of this thread. It stands here because every long calculation passes through them.</summary>
    [field: ThreadStatic]
    public static CancellationToken Cancellation { get; set; }

    public static ScalarSum Start()
    {
        var sum = spare ?? new ScalarSum();
        spare = null;
        sum.count = 0;
        sum.denominator = 1;
        sum.Resize(FirstSize);
        return sum;
    }

    /// <summary>Adds <paramref name="sign"/> · <paramref name="a"/> · <paramref name="b"/>.</summary>
    public void Add(Scalar a, Scalar b, int sign = 1)
    {
        var scale = ScaleFor(a.Denominator * b.Denominator) * sign;
        var longer = a.Terms.Length >= b.Terms.Length ? a.Terms : b.Terms;
        var shorter = a.Terms.Length >= b.Terms.Length ? b.Terms : a.Terms;
        foreach (ref var factor in shorter.AsSpan())
        {
            Reserve(count + longer.Length);
            AddMultiple(longer, factor.Monomial, factor.Numerator * scale);
        }
    }

    /// <summary>The sum must not be used afterwards.</summary>
    public Scalar Finish()
    {
        Cancellation.ThrowIfCancellationRequested();
        var kept = 0;
        var common = denominator;
        foreach (ref var term in terms.AsSpan(0, count))
        {
            if (term.Numerator.IsZero)
            {
                continue;
            }

            if (!term.Monomial.IsInRange)
            {
                throw new ContractionException($"it has a power above {Monomial.MaxExponent}");
            }

            common = common.IsOne ? common : Integer.Gcd(common, term.Numerator);
            terms[kept++] = term;
        }

        var result = terms[..kept];
        for (var i = 0; i < result.Length && !common.IsOne; i++)
        {
            result[i].Numerator /= common;
        }

        spare = this;
        return kept == 0 ? Scalar.Zero : new Scalar(result, denominator / common);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddMultiple(ScalarTerm[] added, Monomial factor, Integer weight)
    {
        var table = slots;
        var known = terms;
        var mask = size - 1;
        var filled = count;
        foreach (ref var term in added.AsSpan())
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
                known[filled].Numerator = default;
                filled++;
                table[slot] = filled;
            }

            known[table[slot] - 1].Numerator.AddProduct(term.Numerator, weight);
        }

        count = filled;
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
                term.Numerator *= missing;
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
            Resize((int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)(4 * needed)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Resize(int newSize)
    {
        size = newSize;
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
