using System.Numerics;
using FeAmGen.Algebra;

namespace FeAmGen.Processes;

/// <summary>A card's <c>values</c> with all that follows from them: what the steps put into their results.</summary>
internal sealed class SymbolValues
{
    private readonly Func<string, Expr?> definitionOf;

    /// <summary>Null for a symbol that keeps its name.</summary>
    private readonly Dictionary<string, Expr?> known;

    private readonly SortedSet<string> singular = new(StringComparer.Ordinal);

    /// <param name="given">The card's numbers by symbol.</param>
    /// <param name="definitions">The model's parameters and couplings by symbol.</param>
    public SymbolValues(IReadOnlyDictionary<string, Expr> given, IReadOnlyDictionary<string, Expr> definitions)
    {
        definitionOf = symbol => symbol == "cf" ? Casimir : definitions.GetValueOrDefault(symbol);
        known = given.ToDictionary(entry => entry.Key, Expr? (entry) => entry.Value);
        var closed = ImmutableSortedDictionary.CreateBuilder<string, Expr>(StringComparer.Ordinal);
        foreach (var symbol in given.Keys.Union(definitions.Keys).Append("cf"))
        {
            try
            {
                if (Follow(symbol) is { } value)
                {
                    closed[symbol] = value;
                }
            }
            catch (DivideByZeroException)
            {
                singular.Add(symbol);
            }
        }

        Substitution = closed.ToImmutable();
    }

    public static SymbolValues None { get; } = new(
        ImmutableDictionary<string, Expr>.Empty, ImmutableDictionary<string, Expr>.Empty);

    /// <summary><c>cf</c> in terms of <c>ca</c>.</summary>
    public static Expr Casimir => ExprParser.Parse("(ca^2-1)/(2*ca)");

    /// <summary>
    /// Each symbol that the card names, and each that is defined through one of those. It is closed: no value holds
    /// a key, so one pass in any order is enough. A symbol that depends on no value is not here, and keeps its name.
    /// </summary>
    public ImmutableSortedDictionary<string, Expr> Substitution { get; }

    /// <summary>The symbols whose definitions divide by zero at these values. They are not in the substitution.</summary>
    public IReadOnlySet<string> Singular => singular;

    /// <summary>Puts the values in, and folds what is exact: <c>conj(2)</c>, <c>sqrt(9/4)</c>.</summary>
    /// <exception cref="Diagnostics.DiagnosticException">The expression divides by zero at these values.</exception>
    public Expr Apply(Expr expr)
    {
        try
        {
            return Substitution.IsEmpty ? expr : Replace(expr, Substitution.GetValueOrDefault);
        }
        catch (DivideByZeroException)
        {
            var named = expr.Symbols().Where(Substitution.ContainsKey).Order(StringComparer.Ordinal);
            throw CardErrors.SingularValues(null, $"an expression in {string.Join(", ", named)}").ToException();
        }
    }

    private static Expr Replace(Expr expr, Func<string, Expr?> valueOf) => expr.Rewrite(part => part switch
    {
        Symbol symbol => valueOf(symbol.Name),
        Call { Arguments: [var argument] } call => Fold(call.Name, Replace(argument, valueOf)),
        _ => null,
    });

    private static Expr Fold(string function, Expr argument) => (function, argument) switch
    {
        ("conj" or "Re", _) when IsRealConstant(argument) => argument,
        ("Im", _) when IsRealConstant(argument) => Expr.Zero,
        ("abs", Number number) => number.Value.Abs(),
        ("sqrt", Number number) when ExactRoot(number.Value) is { } root => root,
        ("sin" or "tan" or "asin" or "atan" or "sinh" or "tanh", { IsZero: true }) => Expr.Zero,
        ("cos" or "cosh" or "exp", { IsZero: true }) => Expr.One,
        ("log" or "acos", Number { Value.IsOne: true }) => Expr.Zero,
        _ => Expr.Apply(function, argument),
    };

    /// <summary>Decided by the expression's form, and never by rounding.</summary>
    private static bool IsRealConstant(Expr expr) => expr switch
    {
        Number or Symbol { Name: "pi" or "sqrt2" } => true,
        Sum sum => sum.Terms.All(IsRealConstant),
        Product product => product.Factors.All(IsRealConstant),
        Power { Exponent: Number { Value.IsInteger: true } } power => IsRealConstant(power.Base),
        Call { Name: "sqrt", Arguments: [Number { Value.Sign: > 0 }] } => true,
        _ => false,
    };

    private static Rational? ExactRoot(Rational square)
    {
        if (square.Sign < 0)
        {
            return null;
        }

        var root = new Rational(FloorOfRoot(square.Numerator), FloorOfRoot(square.Denominator));
        return root * root == square ? root : null;
    }

    /// <summary>Newton's iteration, from above.</summary>
    private static BigInteger FloorOfRoot(BigInteger number)
    {
        var root = number;
        while (root * root > number)
        {
            root = (root + (number / root)) / 2;
        }

        return root;
    }

    private Expr? Follow(string symbol)
    {
        if (!known.TryGetValue(symbol, out var value))
        {
            var definition = definitionOf(symbol);
            var follows = definition is not null && definition.Symbols().Any(used => Follow(used) is not null);
            value = follows ? Replace(definition!, Follow) : null;
            known[symbol] = value;
        }

        return value;
    }
}
