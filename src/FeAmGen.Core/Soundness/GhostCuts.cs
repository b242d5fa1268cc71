using System.Numerics;
using FeAmGen.Models;

namespace FeAmGen.Soundness;

/// <summary>
/// Tests ghosts by what they are for. When a loop of two vectors is cut, the product of the two trees must be the same
/// with −g, Goldstone bosons and ghosts on the cut lines as with the physical polarisations alone. All fields of one
/// mass and colour are summed, so no ghost has to be matched with its vector, and the model's conventions for them drop
/// out.
/// </summary>
internal sealed class GhostCuts(NumericTheory theory, Lazy<EffectiveOrders> effective)
{
    /// <summary>
    /// The tree of the outgoing <paramref name="outer"/> legs and the two vectors, times its mirror image.
    /// </summary>
    public Trial Of(ImmutableArray<Particle> outer, Particle first, Particle second, TreeRules rules)
    {
        ImmutableArray<Particle> legs = [.. outer, first, second];
        var balance = Cut(legs, rules);
        if (balance.Fails && balance.Vertices.Any(effective.Value.IsEffective))
        {
            // The product of two trees is of second order, so only the renormalisable part can be asked for.
            Predicate<Interaction> isKept = vertex => rules.HasVertex(vertex) && !effective.Value.IsEffective(vertex);
            balance = Cut(legs, rules with { HasVertex = isKept });
        }

        return new Trial(Identity.Cut, legs, theory.IsMassive(first) ? first : second, balance);
    }

    public bool AreAlike(Particle a, Particle b) =>
        a.Colour == b.Colour && ModelValues.AreSame(theory.Mass(a).Magnitude, theory.Mass(b).Magnitude);

    private Balance Cut(ImmutableArray<Particle> legs, TreeRules rules)
    {
        var dice = new Dice();
        var momenta = dice.OnShell([.. legs.Select(theory.Mass)], theory.Energy(legs));
        var outer = legs[..^2];
        Wave[][] left = [.. outer.Select((leg, i) => Outer(leg, momenta[i]))];
        Wave[][] right = [.. outer.Select((leg, i) => Outer(theory.Theory.Anti(leg), -momenta[i]))];
        var firstFields = FieldsLike(legs[^2], momenta[^2], dice);
        var secondFields = FieldsLike(legs[^1], momenta[^1], dice);
        var terms = new List<Tree>();
        foreach (var (first, second) in firstFields.SelectMany(_ => secondFields, (first, second) => (first, second)))
        {
            if (Amplitude(left, first[0].Left, second[0].Left).Vertices.Count == 0)
            {
                continue;
            }

            var loopSign = first[0].Left.Particle.Spin == Spin.Ghost ? -1 : 1;
            foreach (var (a, b) in first.SelectMany(_ => second, (a, b) => (a, b)))
            {
                var mirror = Amplitude(right, a.Right, b.Right);
                terms.Add(Product(loopSign, Amplitude(left, a.Left, b.Left), mirror));
                if (a.Physical is not null && b.Physical is not null)
                {
                    terms.Add(Product(-1, Amplitude(left, a.Physical, b.Physical), mirror));
                }
            }
        }

        return new Balance(terms);

        Wave[] Outer(Particle leg, Quad momentum) => [dice.Physical(leg, momentum, theory.Mass(leg))];

        Tree Amplitude(Wave[][] others, Wave a, Wave b)
        {
            var trees = TreeSum.Of(theory, rules, [.. others, [a], [b]]);
            var sum = trees.Aggregate(Complex.Zero, (total, tree) => total + tree.Value);
            var size = trees.Select(tree => tree.Size).DefaultIfEmpty().Max();
            return new Tree(sum, size, [.. trees.SelectMany(tree => tree.Vertices)]);
        }
    }

    private static Tree Product(int sign, Tree left, Tree right)
    {
        var size = (left.Size * right.Value.Magnitude) + (left.Value.Magnitude * right.Size);
        return new Tree(sign * left.Value * right.Value, size, [.. left.Vertices, .. right.Vertices]);
    }

    /// <summary>The states of each field that can take the vector's place on a cut line.</summary>
    private List<State[]> FieldsLike(Particle vector, Quad momentum, Dice dice)
    {
        var leftColour = dice.Colour(vector);
        var rightColour = dice.Colour(vector);
        var reference = dice.AnyQuad();
        var fields = theory.Theory.Particles.Where(field => AreAlike(field, vector)
            && (field.Spin is Spin.Vector or Spin.Ghost || theory.Goldstones.IsGoldstone(field)));
        return [.. fields.Select(StatesOf)];

        State[] StatesOf(Particle field)
        {
            var left = new Wave(field, momentum, Wave.Scalar(1), leftColour);
            var right = new Wave(theory.Theory.Anti(field), -momentum, Wave.Scalar(1), rightColour);
            if (field.Spin != Spin.Vector)
            {
                return [new State(left, right, null)];
            }

            return [.. Quad.Units.Select((unit, index) => new State(
                left with { Spin = unit },
                right with { Spin = -Quad.Metric(index) * unit },
                left with { Spin = PhysicalPart(left with { Spin = unit }, reference) }))];
        }
    }

    /// <summary>The projection with which the sum over states is the sum over physical polarisations.</summary>
    private Quad PhysicalPart(Wave wave, Quad reference)
    {
        var k = wave.Momentum;
        var along = Quad.Dot(k, wave.Spin);
        if (theory.IsMassive(wave.Particle))
        {
            return wave.Spin - (along / Quad.Dot(k, k) * k);
        }

        var transverse = wave.Spin - (along / Quad.Dot(k, reference) * reference);
        return transverse - (Quad.Dot(reference, transverse) / Quad.Dot(k, reference) * k);
    }

    /// <summary>
    /// The sum of <paramref name="Left"/> ⊗ <paramref name="Right"/> over a field's states is its numerator in Feynman
    /// gauge.
    /// </summary>
    private sealed record State(Wave Left, Wave Right, Wave? Physical);
}
