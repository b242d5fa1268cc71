using System.Numerics;

namespace FeAmGen.Algebra;

/// <summary>
/// An immutable polynomial with integer coefficients, in any number of variables. Its terms are in descending
/// lexicographic order. The square of a root such as <c>im</c> stays as it is; <see cref="RationalFunction"/> replaces it.
/// </summary>
internal sealed partial class Polynomial : IEquatable<Polynomial>, IComparable<Polynomial>
{
    private readonly Variable[] variables;
    private readonly TermList terms;
    private int hash;

    private Polynomial(Variable[] variables, TermList terms)
    {
        this.variables = variables;
        this.terms = terms;
    }

    public static Polynomial Zero { get; } = new([], new TermList([], [], 0, 0));

    public static Polynomial One { get; } = BigInteger.One;

    /// <summary>Those that occur, in order. A variable's place here is its slot.</summary>
    public ReadOnlySpan<Variable> Variables => variables;

    public int Count => terms.Count;

    public bool IsZero => Count == 0;

    public bool IsConstant => variables.Length == 0;

    public bool IsOne => IsConstant && Count == 1 && Coefficient(0).IsOne;

    /// <summary>Roots come last.</summary>
    public bool HasRoot => variables is [.., { IsRoot: true }];

    /// <summary>The greatest common divisor of the coefficients, with the sign of the leading one.</summary>
    public BigInteger Content => ContentOf(0..Count);

    public static implicit operator Polynomial(BigInteger value) =>
        value.IsZero ? Zero : new Polynomial([], new TermList([], [value], 1, 0));

    public static Polynomial operator +(Polynomial a, Polynomial b) => Sum([a, b]);

    public static Polynomial operator -(Polynomial a, Polynomial b) => a + (b * BigInteger.MinusOne);

    public static Polynomial operator *(Polynomial a, BigInteger factor) =>
        factor.IsZero ? Zero : factor.IsOne ? a : new Polynomial(a.variables, a.terms.Scaled(factor));

    public static Polynomial operator *(Polynomial a, Polynomial b)
    {
        if (a.IsZero || b.IsZero)
        {
            return Zero;
        }

        if (a.IsConstant || b.IsConstant)
        {
            return a.IsConstant ? b * a.Coefficient(0) : a * b.Coefficient(0);
        }

        var all = Union(a.variables, b.variables);
        return new Polynomial(all, a.Count < b.Count ? b.In(all).Times(a.In(all)) : a.In(all).Times(b.In(all)));
    }

    /// <summary>For <see cref="Variable.Polynomial"/>, which keeps the result.</summary>
    public static Polynomial OfVariable(Variable variable)
    {
        var terms = new TermList([0], [1], 1, 1);
        Monomials.Raise(terms.Exponents, 0, 1);
        return new Polynomial([variable], terms);
    }

    /// <summary>
    /// The sum of terms in any order. <paramref name="exponents"/> has, for one term after the other, a power of each of
    /// <paramref name="variables"/>, which are distinct and in any order.
    /// </summary>
    public static Polynomial Of(
        ReadOnlySpan<Variable> variables, ReadOnlySpan<short> exponents, BigInteger[] coefficients)
    {
        var sorted = variables.ToArray();
        Array.Sort(sorted);
        var words = Monomials.Words(sorted.Length);
        var terms = new TermList(new ulong[coefficients.Length * words], coefficients, coefficients.Length, words);
        for (var column = 0; column < variables.Length; column++)
        {
            var slot = Array.IndexOf(sorted, variables[column]);
            for (var term = 0; term < terms.Count; term++)
            {
                Monomials.Raise(terms.Monomial(term), slot, exponents[(term * variables.Length) + column]);
            }
        }

        return Trimmed(sorted, terms.Sorted());
    }

    public static Polynomial Sum(IReadOnlyList<Polynomial> summands)
    {
        if (summands.Count <= 1)
        {
            return summands.Count == 0 ? Zero : summands[0];
        }

        var all = summands.Aggregate(summands[0].variables, (known, summand) => Union(known, summand.variables));
        return Trimmed(all, TermList.Sum([.. summands.Select(summand => summand.In(all))]));
    }

    public BigInteger Coefficient(int term) => terms.Coefficients[term];

    /// <summary>The <see cref="Content"/> of some of the terms.</summary>
    public BigInteger ContentOf(Range range)
    {
        var coefficients = terms.Coefficients.AsSpan(0, Count)[range];
        var divisor = BigInteger.Zero;
        for (var term = 0; term < coefficients.Length && !divisor.IsOne; term++)
        {
            divisor = BigInteger.GreatestCommonDivisor(divisor, coefficients[term]);
        }

        return coefficients is [{ Sign: < 0 }, ..] ? -divisor : divisor;
    }

    public int Exponent(int term, int slot) => Monomials.Get(terms.Monomial(term), slot);

    public Polynomial Pow(int exponent) => exponent switch
    {
        0 => One,
        1 => this,
        _ when Count == 1 => Pow(exponent / 2) * Pow(exponent - (exponent / 2)),
        _ => Enumerable.Repeat(this, exponent).Aggregate((product, factor) => product * factor),
    };

    /// <summary>The quotient, or null unless it is a polynomial with integer coefficients.</summary>
    public Polynomial? Divide(Polynomial divisor)
    {
        if (divisor.IsZero)
        {
            throw new DivideByZeroException();
        }

        if (IsZero || divisor.IsOne)
        {
            return this;
        }

        var hasOthers = Union(variables, divisor.variables).Length > variables.Length;
        return !hasOthers && terms.Over(divisor.In(variables)) is { } quotient ? Trimmed(variables, quotient) : null;
    }

    /// <summary>Without its <see cref="Content"/>.</summary>
    public Polynomial Primitive() => IsZero ? this : Divide(Content)!;

    public bool Equals(Polynomial? other) => other is not null && CompareTo(other) == 0;

    public override bool Equals(object? obj) => Equals(obj as Polynomial);

    public override int GetHashCode()
    {
        if (hash == 0)
        {
            hash = HashCode.Combine(Count, Residue);
        }

        return hash;
    }

    /// <summary>A fixed order in which shorter polynomials come first.</summary>
    public int CompareTo(Polynomial? other)
    {
        if (ReferenceEquals(this, other))
        {
            return 0;
        }

        var order = Count.CompareTo(other!.Count);
        order = order != 0 ? order : Variables.SequenceCompareTo(other.Variables);
        order = order != 0 ? order : Monomials.Compare(terms.Exponents, 0, other.terms.Exponents, 0, Count * terms.Words);
        return order != 0
            ? order
            : terms.Coefficients.AsSpan(0, Count).SequenceCompareTo(other.terms.Coefficients.AsSpan(0, Count));
    }

    public Expr ToExpr() => Expr.Add([.. Enumerable.Range(0, Count).Select(term => Expr.Multiply([
        new Rational(Coefficient(term), 1),
        .. variables.Select((variable, slot) => Expr.Pow(variable.Atom, Exponent(term, slot)))]))]);

    public override string ToString() => ToExpr().ToString();

    /// <summary>One of the two arrays itself if it holds the other.</summary>
    private static Variable[] Union(Variable[] a, Variable[] b)
    {
        if (a.Length < b.Length)
        {
            return Union(b, a);
        }

        var found = 0;
        foreach (var variable in a)
        {
            found += found < b.Length && b[found] == variable ? 1 : 0;
        }

        return found == b.Length ? a : [.. a.Union(b).Order()];
    }

    /// <summary>Drops the variables that no term has.</summary>
    private static Polynomial Trimmed(Variable[] variables, TermList terms)
    {
        var used = new ulong[terms.Words];
        for (var word = 0; word < terms.Words; word++)
        {
            for (var i = word; i < terms.Count * terms.Words; i += terms.Words)
            {
                used[word] |= terms.Exponents[i];
            }
        }

        var slots = new int[variables.Length];
        var count = 0;
        for (var slot = 0; slot < slots.Length; slot++)
        {
            slots[slot] = Monomials.Get(used, slot) > 0 ? count++ : -1;
        }

        return count == variables.Length
            ? new Polynomial(variables, terms)
            : new Polynomial([.. variables.Where((_, slot) => slots[slot] >= 0)], Moved(terms, slots, count));
    }

    private static TermList Moved(TermList terms, int[] slots, int variables) => terms with
    {
        Exponents = Monomials.Move(terms.Exponents, terms.Count, slots, variables),
        Words = Monomials.Words(variables),
    };

    /// <summary>
    /// The terms with a slot for each of <paramref name="all"/>, which has at least their own variables.
    /// </summary>
    private TermList In(Variable[] all) => all.Length == variables.Length
        ? terms
        : Moved(terms, Array.ConvertAll(variables, variable => Array.IndexOf(all, variable)), all.Length);
}
