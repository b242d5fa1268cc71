using FeAmGen.Algebra;
using FeAmGen.Processes;

namespace FeAmGen.Families;

/// <summary>
/// Compares lists of denominators by Pak's canonical ordering of their Lee-Pomeransky polynomials. Equal polynomials mean
/// equal scalar integrals, but promise no shift: on shell, bubbles in k1 and in k2 are equal.
/// </summary>
internal static class Pak
{
    /// <summary>The orders of the parameters that make the polynomial canonical; there is one for each of its symmetries.</summary>
    public static ImmutableArray<ImmutableArray<int>> CanonicalOrderings(FeynmanPolynomial polynomial)
    {
        var radix = 1 + polynomial.Terms.SelectMany(term => term.Powers).DefaultIfEmpty().Max();
        var coefficients = Ranks([.. polynomial.Terms.Select(term => term.Coefficient.ToString())], StringComparer.Ordinal);

        // A monomial's rank stands for its row in Pak's matrix: the coefficient, then the powers of the parameters chosen so far.
        List<(ImmutableArray<int> Order, int[] Ranks)> tied = [([], coefficients)];
        for (var place = 0; place < polynomial.Parameters; place++)
        {
            var candidates = (
                from prefix in tied
                from next in Enumerable.Range(0, polynomial.Parameters).Except(prefix.Order)
                let rows = prefix.Ranks.Zip(polynomial.Terms, (rank, term) => (rank * radix) + term.Powers[next]).ToArray()
                select (Order: prefix.Order.Add(next), Rows: rows, Sorted: rows.Order().ToImmutableArray())).ToList();
            var largest = candidates.Select(candidate => candidate.Sorted).Max(FeynmanPolynomial.Lexicographic);
            tied = [.. candidates.Where(candidate => candidate.Sorted.SequenceEqual(largest))
                .Select(candidate => (candidate.Order, Ranks(candidate.Rows, Comparer<int>.Default)))];
        }

        return [.. tied.Select(candidate => candidate.Order)];
    }

    public static FeynmanPolynomial Canonical(FeynmanPolynomial polynomial) => polynomial.Of(CanonicalOrderings(polynomial)[0]);

    public static bool AreEquivalent(IReadOnlyList<Denominator> a, IReadOnlyList<Denominator> b, int loops, Kinematics kinematics) =>
        a.Distinct().Count() == b.Distinct().Count() && Covers(a, b, loops, kinematics);

    /// <summary>Whether some of the lines of <paramref name="larger"/> are equivalent to <paramref name="smaller"/>. Repeated lines count once.</summary>
    public static bool Covers(IReadOnlyList<Denominator> larger, IReadOnlyList<Denominator> smaller, int loops, Kinematics kinematics)
    {
        var whole = Symanzik.Of([.. larger.Distinct()], loops, kinematics).LeePomeransky;
        var wanted = Canonical(Symanzik.Of([.. smaller.Distinct()], loops, kinematics).LeePomeransky);
        return Subsets(whole.Parameters, wanted.Parameters).Select(whole.Of)
            .Any(part => part.Terms.Length == wanted.Terms.Length && Canonical(part) == wanted);
    }

    /// <summary>
    /// Every unimodular shift that turns each line of the source into one of the target, verified by substitution. There is
    /// none unless the source depends on all loop momenta. Those that permute legs come last.
    /// </summary>
    public static ImmutableArray<MomentumShift> Shifts(
        IReadOnlyList<Denominator> source, IReadOnlyList<Denominator> target, int loops, Kinematics kinematics, bool permuteLegs = false) =>
        [.. new ShiftRules(loops, kinematics, new FamilyOptions { FindExternalMomentumShifts = permuteLegs })
            .All(new Sector(source, loops).Map(kinematics.Reduce), new Sector(target, loops).Map(kinematics.Reduce))];

    private static int[] Ranks<T>(T[] values, IComparer<T> order)
    {
        var sorted = values.Distinct().Order(order).ToList();
        return Array.ConvertAll(values, value => sorted.BinarySearch(value, order));
    }

    private static IEnumerable<ImmutableArray<int>> Subsets(int count, int size) =>
        size == 0 ? [[]] : Enumerable.Range(0, count).SelectMany(last => Subsets(last, size - 1), (last, others) => others.Add(last));
}
