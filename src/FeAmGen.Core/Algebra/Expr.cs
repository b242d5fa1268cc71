using FeAmGen.Diagnostics;

namespace FeAmGen.Algebra;

/// <summary>
/// An immutable expression, equal to another of the same shape. The factories flatten and fold numbers and nothing else:
/// terms and factors keep their order, because Dirac matrices do not commute.
/// </summary>
internal abstract record Expr
{
    /// <summary>Powers of numbers are folded only while the result stays below this many bits.</summary>
    private const int MaxFoldedBits = 4096;

    public static readonly Expr Zero = new Number(0);
    public static readonly Expr One = new Number(1);
    public static readonly Expr MinusOne = new Number(-1);

    public bool IsZero => this is Number { Value.IsZero: true };

    public static implicit operator Expr(Rational value) => new Number(value);

    public static implicit operator Expr(int value) => new Number(value);

    public static Expr operator +(Expr a, Expr b) => Add(a, b);

    public static Expr operator -(Expr a) => Multiply(MinusOne, a);

    public static Expr operator -(Expr a, Expr b) => Add(a, -b);

    public static Expr operator *(Expr a, Expr b) => Multiply(a, b);

    public static Expr operator /(Expr a, Expr b) => Multiply(a, Pow(b, MinusOne));

    public static Expr Apply(string function, params ReadOnlySpan<Expr> arguments) => new Call(function, [.. arguments]);

    public static Expr Add(params ReadOnlySpan<Expr> terms)
    {
        var kept = new List<Expr>(terms.Length);
        var (constant, place) = (Rational.Zero, -1);
        foreach (var term in terms)
        {
            foreach (var part in term is Sum sum ? sum.Terms.AsSpan() : [term])
            {
                if (part is Number number)
                {
                    (constant, place) = (constant + number.Value, place < 0 ? kept.Count : place);
                }
                else
                {
                    kept.Add(part);
                }
            }
        }

        if (!constant.IsZero)
        {
            kept.Insert(place, constant);
        }

        return kept.Count switch { 0 => Zero, 1 => kept[0], _ => new Sum([.. kept]) };
    }

    public static Expr Multiply(params ReadOnlySpan<Expr> factors)
    {
        var kept = new List<Expr>(factors.Length + 1);
        var coefficient = Rational.One;
        foreach (var factor in factors)
        {
            foreach (var part in factor is Product product ? product.Factors.AsSpan() : [factor])
            {
                if (part is Number number)
                {
                    coefficient *= number.Value;
                }
                else
                {
                    kept.Add(part);
                }
            }
        }

        if (!coefficient.IsOne)
        {
            kept.Insert(0, coefficient);
        }

        return coefficient.IsZero ? Zero : kept.Count switch { 0 => One, 1 => kept[0], _ => new Product([.. kept]) };
    }

    /// <summary>Throws <see cref="DivideByZeroException"/> for a negative power of zero.</summary>
    public static Expr Pow(Expr basis, Expr exponent) => (basis, exponent) switch
    {
        (_, Number { Value.IsZero: true }) => One,
        (_, Number { Value.IsOne: true }) => basis,
        (Number { Value: var b }, Number { Value: { IsInteger: true } n })
            when n.Abs().Numerator * (b.Numerator.GetBitLength() + b.Denominator.GetBitLength()) < MaxFoldedBits => b.Pow((int)n.Numerator),
        (Number { Value.IsZero: true }, Number { Value.Sign: var sign }) => sign > 0 ? Zero : throw new DivideByZeroException(),
        (Power { Exponent: Number { Value.IsInteger: true } } inner, Number { Value.IsInteger: true }) =>
            Pow(inner.Base, inner.Exponent * exponent),
        _ => new Power(basis, exponent),
    };

    /// <summary>Replaces each outermost part for which <paramref name="rule"/> is not null; a replacement is not searched again.</summary>
    public Expr Rewrite(Func<Expr, Expr?> rule) => rule(this) ?? this switch
    {
        Sum sum => Add([.. sum.Terms.Select(term => term.Rewrite(rule))]),
        Product product => Multiply([.. product.Factors.Select(factor => factor.Rewrite(rule))]),
        Power power => Pow(power.Base.Rewrite(rule), power.Exponent.Rewrite(rule)),
        Call call => new Call(call.Name, [.. call.Arguments.Select(argument => argument.Rewrite(rule))]),
        _ => this,
    };

    public Expr Substitute(IReadOnlyDictionary<string, Expr> values) =>
        Rewrite(part => part is Symbol symbol ? values.GetValueOrDefault(symbol.Name) : null);

    /// <summary>This expression and all its parts, outermost first and from left to right.</summary>
    public IEnumerable<Expr> Parts()
    {
        var pending = new Stack<Expr>([this]);
        while (pending.TryPop(out var part))
        {
            yield return part;
            ImmutableArray<Expr> children = part switch
            {
                Sum sum => sum.Terms,
                Product product => product.Factors,
                Power power => [power.Base, power.Exponent],
                Call call => call.Arguments,
                _ => [],
            };
            for (var i = children.Length - 1; i >= 0; i--)
            {
                pending.Push(children[i]);
            }
        }
    }

    public IEnumerable<string> Symbols() => Parts().OfType<Symbol>().Select(symbol => symbol.Name).Distinct();

    public sealed override string ToString() => ExprPrinter.Default.Print(this);

    private protected static int HashOf(int seed, ImmutableArray<Expr> parts) => parts.Aggregate(seed, HashCode.Combine);
}

internal sealed record Number(Rational Value) : Expr;

internal sealed record Symbol(string Name) : Expr;

/// <summary>Stands for a part of a model that cannot be used. Printing it throws, so it is refused only where it is needed.</summary>
internal sealed record Refused(Diagnostic Reason) : Expr;

internal sealed record Power(Expr Base, Expr Exponent) : Expr;

internal sealed record Sum(ImmutableArray<Expr> Terms) : Expr
{
    public bool Equals(Sum? other) => other is not null && Terms.SequenceEqual(other.Terms);

    public override int GetHashCode() => HashOf(1, Terms);
}

/// <summary>A numerical coefficient, if any, is the first factor.</summary>
internal sealed record Product(ImmutableArray<Expr> Factors) : Expr
{
    public bool Equals(Product? other) => other is not null && Factors.SequenceEqual(other.Factors);

    public override int GetHashCode() => HashOf(2, Factors);
}

internal sealed record Call(string Name, ImmutableArray<Expr> Arguments) : Expr
{
    public bool Equals(Call? other) => other is not null && Name == other.Name && Arguments.SequenceEqual(other.Arguments);

    public override int GetHashCode() => HashOf(Name.GetHashCode(StringComparison.Ordinal), Arguments);
}
