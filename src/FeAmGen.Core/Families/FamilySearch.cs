using System.Runtime.ExceptionServices;
using FeAmGen.Algebra;
using FeAmGen.Processes;
using FeAmGen.Threading;

namespace FeAmGen.Families;

/// <summary>Is told how much of a phase of the search is done. Any thread may call it.</summary>
internal delegate void FamilyProgress(string what, long done, long total);

/// <summary>Finds few complete families that cover a list of integrands.</summary>
internal static class FamilySearch
{
    /// <summary>
    /// Integrands are in loop momenta and independent legs. New families are made only for what fits no pinned one, and depend
    /// on the set of integrands alone. Each term goes to the first family that it fits, whatever the other integrands are.
    /// </summary>
    public static FamilyCover Find(
        IReadOnlyList<ImmutableArray<DenominatorPower>> integrands,
        int loops,
        Kinematics kinematics,
        FamilyOptions options,
        ImmutableArray<Family> pinned,
        ParallelOptions parallel,
        FamilyProgress? progress = null)
    {
        if (loops == 0)
        {
            return new FamilyCover(pinned, [.. integrands.Select(_ => ImmutableArray<FamilyTerm>.Empty)]);
        }

        using var scope = Interruption.By(parallel.CancellationToken);
        progress ??= Silent;
        var rules = new ShiftRules(loops, kinematics, options);
        var fractions = Map(
            integrands, parallel, integrand => Split(integrand, rules), progress, "sets of denominators split");
        var sectors = fractions.SelectMany(terms => terms, (_, term) => term.Sector)
            .Distinct().Order(Sector.LargestFirst).ToList();
        var homes = new Dictionary<Sector, (int Family, MomentumShift Shift)>();

        var homeless = Place(sectors, pinned, 0);
        var families = homeless.Count == 0 ? pinned : pinned.AddRange(NewFamilies(homeless, rules, progress));
        if (Place(homeless, families, pinned.Length) is [var lost, ..])
        {
            throw new InvalidOperationException($"No family covers {string.Join(", ", lost.Lines)}.");
        }

        return new FamilyCover(
            families, [.. fractions.Select(terms => terms.Select(term => ToTerm(term.Fraction, homes[term.Sector], families)).ToImmutableArray())]);

        List<Sector> Place(List<Sector> open, ImmutableArray<Family> targets, int first)
        {
            for (var family = first; family < targets.Length; family++)
            {
                var target = new Sector(targets[family].Denominators, loops);
                var what = $"sectors tried in family {family + 1} of {targets.Length}";
                var shifts = Map(open, parallel, sector => rules.Fit(sector, target), progress, what);
                foreach (var (sector, shift) in open.Zip(shifts).Where(fit => fit.Second is not null))
                {
                    homes[sector] = (family, shift!);
                }

                open = open.FindAll(sector => !homes.ContainsKey(sector));
            }

            return open;
        }
    }

    /// <summary>By integrand, its place in each further family in use that covers it whole.</summary>
    public static ImmutableArray<FamilyTerm>[] Recheck(
        IReadOnlyList<ImmutableArray<DenominatorPower>> integrands, FamilyCover cover, int loops,
        Kinematics kinematics, FamilyOptions options, ParallelOptions parallel, FamilyProgress? progress = null)
    {
        using var scope = Interruption.By(parallel.CancellationToken);
        var rules = new ShiftRules(loops, kinematics, options);
        var targets = cover.Terms.SelectMany(terms => terms, (_, term) => term.Family).Distinct().Order()
            .Select(family => (Family: family, Lines: new Sector(cover.Families[family].Denominators, loops))).ToList();
        return Map([.. integrands.Zip(cover.Terms)], parallel, OtherHomes, progress ?? Silent, "sets of denominators rechecked");

        ImmutableArray<FamilyTerm> OtherHomes((ImmutableArray<DenominatorPower> Integrand, ImmutableArray<FamilyTerm> Terms) known)
        {
            if (Split(known.Integrand, rules) is not [var (fraction, sector)])
            {
                return [];
            }

            return [.. targets.Where(target => target.Family != known.Terms[0].Family)
                .Select(target => (target.Family, Shift: rules.Fit(sector, target.Lines)))
                .Where(home => home.Shift is not null)
                .Select(home => ToTerm(fraction, (home.Family, home.Shift!), cover.Families))];
        }
    }

    /// <summary>
    /// Whether the family is complete and independent, and is written in these loop momenta and independent legs.
    /// </summary>
    public static bool IsValid(Family family, int loops, Kinematics kinematics) =>
        family.Denominators.All(line => line.Width == Denominator.None
            && (Routing.LoopsOf(line.Momentum) & ~Routing.AllLoops(loops)) == 0
            && Enumerable.Range(0, Momentum.MaxLegs).All(leg => line.Momentum.Legs[leg] == 0 || kinematics.Independent.Contains(leg)))
        && new ScalarProducts(loops, kinematics).With(family.Denominators.AsSpan()) is { Room: 0 };

    private static (PartialFraction Fraction, Sector Sector)[] Split(ImmutableArray<DenominatorPower> integrand, ShiftRules rules) =>
        Scalelessness.IsScaleless([.. integrand.Where(line => line.Power > 0).Select(line => line.Denominator)], rules.Loops, rules.Kinematics)
            ? []
            : [.. PartialFractions.Of(integrand, rules.Loops, rules.Kinematics)
                .Select(term => (term, new Sector(term.Denominators.Select(line => line.Denominator), rules.Loops)))];

    private static void Silent(string what, long done, long total)
    {
    }

    /// <summary>The sectors come largest first, and only those that fit no other take part in the search.</summary>
    private static List<Family> NewFamilies(List<Sector> sectors, ShiftRules rules, FamilyProgress progress)
    {
        var maximal = new List<Sector>();
        foreach (var (done, sector) in sectors.Index())
        {
            progress("sectors compared", done, sectors.Count);
            if (!maximal.Exists(larger => rules.Fit(sector, larger) is not null))
            {
                maximal.Add(sector);
            }
        }

        var merged = new Merger([.. maximal], rules).Run(progress);
        var families = new List<Family>();
        foreach (var lines in merged)
        {
            progress("families completed", families.Count, merged.Count);
            families.Add(Completion.Of(lines, rules));
        }

        return families;
    }

    private static FamilyTerm ToTerm(PartialFraction fraction, (int Family, MomentumShift Shift) home, ImmutableArray<Family> families)
    {
        var lines = families[home.Family].Denominators;
        var powers = new int[lines.Length];
        foreach (var (line, power) in fraction.Denominators)
        {
            powers[lines.IndexOf(home.Shift.Apply(line))] += power;
        }

        return new FamilyTerm(home.Family, home.Shift.Loops, home.Shift.Legs, fraction.Coefficient, [.. powers]);
    }

    private static TResult[] Map<T, TResult>(
        IReadOnlyList<T> items, ParallelOptions parallel, Func<T, TResult> map, FamilyProgress progress, string what)
    {
        var done = 0;
        var results = new TResult[items.Count];
        try
        {
            Parallel.For(0, results.Length, parallel, i =>
            {
                results[i] = map(items[i]);
                progress(what, Interlocked.Increment(ref done), results.Length);
            });
        }
        catch (AggregateException failure)
        {
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }

        return results;
    }
}
