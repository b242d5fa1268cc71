using FeAmGen.Algebra;
using FeAmGen.Processes;

namespace FeAmGen.Reduction.Contraction;

/// <summary>The loop momenta and then the independent legs. A vector's place in this list is its letter.</summary>
internal sealed class VectorBasis
{
    private readonly Dictionary<string, List<(int Letter, Scalar Factor)>> components = [];

    public VectorBasis(Kinematics kinematics, int loops)
    {
        Kinematics = kinematics;
        Loops = loops;
        var loopMomenta = Enumerable.Range(0, loops).Select(Momentum.OfLoop).ToList();
        Momenta = [.. loopMomenta, .. kinematics.Independent.Select(Momentum.OfLeg)];
        LoopProducts = [.. Enumerable.Range(0, loops).SelectMany(i => Enumerable.Range(i, Count - i), (i, j) => (i, j))];
        foreach (var momentum in loopMomenta.Concat(kinematics.Names.Legs.Select((_, leg) => Momentum.OfLeg(leg))))
        {
            var reduced = kinematics.Reduce(momentum);
            var coefficients = Enumerable.Range(0, loops).Select(loop => reduced.Loops[loop])
                .Concat(kinematics.Independent.Select(leg => reduced.Legs[leg]));
            components[kinematics.Names.Print(momentum)] = [.. coefficients.Index()
                .Where(entry => entry.Item != 0)
                .Select(entry => (entry.Index, (Scalar)(Rational)entry.Item))];
        }
    }

    public Kinematics Kinematics { get; }

    public int Loops { get; }

    public ImmutableArray<Momentum> Momenta { get; }

    public int Count => Momenta.Length;

    /// <summary>The letters of each scalar product that holds a loop momentum.</summary>
    public ImmutableArray<(int Left, int Right)> LoopProducts { get; }

    public Expr this[int letter] => Kinematics.Names.ToExpr(Momenta[letter]);

    /// <summary>Null unless the symbol is a loop momentum or a leg. The list must not be changed.</summary>
    public List<(int Letter, Scalar Factor)>? Components(Symbol momentum) => components.GetValueOrDefault(momentum.Name);
}
