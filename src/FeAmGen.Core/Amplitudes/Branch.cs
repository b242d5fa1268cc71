using FeAmGen.Algebra;

namespace FeAmGen.Amplitudes;

/// <summary>A chain's entries when it is read in one direction, and the sign that goes with them.</summary>
internal readonly record struct Reading(TemplateSum Entries, int Sign);

/// <summary><paramref name="Forward"/> is read from the slot <paramref name="Row"/> to the slot <paramref name="Column"/>.</summary>
internal sealed record ChainRule(int Row, int Column, Reading Forward, Reading Backward);

/// <summary>
/// The part of a Feynman rule with one colour structure and one pairing of its fermions:
/// <see cref="Coefficient"/> · i^<see cref="Phase"/> · couplings · <see cref="Outside"/> · chains.
/// </summary>
internal sealed class Branch
{
    private static readonly Symbol ImaginaryUnit = new("im");

    /// <summary>Terms with more than one chain cannot be added up inside a chain, so they must come one at a time.</summary>
    private Branch(ImmutableArray<Tensor> colour, List<LorentzTerm> terms)
    {
        var common = terms[0].Constants.ToList();
        foreach (var term in terms.Skip(1))
        {
            var own = term.Constants.ToList();
            common = common.FindAll(own.Remove);
        }

        Colour = colour;
        Coefficient = terms[0].Coefficient;
        Phase = common.Count(ImaginaryUnit.Equals);
        Couplings = [.. common.Where(factor => factor != ImaginaryUnit).Select(CouplingPower.Of)];
        Dummies = terms.Max(term => term.Dummies);
        Poles = [.. terms.SelectMany(term => term.Poles).Distinct()];
        terms = terms.ConvertAll(term => term with { Coefficient = term.Coefficient / Coefficient, Constants = Without(term.Constants, common) });
        if (terms.Count > 1 && HasMatrices(terms))
        {
            var (row, column, _) = terms[0].Chains[0];
            Outside = new TemplateSum([("", [])]);
            Chains = [new ChainRule(row, column, Read(terms), Read(terms.ConvertAll(Reverse)))];
        }
        else
        {
            Outside = Sum(terms.Select(term => term with { Chains = [] }), terms.Count == 1 ? "" : "1");
            Chains = [.. terms[0].Chains.Select(c => new ChainRule(c.Row, c.Column, Read(c, 1), Read(c.Reversed, c.ReversalSign)))];
        }
    }

    /// <summary>With slots, counted from 1, in place of UFO's legs.</summary>
    public ImmutableArray<Tensor> Colour { get; }

    public Rational Coefficient { get; }

    public int Phase { get; }

    public ImmutableArray<CouplingPower> Couplings { get; }

    public TemplateSum Outside { get; }

    public ImmutableArray<ChainRule> Chains { get; }

    public int Dummies { get; }

    public ImmutableArray<Momentum> Poles { get; }

    /// <summary>The branches of terms that share their colour structure.</summary>
    public static IEnumerable<Branch> Of(ImmutableArray<Tensor> colour, IEnumerable<LorentzTerm> terms) =>
        terms.GroupBy(term => term.Pairing).Select(LorentzTerm.Collect).Where(like => like.Count > 0)
            .SelectMany(like => like[0].Chains.Length > 1 ? like.Select(term => new Branch(colour, [term])) : [new Branch(colour, like)]);

    private static bool HasMatrices(List<LorentzTerm> terms) => terms.Exists(term => term.Chains.Any(chain => chain.Matrices.Length > 0));

    private static ImmutableArray<Expr> Without(ImmutableArray<Expr> factors, List<Expr> common) =>
        common.Aggregate(factors, (rest, factor) => rest.Remove(factor));

    private static LorentzTerm Reverse(LorentzTerm term) =>
        term with { Coefficient = term.Coefficient * term.Chains[0].ReversalSign, Chains = [term.Chains[0].Reversed] };

    private static Reading Read(List<LorentzTerm> terms)
    {
        var sign = terms[0].Coefficient.Sign;
        return new Reading(Sum(terms.Select(term => term with { Coefficient = sign * term.Coefficient }), "1"), sign);
    }

    private static Reading Read(SpinorChain chain, int sign) =>
        new(new TemplateSum([(string.Join(',', chain.Matrices), [.. chain.Matrices.SelectMany(Template.MomentaIn)])]), sign);

    private static TemplateSum Sum(IEnumerable<LorentzTerm> terms, string one) =>
        new(terms.Select(term => (term.ToExpr() is var expr && expr == Expr.One ? one : expr is Sum ? $"({expr})" : expr.ToString(), term.Linear)));
}

/// <summary>A factor of a vertex without indices or momenta. <paramref name="Base"/> is in brackets where a power needs them.</summary>
internal readonly record struct CouplingPower(string Base, int Exponent)
{
    public static CouplingPower Of(Expr factor) => factor switch
    {
        Power { Exponent: Number { Value.IsInteger: true } n } power when n.Value.Abs().Numerator < 1000 =>
            Of(power.Base) is var inner ? inner with { Exponent = inner.Exponent * (int)n.Value.Numerator } : default,
        Symbol or Call => new(factor.ToString(), 1),
        _ => new($"({factor})", 1),
    };
}
