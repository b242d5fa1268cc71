using FeAmGen.Algebra;
using FeAmGen.Formats.Exports;
using FeAmGen.Processes;

namespace FeAmGen.Reduction.Contraction;

/// <summary>
/// Turns expressions without Lorentz or Dirac indices into scalars, with the kinematics and the card's values put in.
/// Thread-safe. It throws <see cref="DivideByZeroException"/> if a denominator is zero.
/// </summary>
internal sealed class ScalarReader
{
    /// <summary>Stands in place of a vector's letter for the unit matrix in <c>GA(p+m*unity)</c>.</summary>
    public const int Unity = -1;

    private static readonly Expr Casimir = ExprParser.Parse("(ca-1/ca)/2");
    private static readonly Expr[] RootsOfTwo = [Expr.Apply("sqrt", 2), Expr.Pow(2, new Rational(1, 2))];

    private readonly IReadOnlyDictionary<string, Expr> values;
    private readonly Scalar[,] products;

    public ScalarReader(Kinematics kinematics, int loops, IReadOnlyDictionary<string, Expr> values)
    {
        this.values = values;
        Basis = new VectorBasis(kinematics, loops);
        Atoms = new Atoms([.. Basis.LoopProducts.Select(pair => Expr.Apply("SP", Basis[pair.Left], Basis[pair.Right]))]);
        Dimension = Read(new Symbol("diim"));
        products = new Scalar[Basis.Count, Basis.Count];
        for (var i = 0; i < Basis.Count; i++)
        {
            for (var j = i; j < Basis.Count; j++)
            {
                products[i, j] = i < loops
                    ? Scalar.OfVariable(Basis.LoopProducts.IndexOf((i, j)))
                    : Read(kinematics.Dot(Basis.Momenta[i], Basis.Momenta[j]).ToExpr());
                products[j, i] = products[i, j];
            }
        }
    }

    public VectorBasis Basis { get; }

    /// <summary>Its first variables are the <see cref="VectorBasis.LoopProducts"/>.</summary>
    public Atoms Atoms { get; }

    public Scalar Dimension { get; }

    public static bool HasLoopMomentum(Expr expr) =>
        expr.Parts().Any(part => part is Symbol { Name: ['q', ..] name } && Vocabulary.LoopMomentum.IsMatch(name));

    /// <summary>The scalar product of two vectors of the basis.</summary>
    public Scalar Dot(int left, int right) => products[left, right];

    public Scalar Dot(Expr left, Expr right) => Scalar.Add(
        Components(left).SelectMany(_ => Components(right), (a, b) => a.Factor * b.Factor * Dot(a.Letter, b.Letter)));

    public Scalar Read(Expr expr) => expr switch
    {
        Number number => number.Value,
        Symbol symbol => Definition(symbol) is { } value ? Read(value) : ReadSymbol(symbol),
        Sum sum => Scalar.Add(sum.Terms.Select(Read)),
        Product product => Scalar.Multiply(product.Factors.Select(Read)),
        Power power when SmallExponent(power) is { } n => (n < 0 ? Invert(power.Base) : Read(power.Base)).Pow(Math.Abs(n)),
        Call { Name: "SP", Arguments: [var p, var q] } => Dot(p, q),
        Call { Name: "Den" } propagator => ReadPropagator(propagator),
        Call call when Vocabulary.IsColour(call) => Atoms.Of(call),
        _ => ReadFunction(expr),
    };

    /// <summary>A sum of momenta with scalar factors, in the basis. A vector may come more than once.</summary>
    public List<(int Letter, Scalar Factor)> Components(Expr momentum, bool mayHoldUnity = false)
    {
        switch (momentum)
        {
            case Number { Value.IsZero: true }:
                return [];
            case Symbol { Name: "unity" } when mayHoldUnity:
                return [(Unity, Scalar.One)];
            case Symbol symbol when Basis.Components(symbol) is { } components:
                return components;
            case Sum sum:
                return [.. sum.Terms.SelectMany(term => Components(term, mayHoldUnity))];
            case Product product when product.Factors.Where(IsVector).ToList() is [var vector]:
                var scale = Scalar.Multiply(product.Factors.Remove(vector).Select(Read));
                return Components(vector, mayHoldUnity).ConvertAll(part => (part.Letter, part.Factor * scale));
            default:
                throw new ContractionException($"{momentum} stands where a momentum must");
        }
    }

    /// <summary>A monomial is inverted as it is. A sum becomes an atom, once its common factor is taken out.</summary>
    public Scalar Invert(Scalar scalar)
    {
        scalar = Atoms.Simplify(scalar);
        if (scalar.IsZero)
        {
            throw new DivideByZeroException();
        }

        var powers = Array.ConvertAll(scalar.Terms, term => term.Monomial.Powers().ToDictionary());
        var inverse = Scalar.Multiply(powers.SelectMany(own => own.Keys).Distinct()
            .Select(variable => Scalar.OfVariable(variable, -powers.Min(own => own.GetValueOrDefault(variable)))));
        var leading = Atoms.Sorted(scalar * inverse)[0].Coefficient;
        inverse *= Rational.One / leading;
        return scalar.Terms.Length == 1 ? inverse : inverse * Atoms.Of(Expr.Pow(Atoms.ToExpr(scalar * inverse), -1));
    }

    /// <summary>Also finds a zero that only a common denominator shows.</summary>
    public bool Vanishes(Scalar scalar)
    {
        var variables = scalar.Terms.SelectMany(term => term.Monomial.Powers(), (_, power) => power.Variable).Distinct();
        var cleared = scalar;
        foreach (var variable in variables)
        {
            if (!cleared.IsZero && Atoms[variable] is Power { Base: Sum sum } power && power.Exponent == Expr.MinusOne)
            {
                var fraction = cleared;
                var highest = fraction.Terms.Max(term => term.Monomial[variable]);
                cleared = Scalar.Add(fraction.Terms.GroupBy(term => term.Monomial[variable]).Select(like =>
                    fraction.Part([.. like]) * Scalar.OfVariable(variable, -like.Key) * Read(sum).Pow(highest - like.Key)));
            }
        }

        return Atoms.Simplify(cleared).IsZero;
    }

    private static int? SmallExponent(Power power) =>
        power.Exponent is Number { Value: { IsInteger: true } n } && n.Abs().Numerator <= Monomial.MaxExponent / 2
            ? (int)n.Numerator
            : null;

    private static bool IsVector(Expr expr) => expr switch
    {
        Symbol symbol => symbol.Name == "unity" || Vocabulary.Momentum.IsMatch(symbol.Name),
        Sum sum => sum.Terms.Any(IsVector),
        Product product => product.Factors.Any(IsVector),
        _ => false,
    };

    private Expr? Definition(Symbol symbol) => symbol.Name == "cf" ? Casimir : values.GetValueOrDefault(symbol.Name);

    private Scalar ReadSymbol(Symbol symbol) => IsVector(symbol) || Vocabulary.IsMatrix(symbol)
        ? throw new ContractionException($"{symbol} stands where a scalar must")
        : Atoms.Of(symbol);

    /// <summary>The factors of a denominator stay apart.</summary>
    private Scalar Invert(Expr expr) => expr switch
    {
        _ when HasLoopMomentum(expr) => throw new ContractionException($"a loop momentum is in its denominator {expr}"),
        Product product => Scalar.Multiply(product.Factors.Select(Invert)),
        Power power when SmallExponent(power) is { } n => Read(Expr.Pow(power.Base, -n)),
        Symbol symbol when Definition(symbol) is { } value => Invert(value),
        _ => Invert(Read(expr)),
    };

    private Scalar ReadPropagator(Call propagator)
    {
        if (propagator.Arguments is not [var p, var mass, var width] || HasLoopMomentum(propagator))
        {
            throw new ContractionException($"its numerator holds the propagator {propagator}");
        }

        var inverse = Dot(p, p) - Read(mass * mass) + Read(Atoms.ImaginaryUnit * mass * width);
        return inverse.IsZero
            ? throw new ContractionException($"its propagator {propagator} is on shell")
            : Invert(inverse);
    }

    /// <summary>A function, or a power that is not a small integer, is an atom. Its arguments are evaluated.</summary>
    private Scalar ReadFunction(Expr function)
    {
        var name = function is Call named ? named.Name : "a power";
        if (HasLoopMomentum(function))
        {
            throw new ContractionException($"a loop momentum is an argument of {name}");
        }

        if (name == "GA")
        {
            throw new ContractionException($"{function} stands outside a FermionChain or a Trace");
        }

        Expr Evaluate(Expr argument) => Atoms.ToExpr(Read(argument));
        var evaluated = function switch
        {
            Call call => call with { Arguments = [.. call.Arguments.Select(Evaluate)] },
            Power power => Expr.Pow(Evaluate(power.Base), Evaluate(power.Exponent)),
            _ => function,
        };
        return evaluated switch
        {
            Call { Name: "conj" or "Re", Arguments: [Number real] } => real.Value,
            Call { Name: "Im", Arguments: [Number] } => Scalar.Zero,
            _ when RootsOfTwo.Contains(evaluated) => Atoms.Of(Atoms.RootOfTwo),
            Call => Atoms.Of(evaluated),
            Power power when SmallExponent(power) is null => Atoms.Of(evaluated),
            _ => Read(evaluated),
        };
    }
}
