using FeAmGen.Algebra;

namespace FeAmGen.Masters;

/// <summary>
/// A term of an identity: the seed's index of a line, times a register, times the seed with shifted indices.
/// </summary>
/// <param name="Line">Or <see cref="NoLine"/>, for a term without an index.</param>
/// <param name="Shift">Is added to the seed.</param>
/// <param name="Coefficient">A register.</param>
internal readonly record struct IdentityTerm(int Line, Indices Shift, int Coefficient)
{
    public const int NoLine = -1;
}

/// <summary>The sums that vanish for every seed of a family.</summary>
internal static class Identities
{
    /// <param name="space">Holds the family.</param>
    /// <param name="family">Gives its scalar products.</param>
    /// <param name="recorder">Takes the arithmetic.</param>
    /// <param name="dimension">The register of <c>diim</c>.</param>
    public static List<IdentityTerm[]> Of(FamilySpace space, FamilyAlgebra family, Recorder recorder, int dimension)
    {
        var loops = Enumerable.Range(0, space.Loops).Select(Momentum.OfLoop).ToList();
        var legs = space.IndependentLegs.ToList();

        // Σ over lines of index × weight × (momentum · vector) / denominator: what a derivative does to the integrand.
        IEnumerable<IdentityTerm> Derivative(Func<Momentum, int> weightOf, Momentum vector) =>
            from line in family.Lines.Index()
            let weight = weightOf(line.Item.Momentum)
            where weight != Recorder.Zero
            from term in family.Dot(line.Item.Momentum, vector)
            select new IdentityTerm(
                line.Index, term.Shift + Indices.Unit(line.Index), recorder.Shared((weight, term.Coefficient)));

        // The integral of ∂/∂loop · vector vanishes (Chetyrkin and Tkachov, Nucl. Phys. B192 (1981) 159).
        IEnumerable<IdentityTerm> ByParts(Momentum loop, Momentum vector)
        {
            var terms = Derivative(momentum => recorder.Constant(-2 * FamilyAlgebra.Share(momentum, loop)), vector);
            return loop == vector ? terms.Append(new IdentityTerm(IdentityTerm.NoLine, default, dimension)) : terms;
        }

        // A rotation in the plane of two legs changes nothing (Gehrmann and Remiddi, Nucl. Phys. B580 (2000) 485).
        IEnumerable<IdentityTerm> Rotation(Momentum a, Momentum b) =>
            Derivative(momentum => family.Record(space.Kinematics.Dot(momentum, a)), b)
                .Concat(Derivative(momentum => family.Record(space.Kinematics.Dot(momentum, -b)), a));

        IdentityTerm[] Collect(IEnumerable<IdentityTerm> terms) =>
        [
            .. terms.GroupBy(term => term with { Coefficient = Recorder.Zero }, term => (term.Coefficient, Recorder.One))
                .Select(like => like.Key with { Coefficient = recorder.Shared(like) })
                .Where(term => term.Coefficient != Recorder.Zero),
        ];

        var rotations = legs.SelectMany((_, i) => legs.Skip(i + 1), Rotation);
        return [.. rotations.Concat(loops.SelectMany(_ => loops.Concat(legs), ByParts)).Select(Collect)];
    }
}
