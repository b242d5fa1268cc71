using FeAmGen.Diagnostics;

namespace FeAmGen.Algebra;

/// <summary>Turns momenta into expressions and back. Loop momenta are <c>q1</c>, <c>q2</c>, …; the legs' names are given.</summary>
internal sealed class MomentumNames(ImmutableArray<string> legs)
{
    private static readonly ImmutableArray<Symbol> LoopSymbols = [.. Enumerable.Range(1, Momentum.MaxLoops).Select(i => new Symbol($"q{i}"))];

    private readonly ImmutableArray<Symbol> legSymbols = [.. legs.Select(name => new Symbol(name))];

    public static MomentumNames Generic { get; } = new([.. Enumerable.Range(1, Momentum.MaxLegs).Select(i => $"k{i}")]);

    public ImmutableArray<string> Legs { get; } = legs;

    public static string Loop(int loop) => LoopSymbols[loop].Name;

    public Expr ToExpr(Momentum momentum)
    {
        var terms = new List<Expr>();
        for (var i = 0; i < Momentum.MaxLoops; i++)
        {
            AddTerm(terms, momentum.Loops[i], LoopSymbols[i]);
        }

        for (var i = 0; i < legSymbols.Length; i++)
        {
            AddTerm(terms, momentum.Legs[i], legSymbols[i]);
        }

        return Expr.Add([.. terms]);
    }

    public string Print(Momentum momentum) => ToExpr(momentum).ToString();

    /// <summary>Null unless the expression is an integer combination of these momenta.</summary>
    public Momentum? TryRead(Expr expr) => expr switch
    {
        Number { Value.IsZero: true } => default(Momentum),
        Symbol symbol when LoopSymbols.IndexOf(symbol) is >= 0 and var loop => Momentum.OfLoop(loop),
        Symbol symbol when legSymbols.IndexOf(symbol) is >= 0 and var leg => Momentum.OfLeg(leg),
        Product { Factors: [Number { Value: { IsInteger: true } n }, var rest] } when n.Abs().Numerator < 16 => (int)n.Numerator * TryRead(rest),
        Sum sum => sum.Terms.Aggregate((Momentum?)default(Momentum), (total, term) => total + TryRead(term)),
        _ => null,
    };

    public Momentum Parse(string text, SourceLocation? location = null) => TryRead(ExprParser.Parse(text, location))
        ?? throw TextErrors.BadExpression(location, text, $"it is not a sum of q1, q2, … and {string.Join(", ", Legs)}").ToException();

    private static void AddTerm(List<Expr> terms, int coefficient, Symbol symbol)
    {
        if (coefficient != 0)
        {
            terms.Add(coefficient == 1 ? symbol : new Product([coefficient, symbol]));
        }
    }
}
