using System.Numerics;

namespace FeAmGen.Algebra;

/// <summary>An irreducible polynomial to a power other than 0.</summary>
internal readonly record struct PolynomialPower(Polynomial Base, int Exponent)
{
    public Variable? Variable => Base.Count == 1 ? Base.Variables[0] : null;
}

/// <summary>
/// An immutable fraction of polynomials in lowest terms: <see cref="Scale"/> × <see cref="Factors"/> × <see cref="Rest"/>.
/// The denominator is always kept in its irreducible factors, so cancelling takes only trial divisions, and no greatest
/// common divisor of long polynomials. Roots of integers, such as <c>im</c>, count as numbers.
/// </summary>
internal sealed partial class RationalFunction
{
    private RationalFunction(Rational scale, ImmutableArray<PolynomialPower> factors, Polynomial rest)
    {
        Scale = scale;
        Factors = factors;
        Rest = rest;
    }

    public static RationalFunction Zero { get; } = new(Rational.Zero, [], Polynomial.One);

    public static RationalFunction One { get; } = Rational.One;

    public Rational Scale { get; }

    /// <summary>
    /// In order, single variables first: the whole denominator, and what is known of the numerator's factors.
    /// </summary>
    public ImmutableArray<PolynomialPower> Factors { get; }

    /// <summary>
    /// The rest of the numerator. It is primitive, and no variable or factor of the denominator divides it.
    /// </summary>
    public Polynomial Rest { get; }

    public bool IsZero => Scale.IsZero;

    /// <summary>The value at the point of <see cref="Variable.Residue"/>.</summary>
    public uint Residue => Factors.Aggregate(
        PrimeField.Multiply(Rest.Residue, PrimeField.Of(Scale)),
        (value, factor) => PrimeField.Multiply(value, PrimeField.Pow(factor.Base.Residue, factor.Exponent)));

    public IEnumerable<Variable> Variables => Factors.Select(factor => factor.Base).Append(Rest)
        .SelectMany(polynomial => polynomial.Variables.ToArray()).Distinct();

    public static implicit operator RationalFunction(Rational value) => new(value, [], Polynomial.One);

    public static RationalFunction operator -(RationalFunction a) => new(-a.Scale, a.Factors, a.Rest);

    public static RationalFunction operator +(RationalFunction a, RationalFunction b) => Sum([a, b]);

    public static RationalFunction operator -(RationalFunction a, RationalFunction b) => Sum([a, -b]);

    public static RationalFunction operator /(RationalFunction a, RationalFunction b) => a * b.Pow(-1);

    public static RationalFunction operator *(RationalFunction a, RationalFunction b)
    {
        if (a.IsZero || b.IsZero)
        {
            return Zero;
        }

        return Of(a.Scale * b.Scale, Merge(a.Factors.AsSpan(), b.Factors.AsSpan()), a.Rest * b.Rest);
    }

    public static RationalFunction Of(Polynomial polynomial) => Of(Rational.One, [], polynomial);

    /// <summary>For parts that are known to be as <see cref="Factors"/> and <see cref="Rest"/> describe them.</summary>
    public static RationalFunction OfLowestTerms(
        Rational scale, ImmutableArray<PolynomialPower> factors, Polynomial rest) =>
        new(scale, factors, rest);

    /// <summary>Brings a product into lowest terms. The <paramref name="factors"/> are distinct and in order.</summary>
    public static RationalFunction Of(Rational scale, List<PolynomialPower> factors, Polynomial rest)
    {
        rest = rest.WithoutSquaredRoots();
        if (rest.IsZero || scale.IsZero)
        {
            return Zero;
        }

        for (var i = 0; i < factors.Count; i++)
        {
            var (divisor, exponent) = factors[i];
            for (; exponent < 0 && divisor.Count > 1 && Quotient(rest, divisor) is var (quotient, number); exponent++)
            {
                rest = quotient;
                scale /= new Rational(number, 1);
            }

            factors[i] = new PolynomialPower(divisor, exponent);
        }

        var content = rest.Content;
        if (!content.IsOne)
        {
            scale *= new Rational(content, 1);
            rest = rest.Divide(content)!;
        }

        var powers = new int[rest.Variables.Length];
        var monomial = new List<PolynomialPower>();
        for (var slot = 0; slot < powers.Length; slot++)
        {
            powers[slot] = rest.LowestPower(slot);
            if (powers[slot] > 0)
            {
                monomial.Add(new PolynomialPower(rest.Variables[slot].Polynomial, powers[slot]));
            }
        }

        return monomial.Count == 0
            ? WithSimpleRoots(scale, factors, rest)
            : WithSimpleRoots(scale, Merge([.. factors], [.. monomial]), rest.Lowered(powers));
    }

    /// <summary>Throws <see cref="DivideByZeroException"/> for a negative power of zero.</summary>
    public RationalFunction Pow(int exponent)
    {
        if (IsZero || exponent is 0 or 1)
        {
            return exponent > 0 ? this : exponent == 0 ? One : throw new DivideByZeroException();
        }

        var split = Factorised();
        var (scale, number) = exponent > 0 ? (split.Scale, split.Rest) : Reciprocal(split.Scale, split.Rest);
        var factors = split.Factors.Select(factor => factor with { Exponent = checked(factor.Exponent * exponent) });
        return Of(scale.Pow(Math.Abs(exponent)), [.. factors], number.Pow(Math.Abs(exponent)));
    }

    /// <summary>The same value, with no more in <see cref="Rest"/> than roots of integers.</summary>
    public RationalFunction Factorised()
    {
        if (Rest.IsConstant)
        {
            return this;
        }

        // A factor has one name only if its leading coefficient is rational.
        var lead = Rest.Collect(variable => !variable.IsRoot)[0].Coefficient.Primitive();
        var (scale, inverse) = Reciprocal(Rational.One, lead);
        var monic = (Rest * inverse).WithoutSquaredRoots();
        var found = Factorisation.Of(monic).CountBy(factor => factor)
            .Select(factor => new PolynomialPower(factor.Key, factor.Value)).OrderBy(factor => factor.Base);
        return Of(Scale * scale * new Rational(monic.Content, 1), Merge(Factors.AsSpan(), [.. found]), lead);
    }

    /// <summary>
    /// The same value, with each of these irreducible polynomials taken out of <see cref="Rest"/> as often as it
    /// divides.
    /// </summary>
    public RationalFunction WithFactors(IEnumerable<Polynomial> candidates)
    {
        var result = this;
        foreach (var candidate in candidates)
        {
            while (Quotient(result.Rest, candidate) is var (quotient, number))
            {
                var factors = Merge(result.Factors.AsSpan(), [new PolynomialPower(candidate, 1)]);
                result = Of(result.Scale / new Rational(number, 1), factors, quotient);
            }
        }

        return result;
    }

    public Expr ToExpr() => Expr.Multiply([
        Scale,
        .. Factors.OrderBy(factor => factor.Exponent < 0)
            .Select(factor => Expr.Pow(factor.Base.ToExpr(), factor.Exponent)),
        Rest.ToExpr()]);

    public override string ToString() => ToExpr().ToString();

    private static List<PolynomialPower> Merge(ReadOnlySpan<PolynomialPower> a, ReadOnlySpan<PolynomialPower> b)
    {
        var merged = new List<PolynomialPower>(a.Length + b.Length);
        while (!a.IsEmpty && !b.IsEmpty)
        {
            var order = a[0].Base.CompareTo(b[0].Base);
            merged.Add(order < 0 ? a[0] : order > 0 ? b[0] : a[0] with { Exponent = a[0].Exponent + b[0].Exponent });
            a = order <= 0 ? a[1..] : a;
            b = order >= 0 ? b[1..] : b;
        }

        merged.AddRange(a);
        merged.AddRange(b);
        return merged;
    }

    /// <summary>Leaves each square root among the factors with the power 1 at most.</summary>
    private static RationalFunction WithSimpleRoots(Rational scale, List<PolynomialPower> factors, Polynomial rest)
    {
        RationalFunction? radicands = null;
        for (var i = 0; i < factors.Count && factors[i].Variable is { } variable; i++)
        {
            var exponent = factors[i].Exponent;
            if (variable.Square is { } square && exponent != 1)
            {
                scale *= new Rational(square, 1).Pow(exponent >> 1);
                factors[i] = factors[i] with { Exponent = exponent & 1 };
            }
            else if (Math.Abs(exponent) > 1 && variable.Atom is Call { Name: "sqrt", Arguments: [var radicand] })
            {
                radicands = (radicands ?? One) * Of(radicand).Pow(exponent / 2);
                factors[i] = factors[i] with { Exponent = exponent % 2 };
            }
        }

        factors.RemoveAll(factor => factor.Exponent == 0);
        var result = new RationalFunction(scale, [.. factors], rest);
        return radicands is null ? result : result * radicands;
    }

    /// <summary>Null unless the divisor divides. The quotient is still to be divided by the number.</summary>
    private static (Polynomial Quotient, BigInteger Number)? Quotient(Polynomial dividend, Polynomial divisor)
    {
        if (!dividend.MayBeMultipleOf(divisor))
        {
            return null;
        }

        var (norm, conjugates) = Norm(divisor);
        var quotient = (dividend * conjugates).WithoutSquaredRoots().Divide(norm.Primitive());
        return quotient is null ? null : (quotient, norm.Content);
    }

    /// <summary>The inverse of a number that is written in roots.</summary>
    private static (Rational Scale, Polynomial Number) Reciprocal(Rational scale, Polynomial number)
    {
        var (norm, conjugates) = Norm(number);
        return (Rational.One / (scale * new Rational(norm.Content, 1)), conjugates);
    }

    /// <summary>A multiple that is free of roots, and the factor that makes it.</summary>
    private static (Polynomial Norm, Polynomial Conjugates) Norm(Polynomial polynomial)
    {
        var conjugates = Polynomial.One;
        while (polynomial.HasRoot)
        {
            var root = polynomial.Variables[^1];
            var conjugate = polynomial.Substitute(root, root.Polynomial * BigInteger.MinusOne);
            conjugates = (conjugates * conjugate).WithoutSquaredRoots();
            polynomial = (polynomial * conjugate).WithoutSquaredRoots();
        }

        return (polynomial, conjugates);
    }
}
