using FeAmGen.Algebra;
using FeAmGen.Amplitudes;
using FeAmGen.Diagnostics;
using FeAmGen.Families;
using FeAmGen.Formats.Exports;
using FeAmGen.Processes;
using FeAmGen.Records;

namespace FeAmGen;

/// <summary>Denominators after a change of the loop momenta.</summary>
/// <param name="Denominators">In the order in which they were given.</param>
/// <param name="Shift">What each loop momentum was replaced by, all at once; one that stays is left out.</param>
public sealed record Rerouting(IReadOnlyList<string> Denominators, IReadOnlyDictionary<string, string> Shift);

/// <summary>A summand of one of the given integrals: after the shift, it is the coefficient times powers of the family's denominators.</summary>
/// <param name="Integral">Its place in the list that was given, from 0.</param>
/// <param name="Shift">What each loop momentum is replaced by, all at once; one that stays is left out.</param>
/// <param name="Coefficient">From partial fractions, and otherwise 1.</param>
/// <param name="Powers">By denominator of the family.</param>
public sealed record IntegralTerm(int Integral, IReadOnlyDictionary<string, string> Shift, string Coefficient, IReadOnlyList<int> Powers);

/// <summary>A complete and independent list of denominators, and the terms that it covers.</summary>
/// <param name="Denominators">Each as <c>Den(p,m,0)</c>.</param>
/// <param name="Terms">In the order of the integrals.</param>
public sealed record IntegralFamily(IReadOnlyList<string> Denominators, IReadOnlyList<IntegralTerm> Terms);

/// <summary>
/// The paper's operations on lists of denominators such as <c>Den(q1+k1,mt,0)</c>, which need not come from a diagram. A denominator
/// that is listed twice has the power 2. Every method throws <see cref="FeAmGenException"/> for text that it cannot read.
/// </summary>
public sealed class LoopIntegrals
{
    private readonly int loops;
    private readonly Kinematics kinematics;
    private readonly FamilyRecords records;

    /// <summary>Fixes the momenta and their scalar products.</summary>
    /// <param name="loops">The loop momenta are <c>q1</c> to this number.</param>
    /// <param name="externalMomenta">The names of the independent external momenta.</param>
    /// <param name="scalarProducts">
    /// Values such as <c>SP(k1,k2)</c> → <c>s/2</c>, each a sum of invariants and squared masses. The product of a and b that is not
    /// given is the invariant <c>sp_a_b</c>.
    /// </param>
    public LoopIntegrals(int loops, IReadOnlyList<string> externalMomenta, IReadOnlyDictionary<string, string>? scalarProducts = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(loops);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(loops, Momentum.MaxLoops);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(externalMomenta.Count, Momentum.MaxLegs);
        this.loops = loops;
        kinematics = FeAmGenException.Wrap(() => RecordKinematics.Of(externalMomenta, scalarProducts ?? new Dictionary<string, string>()));
        records = new FamilyRecords(kinematics, loops);
    }

    /// <summary>The paper's canonical form, which is the same for every routing of the loop momenta.</summary>
    public Rerouting Canonicalize(IEnumerable<string> denominators)
    {
        var lines = Read(denominators);
        var shift = new CanonicalForm(lines.Select(line => line.Momentum), loops).Shift(lines.ConvertAll(line => line.Mass));
        return new Rerouting(lines.ConvertAll(line => new MomentumShift(shift, []).Apply(line).Print(kinematics.Names)),
            records.Changes(shift, Momentum.OfLoop));
    }

    /// <summary>The Lee-Pomeransky polynomial U + F in <c>x1</c>, <c>x2</c>, …, or with <paramref name="canonical"/> in Pak's order of these.</summary>
    public string LeePomeransky(IEnumerable<string> denominators, bool canonical = false) =>
        Symanzik.Of(Read(denominators), loops, kinematics).LeePomeransky is var polynomial && canonical
            ? Pak.Canonical(polynomial).ToString()
            : polynomial.ToString();

    /// <summary>Whether the integral vanishes in dimensional regularisation, by Lee's criterion.</summary>
    public bool IsScaleless(IEnumerable<string> denominators) => Scalelessness.IsScaleless([.. Read(denominators).Distinct()], loops, kinematics);

    /// <summary>Whether the two have the same canonical polynomial. That does not promise a shift; see <see cref="FindShifts"/>.</summary>
    public bool AreEquivalent(IEnumerable<string> first, IEnumerable<string> second) => Pak.AreEquivalent(Read(first), Read(second), loops, kinematics);

    /// <summary>Whether some of the denominators of <paramref name="larger"/> are equivalent to <paramref name="smaller"/>.</summary>
    public bool Covers(IEnumerable<string> larger, IEnumerable<string> smaller) => Pak.Covers(Read(larger), Read(smaller), loops, kinematics);

    /// <summary>
    /// The substitutions that turn each denominator of <paramref name="source"/> into one of <paramref name="target"/>. With
    /// <paramref name="permuteExternal"/>, they may also permute external momenta in ways that keep all scalar products.
    /// </summary>
    public IReadOnlyList<IReadOnlyDictionary<string, string>> FindShifts(
        IEnumerable<string> source, IEnumerable<string> target, bool permuteExternal = false) =>
    [
        .. Pak.Shifts(Read(source), Read(target), loops, kinematics, permuteExternal).Select(shift =>
            new OrderedDictionary<string, string>(records.Changes(shift.Loops, Momentum.OfLoop).Concat(records.Changes(shift.Legs, Momentum.OfLeg)))),
    ];

    /// <summary>Few families that cover the integrals. A scaleless integral has no term.</summary>
    /// <param name="integrals">Each as its denominators.</param>
    /// <param name="effort">Scales the number of steps of the search.</param>
    /// <param name="cancellation">Stops the search.</param>
    public IReadOnlyList<IntegralFamily> Minimize(IEnumerable<IEnumerable<string>> integrals, int effort = 1, CancellationToken cancellation = default)
    {
        var integrands = integrals.Select(lines => Read(lines).CountBy(line => line).OrderBy(same => same.Key)
            .Select(same => new DenominatorPower(same.Key, same.Value)).ToImmutableArray()).ToList();
        var cover = FamilySearch.Find(integrands, loops, kinematics, new FamilyOptions { Effort = effort }, [], new() { CancellationToken = cancellation });
        return [.. cover.Terms.SelectMany((terms, integral) => terms.Select(term => (Integral: integral, Term: term)))
            .GroupBy(entry => entry.Term.Family).OrderBy(family => family.Key).Select(family => new IntegralFamily(
                [.. cover.Families[family.Key].Denominators.Select(line => line.Print(kinematics.Names))],
                [.. family.Select(entry => new IntegralTerm(
                    entry.Integral, records.Changes(entry.Term.Shift, Momentum.OfLoop), entry.Term.Coefficient.ToString(), entry.Term.Powers))]))];
    }

    private List<Denominator> Read(IEnumerable<string> denominators) => FeAmGenException.Wrap(() => denominators.Select(text =>
        Denominator.Parse(text, kinematics.Names) is { Width: Denominator.None, Momentum.HasLoop: true } line && Routing.LoopsOf(line.Momentum) >> loops == 0
            ? line
            : throw TextErrors.BadExpression(null, text, $"it must have the width 0, and a loop momentum up to q{loops}").ToException()).ToList());
}
