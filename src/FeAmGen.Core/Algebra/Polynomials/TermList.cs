using System.Numerics;

namespace FeAmGen.Algebra;

/// <summary>
/// The terms of a polynomial in descending order, with packed <see cref="Monomials"/>: the loops in which arithmetic
/// spends its time. Both sides of an operation have the same variables. The arrays may be longer than the list.
/// </summary>
internal readonly record struct TermList(ulong[] Exponents, BigInteger[] Coefficients, int Count, int Words)
{
    public Span<ulong> Monomial(int term) => Exponents.AsSpan(term * Words, Words);

    public TermList Copy() => this with { Exponents = [.. Exponents], Coefficients = [.. Coefficients] };

    /// <summary>Sorts terms, adds those with the same monomial, and drops zeros.</summary>
    public TermList Sorted()
    {
        var exponents = Exponents;
        var words = Words;
        int Descending(int a, int b) => Monomials.Compare(exponents, b * words, exponents, a * words, words);
        var isSorted = true;
        for (var term = 0; term < Count && isSorted; term++)
        {
            isSorted = !Coefficients[term].IsZero && (term == 0 || Descending(term - 1, term) < 0);
        }

        if (isSorted)
        {
            return this;
        }

        var order = Enumerable.Range(0, Count).ToArray();
        order.AsSpan().Sort(Descending);
        var sorted = WithRoom(Count);
        var count = 0;
        for (var next = 0; next < Count;)
        {
            var first = order[next++];
            var total = Coefficients[first];
            while (next < Count && Descending(first, order[next]) == 0)
            {
                total += Coefficients[order[next++]];
            }

            count = sorted.Put(count, this, first, total);
        }

        return sorted with { Count = count };
    }

    /// <summary>Merges in halves, so that each term is moved about log n times.</summary>
    public static TermList Sum(ReadOnlySpan<TermList> lists) =>
        lists.Length == 1 ? lists[0] : Sum(lists[..(lists.Length / 2)]).Plus(Sum(lists[(lists.Length / 2)..]));

    public TermList Plus(TermList other)
    {
        var sum = WithRoom(Count + other.Count);
        var count = 0;
        var i = 0;
        var j = 0;
        while (i < Count || j < other.Count)
        {
            var order = i == Count ? -1
                : j == other.Count ? 1
                : Monomials.Compare(Exponents, i * Words, other.Exponents, j * Words, Words);
            count = order > 0 ? sum.Put(count, this, i, Coefficients[i])
                : order < 0 ? sum.Put(count, other, j, other.Coefficients[j])
                : sum.Put(count, this, i, Coefficients[i] + other.Coefficients[j]);
            i += order >= 0 ? 1 : 0;
            j += order <= 0 ? 1 : 0;
        }

        return sum with { Count = count };
    }

    /// <summary>Fastest if <paramref name="other"/> is the shorter one. Neither may be empty.</summary>
    public TermList Times(TermList other) => Times(other, 0, other.Count);

    /// <summary>The quotient, or null unless it is a polynomial with integer coefficients.</summary>
    public TermList? Over(TermList divisor)
    {
        var quotient = WithRoom(Count);
        var count = 0;

        // Term j of the divisor has been multiplied with the first used[j] terms of the quotient, and subtracted.
        var used = new int[divisor.Count];
        var highest = new ulong[Words];
        var product = new ulong[Words];
        var leaders = new List<int>();
        for (var next = 0; ;)
        {
            leaders.Clear();
            if (next < Count)
            {
                Monomial(next).CopyTo(highest);
                leaders.Add(0);
            }

            for (var j = 1; j < divisor.Count; j++)
            {
                if (used[j] == count)
                {
                    continue;
                }

                for (var word = 0; word < Words; word++)
                {
                    product[word] = quotient.Exponents[(used[j] * Words) + word] + divisor.Exponents[(j * Words) + word];
                }

                var order = leaders.Count == 0 ? 1 : Monomials.Compare(product, 0, highest, 0, Words);
                if (order > 0)
                {
                    leaders.Clear();
                    product.AsSpan().CopyTo(highest);
                }

                if (order >= 0)
                {
                    leaders.Add(j);
                }
            }

            if (leaders.Count == 0)
            {
                return quotient with { Count = count };
            }

            var remainder = BigInteger.Zero;
            foreach (var j in leaders)
            {
                if (j == 0)
                {
                    remainder += Coefficients[next];
                    next++;
                    continue;
                }

                remainder -= quotient.Coefficients[used[j]] * divisor.Coefficients[j];
                used[j]++;
            }

            if (!remainder.IsZero)
            {
                quotient = count < quotient.Coefficients.Length ? quotient : quotient.Doubled();
                if (!quotient.TryPutQuotient(count++, highest, remainder, divisor))
                {
                    return null;
                }
            }
        }
    }

    private TermList Times(TermList other, int start, int end)
    {
        if (end - start > 1)
        {
            var middle = (start + end) / 2;
            return Times(other, start, middle).Plus(Times(other, middle, end));
        }

        var factor = other.Coefficients[start];
        var shift = other.Monomial(start);
        var exponents = new ulong[Count * Words];
        var bits = 0ul;
        for (var word = 0; word < Words; word++)
        {
            for (var i = word; i < exponents.Length; i += Words)
            {
                exponents[i] = Exponents[i] + shift[word];
                bits |= exponents[i];
            }
        }

        return (bits & Monomials.GuardBits) == 0
            ? Scaled(factor) with { Exponents = exponents }
            : throw new OverflowException($"A power is above {Monomials.MaxExponent}.");
    }

    public TermList Scaled(BigInteger factor)
    {
        if (factor.IsOne)
        {
            return this;
        }

        var coefficients = new BigInteger[Count];
        for (var term = 0; term < Count; term++)
        {
            coefficients[term] = Coefficients[term] * factor;
        }

        return this with { Coefficients = coefficients };
    }

    /// <summary>Divides one term by the divisor's leading one.</summary>
    private bool TryPutQuotient(int place, ulong[] monomial, BigInteger coefficient, TermList divisor)
    {
        var bits = 0ul;
        for (var word = 0; word < Words; word++)
        {
            Exponents[(place * Words) + word] = monomial[word] - divisor.Exponents[word];
            bits |= Exponents[(place * Words) + word];
        }

        Coefficients[place] = BigInteger.DivRem(coefficient, divisor.Coefficients[0], out var remainder);
        return remainder.IsZero && (bits & Monomials.GuardBits) == 0;
    }

    private TermList WithRoom(int terms) => new(new ulong[terms * Words], new BigInteger[terms], 0, Words);

    private TermList Doubled()
    {
        var larger = WithRoom(2 * Coefficients.Length);
        Exponents.CopyTo(larger.Exponents, 0);
        Coefficients.CopyTo(larger.Coefficients, 0);
        return larger;
    }

    /// <summary>Writes a term unless it is zero, and returns the next free place.</summary>
    private int Put(int place, in TermList source, int term, BigInteger coefficient)
    {
        if (coefficient.IsZero)
        {
            return place;
        }

        for (var word = 0; word < Words; word++)
        {
            Exponents[(place * Words) + word] = source.Exponents[(term * Words) + word];
        }

        Coefficients[place] = coefficient;
        return place + 1;
    }
}
