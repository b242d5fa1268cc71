using System.Collections.Concurrent;
using FeAmGen.Algebra;
using FeAmGen.Formats.Exports;

namespace FeAmGen.Reduction.Contraction;

/// <summary>
/// Numbers the variables of scalars: symbols, functions, inverses of sums and colour tensors. The numbers depend on the
/// order in which threads ask, so nothing that is written may depend on them.
/// </summary>
internal sealed class Atoms
{
    public static readonly Symbol ImaginaryUnit = new("im");
    public static readonly Symbol RootOfTwo = new("sqrt2");

    private readonly Lock gate = new();
    private readonly ConcurrentDictionary<Expr, int> numbers = [];
    private readonly ConcurrentDictionary<int, (Expr Atom, string Text)> atoms = [];
    private readonly int imaginaryUnit;
    private readonly int rootOfTwo;
    private int nextLane;
    private int nextFurther = Monomial.Lanes;

    /// <summary>The atoms in <paramref name="first"/> get the numbers from 0 on.</summary>
    public Atoms(IReadOnlyList<Expr> first)
    {
        first.ToList().ForEach(atom => NumberOf(atom));
        imaginaryUnit = NumberOf(ImaginaryUnit);
        rootOfTwo = NumberOf(RootOfTwo);
    }

    public Expr this[int variable] => atoms[variable].Atom;

    public string TextOf(int variable) => atoms[variable].Text;

    public Scalar Of(Expr atom) => Scalar.OfVariable(NumberOf(atom));

    /// <summary>Uses im² = −1 and sqrt2² = 2, which multiplication does not know.</summary>
    public Scalar Simplify(Scalar scalar)
    {
        bool HasSquare(ScalarTerm term) =>
            term.Monomial[imaginaryUnit] is not (0 or 1) || term.Monomial[rootOfTwo] is not (0 or 1);
        if (!Array.Exists(scalar.Terms, HasSquare))
        {
            return scalar;
        }

        var sum = ScalarSum.Start();
        (int, int) Squares(ScalarTerm term) => (term.Monomial[imaginaryUnit] >> 1, term.Monomial[rootOfTwo] >> 1);
        foreach (var like in scalar.Terms.GroupBy(Squares))
        {
            var (minusOnes, twos) = like.Key;
            var removed = Monomial.Of(imaginaryUnit, -2 * minusOnes) * Monomial.Of(rootOfTwo, -2 * twos);
            var factor = Scalar.Of(((Rational)2).Pow(twos), removed);
            sum.Add(scalar.Part([.. like]), factor, minusOnes % 2 == 0 ? 1 : -1);
        }

        return sum.Finish();
    }

    /// <summary>The terms in the order of their text, each as its coefficient and the rest.</summary>
    public List<(Rational Coefficient, Expr Monomial)> Sorted(Scalar scalar) => [.. scalar.Terms
        .Select(term => (Coefficient: scalar.CoefficientOf(term), Monomial: ToExpr(term.Monomial)))
        .OrderBy(term => term.Monomial.ToString(), StringComparer.Ordinal)];

    public Expr ToExpr(Scalar scalar) =>
        Expr.Add([.. Sorted(Simplify(scalar)).Select(term => term.Coefficient * term.Monomial)]);

    private Expr ToExpr(Monomial monomial) => Expr.Multiply([.. monomial.Powers()
        .OrderBy(power => TextOf(power.Variable), StringComparer.Ordinal)
        .Select(power => Expr.Pow(this[power.Variable], power.Exponent))]);

    /// <summary>Colour tensors never meet large polynomials, and so leave the lanes to others.</summary>
    private int NumberOf(Expr atom)
    {
        if (numbers.TryGetValue(atom, out var number))
        {
            return number;
        }

        lock (gate)
        {
            if (!numbers.TryGetValue(atom, out number))
            {
                var getsLane = nextLane < Monomial.Lanes && !(atom is Call call && Vocabulary.IsColour(call));
                number = getsLane ? nextLane++ : nextFurther++;
                atoms[number] = (atom, atom.ToString());
                numbers[atom] = number;
            }

            return number;
        }
    }
}
