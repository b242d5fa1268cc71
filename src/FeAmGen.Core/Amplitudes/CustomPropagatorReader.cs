using FeAmGen.Algebra;
using FeAmGen.Models;

namespace FeAmGen.Amplitudes;

/// <summary>Brings a model's own propagator, in any algebraic form, to a polynomial over a power of <c>Den</c>.</summary>
internal sealed class CustomPropagatorReader(Particle particle, RuleSource source)
{
    private const int PhaseOfI = 1;

    private static readonly Symbol Momentum = Template.Hole(Algebra.Momentum.OfLeg(0));
    private static readonly Expr MomentumSquared = Expr.Apply("SP", Momentum, Momentum);

    private readonly LorentzReader reader = new([particle, particle], [0, 1], source);

    /// <summary>One that has no such form keeps its whole fraction in the numerator, which serves in trees.</summary>
    public Propagator Read(CustomPropagator custom)
    {
        if (custom.Numerator.Parts().Concat(custom.Denominator.Parts()).OfType<Refused>().FirstOrDefault() is { } refused)
        {
            throw refused.Reason.ToException();
        }

        try
        {
            return AsWritten(custom)
                ?? OverOnePole(custom.Numerator / custom.Denominator)
                ?? Over(null, reader.Read(custom.Numerator / custom.Denominator));
        }
        catch (DivideByZeroException)
        {
            throw source.Refuse("it divides by zero");
        }
    }

    /// <summary>The momentum of leg 2 is minus that of leg 1.</summary>
    private static Expr InOneMomentum(Expr expr) => expr.Rewrite(part => part switch
    {
        Call { Name: "P" or "PSlash", Arguments: [.. var indices, var leg] } call when leg == 2 =>
            -(call with { Arguments = [.. indices, Expr.One] }),
        _ => null,
    });

    private static RationalFunction InSquare(Expr scalar) =>
        RationalFunction.Of(scalar.Rewrite(part => part == MomentumSquared ? Pole.Square : null));

    /// <summary>True for a fraction of polynomials in p², but not for a form factor such as exp(−p²).</summary>
    private static bool IsRationalInSquare(Expr factor) => InSquare(factor).Variables
        .All(variable => variable.Atom == Pole.Square || !variable.Atom.Symbols().Contains(Pole.Square.Name));

    /// <summary>Parts a term into its tensor structure and the fraction in front of that.</summary>
    private static (LorentzTerm Structure, RationalFunction Fraction) Split(LorentzTerm term)
    {
        var isRational = term.Functions.ToLookup(IsRationalInSquare);
        var isSquare = term.Tensors.ToLookup(MomentumSquared.Equals);
        var structure = term with
        {
            Coefficient = Rational.One,
            Constants = [],
            Functions = [.. isRational[false]],
            Tensors = [.. isSquare[false]],
        };
        var scalar = Expr.Multiply([term.Coefficient, .. term.Constants, .. isRational[true], .. isSquare[true]]);
        return (structure, InSquare(scalar));
    }

    /// <summary>The inverse of <see cref="Split"/>, with one term for each power of p².</summary>
    private static IEnumerable<LorentzTerm> Join(LorentzTerm structure, RationalFunction polynomial)
    {
        var square = Variable.Of(Pole.Square);
        foreach (var (monomial, coefficient) in polynomial.Collect(variable => variable == square))
        {
            var constant = (coefficient / coefficient.Scale).ToExpr();
            yield return structure with
            {
                Coefficient = coefficient.Scale,
                Constants = constant is Product product ? product.Factors : constant == Expr.One ? [] : [constant],
                Tensors = [.. structure.Tensors, .. Enumerable.Repeat(MomentumSquared, monomial.Degree(square))],
            };
        }
    }

    /// <summary>The usual case, in which the denominator is the pole alone. The numerator keeps its form.</summary>
    private Propagator? AsWritten(CustomPropagator custom)
    {
        var inverse = InSquare(reader.ReadScalar(InOneMomentum(custom.Denominator))).Pow(-1);
        if (Pole.Of([inverse]) is not { } pole || Pole.HasSquare(pole.Residue(inverse)))
        {
            return null;
        }

        var terms = reader.Read(pole.Residue(inverse).ToExpr() * custom.Numerator).ToList();
        return terms.Exists(term => term.Poles.Any()) ? null : Over(pole, terms);
    }

    /// <summary>Adds the fractions of each tensor structure first, so that poles which cancel are gone.</summary>
    private Propagator? OverOnePole(Expr propagator)
    {
        var parts = reader.Read(InOneMomentum(propagator)).Select(Split)
            .GroupBy(part => part.Structure.ToExpr())
            .Select(like => (like.First().Structure, Fraction: RationalFunction.Sum(like.Select(part => part.Fraction))))
            .ToList();
        return Pole.Of(parts.Select(part => part.Fraction)) is { } pole
            ? Over(pole, parts.SelectMany(part => Join(part.Structure, pole.Residue(part.Fraction))))
            : null;
    }

    private Propagator Over(Pole? pole, IEnumerable<LorentzTerm> terms)
    {
        var numerator = new VertexRule([.. Branch.Of([], terms)], source);
        if (pole is not { Power: > 0 })
        {
            return new Propagator(numerator, PhaseOfI, particle.Mass, particle.Width, Power: 0);
        }

        var mass = pole.Mass == particle.SignedMass ? particle.Mass : pole.Mass;
        return new Propagator(numerator, PhaseOfI, mass, pole.Width, pole.Power);
    }
}
