using FeAmGen.Algebra;
using FeAmGen.Processes;
using FeAmGen.Threading;

namespace FeAmGen.Families;

/// <summary>
/// With Σ x D = q·M·q + 2 q·v + J, these are U = det M and F = (v·M⁻¹·v − J) U. A bubble has F = −p² x1 x2 + U Σ m² x.
/// </summary>
internal sealed record Symanzik(FeynmanPolynomial U, FeynmanPolynomial F)
{
    public FeynmanPolynomial LeePomeransky => new(U.Parameters, U.Terms.Concat(F.Terms));

    /// <summary>The lines need not come from a graph, and may be linearly dependent. They must have no width.</summary>
    public static Symanzik Of(IReadOnlyList<Denominator> lines, int loops, Kinematics kinematics)
    {
        if (lines.Any(line => line.Width != Denominator.None))
        {
            throw new ArgumentException("Symanzik polynomials need denominators of width 0.", nameof(lines));
        }

        var u = new List<FeynmanPolynomial.Term>();
        var f = new SortedDictionary<ImmutableArray<int>, LinearForm>(FeynmanPolynomial.Lexicographic);
        Visit([.. lines.Select(line => line.Momentum), default], 0, [.. new int[lines.Count]], rank: 0, minor: 1);
        return new Symanzik(new(lines.Count, u), new(lines.Count, f.Select(term => new FeynmanPolynomial.Term(term.Key, term.Value.ToExpr()))));

        // Cauchy-Binet: L lines give U their squared minor, and L + 1 lines give F the square of the momentum through that cut.
        // The extra last row holds this momentum, from the moment when a line that depends on the earlier ones is chosen.
        void Visit(Momentum[] rows, int first, ImmutableArray<int> chosen, int rank, int minor)
        {
            Interruption.Check();
            var isCut = chosen.Sum() > rank;
            if (rank == loops && isCut)
            {
                AddToF(chosen, -1 * kinematics.Dot(rows[^1], rows[^1]));
            }
            else if (rank == loops)
            {
                u.Add(new(chosen, minor * minor));
                foreach (var (i, line) in lines.Index())
                {
                    AddToF(chosen.SetItem(i, chosen[i] + 1), minor * minor * LinearForm.OfMassSquared(line.Mass));
                }
            }

            for (var i = first; i < lines.Count; i++)
            {
                if (rows[i].HasLoop)
                {
                    Momentum[] reduced = [.. rows];
                    Visit(reduced, i + 1, chosen.SetItem(i, 1), rank + 1, Routing.Eliminate(reduced.AsSpan(i + 1), rows[i], minor));
                }
                else if (!isCut)
                {
                    Visit([.. rows[..^1], rows[i]], i + 1, chosen.SetItem(i, 1), rank, minor);
                }
            }
        }

        void AddToF(ImmutableArray<int> powers, LinearForm value) =>
            f[powers] = f.GetValueOrDefault(powers, LinearForm.Zero) + value;
    }
}
