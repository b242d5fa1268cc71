using System.Runtime.InteropServices;
using FeAmGen.Algebra;

namespace FeAmGen.Families;

/// <summary>Lines that can be added to a draft together. Equal sets are one object.</summary>
internal sealed class Extension(ImmutableArray<Denominator> lines)
{
    public ImmutableArray<Denominator> Lines => lines;
}

/// <summary>An independent set of lines on its way to a family, with all that the search has learnt about it. Not thread-safe.</summary>
internal sealed class Draft(Sector lines, ImmutableArray<Sector> sectors, ShiftRules rules, StepCounter counter)
{
    /// <summary>The usual search adds at most this many lines at once; its cost grows steeply with that number.</summary>
    private const int Reach = 3;
    private const long MaxStepsPerSector = 200_000;

    private readonly ScalarProducts span = new ScalarProducts(rules.Loops, rules.Kinematics).With(lines.Lines.AsSpan())!;
    private readonly bool?[] covers = new bool?[sectors.Length];
    private readonly Dictionary<long, bool> isIndependent = [];
    private readonly Dictionary<long, Extension?> extensions = [];
    private readonly Dictionary<(int Sector, bool IsFar), List<Extension>> bySector = [];

    public Sector Lines => lines;

    public int Room => span.Room;

    public bool Covers(int sector)
    {
        if (covers[sector] is null)
        {
            counter.Steps += StepCounter.PerFit;
            covers[sector] = rules.Fit(sectors[sector], lines) is not null;
        }

        return covers[sector] is true;
    }

    /// <summary>
    /// The sets of lines with which the draft would cover a sector. <paramref name="isFar"/> asks for just one, but of any
    /// size and also where the two have too few lines in common to fix the shift.
    /// </summary>
    public List<Extension> ExtensionsFor(int sector, bool isFar)
    {
        if (!bySector.TryGetValue((sector, isFar), out var found))
        {
            found = bySector[(sector, isFar)] = rules.Options.CheckMomentumShifts
                ? [.. rules.Variants(sectors[sector]).SelectMany(variant => Search(variant, isFar)).Distinct()]
                : Add(sectors[sector].Lines) is { } unshifted ? [unshifted] : [];
        }

        return found;
    }

    /// <summary>The known extensions that are part of this one, itself included.</summary>
    public IEnumerable<Extension> PartsOf(Extension extension)
    {
        if (extension.Lines.Length > Reach)
        {
            return [extension];
        }

        List<long> keys = [0];
        foreach (var line in extension.Lines)
        {
            keys.AddRange(keys.ConvertAll(key => key + KeyOf(line)));
        }

        return keys.Select(extensions.GetValueOrDefault).OfType<Extension>();
    }

    private static long KeyOf(Denominator line) => Fingerprint.Mix(Fingerprint.OfLine(Fingerprint.Of(line.Momentum), Fingerprint.OfMass(line)));

    private List<Extension> Search(Sector sector, bool isFar)
    {
        ImmutableArray<Momentum> spare = isFar ? [.. Completion.Candidates(lines, rules.Kinematics).Where(p => !span.Contains(p))] : [];
        var search = new ExtensionSearch(sector, this, spare, isFar ? 1 : int.MaxValue, isFar ? Room : Math.Min(Room, Reach));
        counter.Steps += search.Steps + StepCounter.PerFit;
        return search.Found;
    }

    private Extension? Add(IEnumerable<Denominator> wanted)
    {
        ImmutableArray<Denominator> added = [.. wanted.Where(line => !lines.Lines.Contains(line)).Order()];
        ref var extension = ref CollectionsMarshal.GetValueRefOrAddDefault(extensions, added.Aggregate(0L, (key, line) => key + KeyOf(line)), out var isKnown);
        return isKnown ? extension : extension = span.With(added.AsSpan()) is null ? null : new Extension(added);
    }

    private sealed class ExtensionSearch : ShiftSearch
    {
        private readonly Draft draft;
        private readonly int limit;
        private readonly HashSet<long> seen = [];

        public ExtensionSearch(Sector source, Draft draft, ImmutableArray<Momentum> spare, int limit, int room)
            : base(source, draft.Lines)
        {
            (this.draft, this.limit, Spare, MaxSteps) = (draft, limit, spare, MaxStepsPerSector);
            Run(room);
        }

        public List<Extension> Found { get; } = [];

        protected override bool CanAdd(long fingerprint, MomentumFraction momentum)
        {
            ref var answer = ref CollectionsMarshal.GetValueRefOrAddDefault(draft.isIndependent, fingerprint, out var isKnown);
            return isKnown ? answer : answer = momentum.Substitute(Images) is { } image && !draft.span.Contains(image);
        }

        protected override bool Accept(ShiftPlan end, long added)
        {
            var isKnown = draft.extensions.TryGetValue(added, out var extension);
            if ((!isKnown || (extension is not null && !seen.Contains(added))) && end.Shift(Images) is { } shift
                && (extension ?? draft.Add(Source.Lines.Select(line => line with { Momentum = line.Momentum.ShiftLoops(shift) }))) is { } found)
            {
                seen.Add(added);
                Found.Add(found);
            }

            return Found.Count < limit;
        }
    }
}

/// <summary>The work of a search, counted in images tried, so that its result never depends on the machine.</summary>
internal sealed class StepCounter
{
    /// <summary>What a test for covering is charged; about its average.</summary>
    public const int PerFit = 100;

    public long Steps { get; set; }
}
