using System.Numerics;

namespace FeAmGen.Algebra;

/// <summary>A polynomial as one in some of its variables, and its values modulo a prime.</summary>
internal sealed partial class Polynomial
{
    private uint[][]? slices;

    /// <summary>The value at the point of <see cref="Variable.Residue"/>.</summary>
    public uint Residue => IsConstant
        ? PrimeField.Of(Content)
        : Slice(variables[0]).Aggregate(0u, PrimeField.Add);

    public int Degree(Variable variable)
    {
        var slot = Array.IndexOf(variables, variable);
        var degree = 0;
        for (var term = 0; term < Count && slot >= 0; term++)
        {
            degree = Math.Max(degree, Exponent(term, slot));
        }

        return degree;
    }

    /// <summary>The highest power of the variable in this slot that divides every term.</summary>
    public int LowestPower(int slot)
    {
        var power = Monomials.MaxExponent;
        for (var term = Count - 1; term >= 0 && power > 0; term--)
        {
            power = Math.Min(power, Exponent(term, slot));
        }

        return power;
    }

    /// <summary>Divides by a power of each variable, by slot, that every term has.</summary>
    public Polynomial Lowered(ReadOnlySpan<int> powers)
    {
        var lowered = terms with { Exponents = terms.Exponents[..(Count * terms.Words)] };
        var divisor = new ulong[terms.Words];
        for (var slot = 0; slot < powers.Length; slot++)
        {
            Monomials.Raise(divisor, slot, powers[slot]);
        }

        for (var word = 0; word < terms.Words; word++)
        {
            for (var i = word; i < lowered.Exponents.Length; i += terms.Words)
            {
                lowered.Exponents[i] -= divisor[word];
            }
        }

        return Trimmed(variables, lowered);
    }

    /// <summary>Each monomial in the chosen variables with its coefficient, in the order of their first terms.</summary>
    public List<(Polynomial Monomial, Polynomial Coefficient)> Collect(Func<Variable, bool> isChosen)
    {
        var mask = new ulong[terms.Words];
        for (var slot = 0; slot < variables.Length; slot++)
        {
            Monomials.Raise(mask, slot, isChosen(variables[slot]) ? Monomials.MaxExponent : 0);
        }

        if (!mask.AsSpan().ContainsAnyExcept(0ul))
        {
            return IsZero ? [] : [(One, this)];
        }

        var groups = Enumerable.Range(0, Count).GroupBy(term => term, new SameMonomial(terms, mask));
        var complement = Array.ConvertAll(mask, word => ~word);
        return [.. groups.Select(group => (Masked([group.Key], mask).Primitive(), Masked([.. group], complement)))];
    }

    /// <summary>The coefficient of each power of the variable, from the constant on.</summary>
    public Polynomial[] Coefficients(Variable variable)
    {
        var coefficients = Enumerable.Repeat(Zero, Degree(variable) + 1).ToArray();
        foreach (var (power, coefficient) in Collect(other => other == variable))
        {
            coefficients[power.Degree(variable)] = coefficient;
        }

        return coefficients;
    }

    public Polynomial Substitute(Variable variable, Polynomial value) =>
        Enumerable.Reverse(Coefficients(variable)).Aggregate((higher, coefficient) => (higher * value) + coefficient);

    public Polynomial Derivative(Variable variable) => Sum([.. Coefficients(variable).Skip(1)
        .Select((coefficient, power) => coefficient * variable.Polynomial.Pow(power) * new BigInteger(power + 1))]);

    /// <summary>With the square of each root replaced by its value.</summary>
    public Polynomial WithoutSquaredRoots()
    {
        var reduced = terms;
        var isChanged = false;
        for (var slot = variables.Length - 1; slot >= 0 && variables[slot].Square is { } square; slot--)
        {
            for (var term = 0; term < Count; term++)
            {
                var pairs = Exponent(term, slot) / 2;
                if (pairs > 0)
                {
                    reduced = isChanged ? reduced : terms.Copy();
                    isChanged = true;
                    Monomials.Raise(reduced.Monomial(term), slot, -2 * pairs);
                    reduced.Coefficients[term] *= BigInteger.Pow(square, pairs);
                }
            }
        }

        return isChanged ? Trimmed(variables, reduced.Sorted()) : this;
    }

    /// <summary>
    /// The polynomial on the line through the point of <see cref="Variable.Residue"/> on which only this variable is scaled.
    /// A factor of the polynomial is one of the slice too. One pass over the terms gives the slices for all variables.
    /// </summary>
    public uint[] Slice(Variable variable)
    {
        var slot = Array.IndexOf(variables, variable);
        if (slot < 0)
        {
            return PrimeField.Trim([Residue]);
        }

        slices ??= Slices();
        return slices[slot];
    }

    /// <summary>A quick test. If it is true, the divisor almost surely divides; if it is false, it does not.</summary>
    public bool MayBeMultipleOf(Polynomial divisor)
    {
        if (divisor.variables is not [{ IsRoot: false } variable, ..])
        {
            return true;
        }

        if (Count < 2 || !variables.Contains(variable))
        {
            return IsZero || (divisor.Count == 1 && variables.Contains(variable));
        }

        var slice = divisor.Slice(variable);
        return slice.Length == 0 || PrimeField.Divide(Slice(variable), slice).Remainder.Length == 0;
    }

    private uint[][] Slices()
    {
        var sums = Array.ConvertAll(variables, variable => new uint[Degree(variable) + 1]);
        var powers = new int[variables.Length];
        for (var term = 0; term < Count; term++)
        {
            var value = PrimeField.Of(Coefficient(term));
            var monomial = terms.Monomial(term);
            for (var slot = 0; slot < powers.Length; slot++)
            {
                powers[slot] = Monomials.Get(monomial, slot);
                value = powers[slot] == 0 ? value : PrimeField.Multiply(value, variables[slot].Residue(powers[slot]));
            }

            for (var slot = 0; slot < powers.Length; slot++)
            {
                sums[slot][powers[slot]] = PrimeField.Add(sums[slot][powers[slot]], value);
            }
        }

        return Array.ConvertAll(sums, PrimeField.Trim);
    }

    private Polynomial Masked(int[] chosen, ulong[] mask)
    {
        var exponents = new ulong[chosen.Length * terms.Words];
        for (var i = 0; i < chosen.Length; i++)
        {
            for (var word = 0; word < terms.Words; word++)
            {
                exponents[(i * terms.Words) + word] = terms.Exponents[(chosen[i] * terms.Words) + word] & mask[word];
            }
        }

        return Trimmed(
            variables, new TermList(exponents, Array.ConvertAll(chosen, Coefficient), chosen.Length, terms.Words));
    }

    /// <summary>Compares terms, given by their numbers, in the exponents that the mask keeps.</summary>
    private sealed class SameMonomial(TermList terms, ulong[] mask) : IEqualityComparer<int>
    {
        public bool Equals(int x, int y)
        {
            var differences = 0ul;
            for (var word = 0; word < mask.Length; word++)
            {
                differences |= (terms.Monomial(x)[word] ^ terms.Monomial(y)[word]) & mask[word];
            }

            return differences == 0;
        }

        public int GetHashCode(int obj)
        {
            var code = 0;
            for (var word = 0; word < mask.Length; word++)
            {
                var kept = terms.Monomial(obj)[word] & mask[word];
                code = HashCode.Combine(code, (uint)kept, (uint)(kept >> 32));
            }

            return code;
        }
    }
}
