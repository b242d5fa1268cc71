using FeAmGen.Algebra;

namespace FeAmGen.Reduction;

/// <summary>
/// One summand of a diagram times a projector: <paramref name="Factor"/> · Σ integral · polynomial in the
/// <paramref name="Variables"/>.
/// </summary>
/// <param name="Factor">The symmetry factor, colour, couplings and tree propagators, in the output syntax.</param>
/// <param name="Variables">Symbols, functions and inverses of sums, in the order of their text.</param>
/// <param name="Integrals">In ascending order of family and indices. None has the coefficient 0.</param>
internal sealed record ReducedPart(Expr Factor, ImmutableArray<Expr> Variables, IReadOnlyList<IntegralTerms> Integrals);

/// <summary>A scalar integral with its polynomial, whose terms are in ascending order of their exponents.</summary>
/// <param name="Family">0 for a tree.</param>
/// <param name="Indices">The powers of the family's denominators.</param>
/// <param name="Coefficients">One for each term.</param>
/// <param name="Exponents">For each term in turn, one for each variable. They may be negative.</param>
internal sealed record IntegralTerms(int Family, int[] Indices, Rational[] Coefficients, short[] Exponents);
