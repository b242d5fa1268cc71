using FeAmGen.Algebra;

namespace FeAmGen.Families;

/// <summary>A complete and linearly independent list of denominators, in loop momenta and independent legs.</summary>
internal sealed record Family(ImmutableArray<Denominator> Denominators);

/// <summary>One summand of an integrand: after the shift it is coefficient · Π denominator^power of one family.</summary>
/// <param name="Family">An index into <see cref="FamilyCover.Families"/>.</param>
/// <param name="Shift">What each loop momentum of the integrand is replaced by.</param>
/// <param name="LegMap">What each leg momentum is replaced by at the same time; empty unless legs are permuted.</param>
/// <param name="Coefficient">From partial fractions, and otherwise 1.</param>
/// <param name="Powers">By denominator of the family.</param>
internal sealed record FamilyTerm(int Family, ImmutableArray<Momentum> Shift, ImmutableArray<Momentum> LegMap, Expr Coefficient, ImmutableArray<int> Powers);

/// <summary>Families that cover a list of integrands.</summary>
/// <param name="Families">The pinned families, used or not, in their order; then the new ones.</param>
/// <param name="Terms">By integrand, terms that add up to it; a scaleless integrand has none.</param>
internal sealed record FamilyCover(ImmutableArray<Family> Families, ImmutableArray<ImmutableArray<FamilyTerm>> Terms);
