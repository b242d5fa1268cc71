using System.Runtime.InteropServices;
using FeAmGen.Algebra;

namespace FeAmGen.Families;

/// <summary>An independent set of lines on its way to a family, with all that the search has learnt about it. Not thread-safe.</summary>
internal sealed class Draft(Sector lines, ImmutableArray<Sector> sectors, ShiftRules rules, Effort effort)
{
    /// <summary>The usual search adds at most this many lines at once; its cost grows steeply with that number.</summary>
    private const int Reach = 3;
    private const int StepsPerSearch = 30;
    private const long MaxStepsPerSearch = 200_000;

    private readonly ScalarProducts span = new ScalarProducts(rules.Loops, rules.Kinematics).With(lines.Lines.AsSpan())!;
    private readonly bool?[] covers = new bool?[sectors.Length];
    private readonly Dictionary<long, bool> isIndependent = [];

    /// <summary>By the fingerprint of the set; null for one that cannot be added.</summary>
    private readonly Dictionary<long, Extension?> extensions = [];
    private readonly Dictionary<int, Extension[]> near = [];
    private readonly Dictionary<int, Extension[]> far = [];

    public Sector Lines => lines;

    public int Room => span.Room;

    public int[] Covered => field ??= [.. Enumerable.Range(0, sectors.Length).Where(Covers)];

    private Momentum[] Spare => field ??= [.. Completion.Candidates(lines, rules.Kinematics).Where(momentum => !span.Contains(momentum))];

    public bool Covers(int sector)
    {
        effort.Steps += covers[sector] is null ? StepsPerSearch : 0;
        return covers[sector] ??= rules.Fit(sectors[sector], lines) is not null;
    }

    public Extension? Known(long fingerprint) => extensions.GetValueOrDefault(fingerprint);

    /// <summary>
    /// The sets of lines with which the draft would cover a sector that it does not. <paramref name="isFar"/> asks for just
    /// one, but of any size and also where the two have too few lines in common to fix the shift.
    /// </summary>
    public Extension[] ExtensionsFor(int sector, bool isFar)
    {
        ref var found = ref CollectionsMarshal.GetValueRefOrAddDefault(isFar ? far : near, sector, out _);
        if (found is null)
        {
            found = rules.Options.CheckMomentumShifts ? Search(sectors[sector], isFar) : Add(sectors[sector].Lines) is { } only ? [only] : [];
            Array.ForEach(found, extension => extension.Sectors.Add(sector));
        }

        return found;
    }

    private Extension[] Search(Sector sector, bool isFar)
    {
        var found = new Dictionary<long, Extension>();
        foreach (var variant in rules.Variants(sector))
        {
            var search = new ExtensionSearch(variant, this, found, isFar) { Spare = isFar ? Spare : [], MaxSteps = MaxStepsPerSearch };
            effort.Steps += StepsPerSearch + search.Run(isFar ? Room : Math.Min(Room, Reach));
        }

        return [.. found.Values];
    }

    private Extension? Add(IEnumerable<Denominator> wanted)
    {
        ImmutableArray<Denominator> added = [.. wanted.Where(line => !lines.Lines.Contains(line))];
        var fingerprint = added.Aggregate(0L, (sum, line) => sum + Fingerprint.OfMember(line));
        effort.Steps += StepsPerSearch;
        return extensions.TryGetValue(fingerprint, out var known) ? known
            : extensions[fingerprint] = span.With(added.AsSpan()) is null ? null : new Extension(added);
    }

    private sealed class ExtensionSearch(Sector source, Draft draft, Dictionary<long, Extension> found, bool wantsOne)
        : ShiftSearch(source, draft.Lines)
    {
        protected override bool CanAdd(long fingerprint, MomentumFraction momentum)
        {
            ref var answer = ref CollectionsMarshal.GetValueRefOrAddDefault(draft.isIndependent, fingerprint, out var isKnown);
            return isKnown ? answer : answer = momentum.Substitute(Images) is { } image && !draft.span.Contains(image);
        }

        protected override bool Accept(ShiftPlan end, long added)
        {
            var isHopeless = draft.extensions.TryGetValue(added, out var known) && known is null;
            if (!isHopeless && !found.ContainsKey(added) && end.Shift(Images) is { } shift
                && (known ?? draft.Add(Source.Shifted(shift))) is { } extension)
            {
                found[added] = extension;
            }

            return !wantsOne || found.Count == 0;
        }
    }
}
