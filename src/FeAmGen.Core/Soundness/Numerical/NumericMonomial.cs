using System.Globalization;
using System.Numerics;
using FeAmGen.Algebra;
using FeAmGen.Amplitudes;
using FeAmGen.Models;

namespace FeAmGen.Soundness;

/// <summary>One monomial of a Lorentz structure as a function of the waves in its slots, in four dimensions.</summary>
internal sealed class NumericMonomial
{
    /// <summary>Each costs a factor 4. A monomial with more has no value.</summary>
    private const int MaxDummies = 5;

    private readonly ModelValues values;
    private readonly Complex coefficient;
    private readonly ImmutableArray<Expr> functions;
    private readonly int dummies;
    private readonly int momentumPower;

    /// <summary>Two vectors for a scalar product, and four for a Levi-Civita tensor.</summary>
    private readonly Operand[][] contractions;
    private readonly Chain[] chains;

    /// <summary><paramref name="particles"/> are by slot.</summary>
    public NumericMonomial(LorentzTerm term, ImmutableArray<Particle> particles, ModelValues values)
    {
        this.values = values;
        functions = term.Functions;
        dummies = Math.Min(term.Dummies, MaxDummies);
        momentumPower = term.Linear.Length;
        contractions = [.. term.Tensors.OfType<Call>().Select(call => call.Arguments.Select(Operand.Of).ToArray())];
        chains = [.. term.Chains.Where(chain => particles[chain.Row].HasSpinorIndex).Select(Chain.Of)];
        var statistics = Arrays.Parity([.. chains.SelectMany(chain => new[] { chain.Row, chain.Column })]);
        var constants = Expr.Multiply([term.Coefficient, .. term.Constants, .. term.Tensors.OfType<Symbol>()]);
        coefficient = term.Dummies > MaxDummies ? Complex.NaN : statistics * values.Of(constants);
    }

    private enum Kind
    {
        Polarisation,
        Momentum,
        SummedIndex,
    }

    /// <summary>Roughly the largest value for waves of norm 1 whose momenta have this size.</summary>
    public double Size(double energy)
    {
        var size = coefficient.Magnitude * Math.Pow(energy, momentumPower);
        foreach (var function in functions)
        {
            size *= Function(function, (_, _) => energy * energy).Magnitude;
        }

        return size;
    }

    /// <summary>Includes the sign of Fermi statistics, for fermions that stand in the order of their slots.</summary>
    public Complex Value(Wave[] slots)
    {
        var sum = Complex.Zero;
        for (var indices = 0; indices < 1 << (2 * dummies); indices++)
        {
            sum += Value(slots, indices);
        }

        return functions.IsEmpty ? coefficient * sum : coefficient * sum * Functions(slots);
    }

    /// <summary>Each summed index has two bits of <paramref name="indices"/>.</summary>
    private Complex Value(Wave[] slots, int indices)
    {
        var value = Complex.One;
        for (var dummy = 0; dummy < dummies; dummy++)
        {
            value *= Quad.Metric((indices >> (2 * dummy)) & 3);
        }

        foreach (var vectors in contractions)
        {
            var first = vectors[0].In(slots, indices);
            var second = vectors[1].In(slots, indices);
            value *= vectors.Length == 2
                ? Quad.Dot(first, second)
                : Quad.Levi(first, second, vectors[2].In(slots, indices), vectors[3].In(slots, indices));
        }

        foreach (var chain in chains)
        {
            value *= chain.Value(slots, indices);
        }

        return value;
    }

    private Complex Functions(Wave[] slots) =>
        Function(Expr.Multiply([.. functions]), (p, q) =>
            Quad.Dot(Operand.Of(p).In(slots, 0), Operand.Of(q).In(slots, 0)));

    private Complex Function(Expr function, Func<Expr, Expr, Complex> dot) => Numerics.Evaluate(function, part =>
        part is Call { Name: "SP", Arguments: [var p, var q] } ? dot(p, q) : values.Of(part));

    /// <summary>The vector that fills a hole of a <see cref="Template"/>.</summary>
    private sealed record Operand(Kind Kind, int Number, Momentum Slots)
    {
        public static Operand Of(Expr hole)
        {
            if (Template.MomentumOf(hole) is { } momentum)
            {
                return new Operand(Kind.Momentum, 0, momentum);
            }

            var number = int.Parse(((Symbol)hole).Name[2..^1], CultureInfo.InvariantCulture);
            return hole == Template.Index(number)
                ? new(Kind.Polarisation, number / 2, default)
                : new(Kind.SummedIndex, number, default);
        }

        public Quad In(Wave[] slots, int indices)
        {
            if (Kind != Kind.Momentum)
            {
                return Kind == Kind.Polarisation ? slots[Number].Spin : Quad.Units[(indices >> (2 * Number)) & 3];
            }

            var sum = default(Quad);
            for (var slot = 0; slot < slots.Length; slot++)
            {
                var share = Slots.Legs[slot];
                sum = share == 0 ? sum : sum + (share * slots[slot].Momentum);
            }

            return sum;
        }
    }

    /// <summary>A matrix is a slashed vector, or else a constant one with this name.</summary>
    private sealed record Chain(int Row, int Column, Operand?[] Slashed, string?[] Constants)
    {
        public static Chain Of(SpinorChain chain) => new(
            chain.Row,
            chain.Column,
            [.. chain.Matrices.Select(matrix => matrix is Call gamma ? Operand.Of(gamma.Arguments[0]) : null)],
            [.. chain.Matrices.Select(matrix => (matrix as Symbol)?.Name)]);

        public Complex Value(Wave[] slots, int indices)
        {
            var spinor = slots[Column].Spin;
            for (var i = Slashed.Length - 1; i >= 0; i--)
            {
                spinor = Constants[i] switch
                {
                    "PL" => Dirac.Left(spinor),
                    "PR" => Dirac.Right(spinor),
                    "GA5" => Dirac.Gamma5(spinor),
                    _ => Dirac.Slash(Slashed[i]!.In(slots, indices), spinor),
                };
            }

            return Dirac.Chain(slots[Row].Spin, spinor);
        }
    }
}
