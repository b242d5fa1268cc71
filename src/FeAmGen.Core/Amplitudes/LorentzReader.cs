using FeAmGen.Algebra;
using FeAmGen.Models;

namespace FeAmGen.Amplitudes;

/// <summary>
/// Turns a Lorentz structure in UFO's vocabulary into terms in the output syntax, and checks its indices.
/// </summary>
/// <param name="particles">By UFO leg, counted from 0.</param>
/// <param name="slots">By UFO leg, the slot that stands for it in the terms.</param>
/// <param name="source">Named in errors.</param>
internal sealed class LorentzReader(ImmutableArray<Particle> particles, ImmutableArray<int> slots, RuleSource source)
{
    /// <summary>Spin 2 has the indices 1000 + leg and 2000 + leg.</summary>
    private const int TensorOffset = 1000;

    private static readonly Dictionary<string, int> Ranks = new()
    {
        ["Metric"] = 2,
        ["IdentityL"] = 2,
        ["P"] = 2,
        ["Epsilon"] = 4,
        ["Gamma"] = 3,
        ["PSlash"] = 3,
        ["Gamma5"] = 2,
        ["ProjM"] = 2,
        ["ProjP"] = 2,
        ["Identity"] = 2,
        ["C"] = 2,
    };

    private readonly TensorExpansion expansion = new(Ranks, source);

    public IEnumerable<LorentzTerm> Read(Expr lorentz) =>
        expansion.Expand(Prepare(lorentz)).Select(monomial => Read(monomial, isScalar: false));

    /// <summary>An expression without free indices, such as a denominator or the argument of a form factor.</summary>
    public Expr ReadScalar(Expr expr) =>
        Expr.Add([.. expansion.Expand(Prepare(expr)).Select(monomial => Read(monomial, isScalar: true).ToExpr())]);

    private Expr Prepare(Expr expr) => expr.Rewrite(part => part switch
    {
        Call { Name: "Mass", Arguments: [Number leg] } => Denominator.ScaleToExpr(particles[Leg((int)leg.Value.Numerator)].SignedMass),
        Call { Name: "Width", Arguments: [Number leg] } => Denominator.ScaleToExpr(particles[Leg((int)leg.Value.Numerator)].Width),
        Call { Name: "OverMass2", Arguments: [Number leg] } =>
            Prepare(Expr.Apply("Mass", leg)) is { IsZero: false } mass ? Expr.Pow(mass, -2) : Expr.Zero,
        Call { Name: "Sigma", Arguments: [var mu, var nu, var row, var column] } =>
            new Rational(1, 4) * new Symbol("im") * (Gammas(mu, nu, row, column) - Gammas(nu, mu, row, column)),
        _ => null,
    });

    private static Expr Gammas(Expr mu, Expr nu, Expr row, Expr column)
    {
        const int Inner = -999_999;
        return Expr.Apply("Gamma", mu, row, Inner) * Expr.Apply("Gamma", nu, Inner, column);
    }

    private int Leg(int number) =>
        number >= 1 && number <= particles.Length ? number - 1 : throw source.Refuse($"it has no leg {number}");

    private LorentzTerm Read(TensorMonomial monomial, bool isScalar)
    {
        var contraction = new LorentzContraction(source);
        foreach (var tensor in monomial.Tensors)
        {
            contraction.Add(tensor, Index, leg => Template.Hole(Momentum.OfLeg(slots[Leg(leg)])), Spinor);
        }

        var (tensors, matrices, dummies) = contraction.Finish();
        var (sign, chains) = SpinorFactor.Join(matrices, source);
        CheckIndices([.. tensors, .. matrices.Select(factor => factor.Matrix)], chains, isScalar, dummies);
        var scalar = monomial.Scalar.Rewrite(part => part switch
        {
            Power { Exponent: Number { Value: { IsInteger: true, Numerator.IsEven: true } n } } power when expansion.IsOpen(power.Base) =>
                Expr.Pow(ReadScalar(Expr.Pow(power.Base, 2)), n / 2),
            Power power when expansion.HasTensor(power) => Expr.Pow(ReadScalar(power.Base), ReadScalar(power.Exponent)),
            Call call when expansion.HasTensor(call) => new Call(call.Name, [.. call.Arguments.Select(ReadScalar)]),
            _ => null,
        });
        ImmutableArray<Expr> factors = scalar is Product product ? product.Factors : [scalar];
        return new LorentzTerm(
            factors[0] is Number number ? sign * number.Value : sign,
            [.. factors.Where(factor => factor is not Number && !Template.MomentaIn(factor).Any())],
            [.. factors.Where(factor => Template.MomentaIn(factor).Any())],
            [.. tensors],
            [.. chains.Concat(isScalar ? [] : GhostChain()).OrderBy(chain => chain.Row)],
            dummies);
    }

    /// <summary>
    /// A propagator of spin 2 may also have the indices 1 and 51 at one end, and 2 and 52 at the other.
    /// </summary>
    private Symbol Index(int label) => particles is [{ Spin: Spin.Tensor }, { Spin: Spin.Tensor }] && label is 1 or 2 or 51 or 52
        ? IndexOfLeg(label > 2 ? (2 * TensorOffset) + label - 50 : TensorOffset + label)
        : IndexOfLeg(label);

    private Symbol IndexOfLeg(int label) => (particles[Leg(label % TensorOffset)].Spin, label / TensorOffset) switch
    {
        (Spin.Vector, 0) or (Spin.Tensor, 1) => Template.Index(2 * slots[(label % TensorOffset) - 1]),
        (Spin.Tensor, 2) => Template.Index((2 * slots[(label % TensorOffset) - 1]) + 1),
        _ => throw source.Refuse($"{label} is used as a Lorentz index, which {particles[(label % TensorOffset) - 1]} does not have"),
    };

    private int Spinor(int label) => label < 0 ? label
        : particles[Leg(label)].HasSpinorIndex ? slots[label - 1] + 1
        : throw source.Refuse($"{label} is used as a spinor index, which {particles[label - 1]} does not have");

    private SpinorChain[] GhostChain() => slots.Where((_, leg) => particles[leg].Spin == Spin.Ghost).Order().ToArray() switch
    {
        [] => [],
        [var first, var second] => [new SpinorChain(first, second, [])],
        _ => throw source.Refuse("a vertex with ghosts must have exactly two"),
    };

    private void CheckIndices(List<Expr> factors, List<SpinorChain> chains, bool isScalar, int dummies)
    {
        if (isScalar && dummies > 0)
        {
            throw source.Refuse("a function or a denominator in it contracts two Levi-Civita tensors");
        }

        var used = factors.SelectMany(factor => factor.Parts()).OfType<Symbol>().ToList();
        foreach (var (leg, particle) in particles.Index())
        {
            var (slot, open) = (slots[leg], isScalar ? 0 : 1);
            if (used.Count(Template.Index(2 * slot).Equals) != (particle.Spin is Spin.Vector or Spin.Tensor ? open : 0)
                || used.Count(Template.Index((2 * slot) + 1).Equals) != (particle.Spin is Spin.Tensor ? open : 0)
                || chains.Sum(chain => (chain.Row == slot ? 1 : 0) + (chain.Column == slot ? 1 : 0)) != (particle.HasSpinorIndex ? open : 0))
            {
                throw source.Refuse($"a term of its Lorentz structure does not carry each index of leg {leg + 1} ({particle}) exactly once");
            }
        }
    }
}
