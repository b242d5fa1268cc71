using System.Collections.Concurrent;
using FeAmGen.Algebra;
using FeAmGen.Processes;
using FeAmGen.Threading;

namespace FeAmGen.Families;

/// <summary>
/// What replaces each loop momentum and, at the same time, each leg momentum. Without a permutation of legs, <paramref name="Legs"/>
/// is empty.
/// </summary>
internal sealed record MomentumShift(ImmutableArray<Momentum> Loops, ImmutableArray<Momentum> Legs)
{
    public Denominator Apply(Denominator line) =>
        line with { Momentum = (Legs.IsEmpty ? line.Momentum : line.Momentum.ReplaceLegs(Legs.AsSpan())).ShiftLoops(Loops.AsSpan()) };
}

/// <summary>The maps between sectors that the options allow. Thread-safe.</summary>
internal sealed class ShiftRules(int loops, Kinematics kinematics, FamilyOptions options)
{
    private readonly MomentumShift identity = new(Routing.Identity(loops), []);
    private readonly ConcurrentDictionary<Sector, ImmutableArray<Sector>> permuted = [];
    private readonly ConcurrentDictionary<Sector, bool> allowed = [];
    private readonly ImmutableArray<ImmutableArray<Momentum>> legMaps =
        options is { CheckMomentumShifts: true, FindExternalMomentumShifts: true, Mode: FamilyMode.PakAlgorithm }
            ? [[], .. LegPermutations.Of(kinematics)]
            : [[]];

    public int Loops => loops;

    public Kinematics Kinematics => kinematics;

    public FamilyOptions Options => options;

    /// <summary>The sector under each allowed permutation of the legs, itself first.</summary>
    public ImmutableArray<Sector> Variants(Sector sector) => legMaps.Length == 1 ? [sector] : permuted.GetOrAdd(
        sector, _ => [sector, .. legMaps.Skip(1).Select(map => sector.Map(momentum => momentum.ReplaceLegs(map.AsSpan())))]);

    /// <summary>Whether the mode lets these lines be part of one family.</summary>
    public bool Allows(Sector lines) => options.Mode == FamilyMode.PakAlgorithm
        || allowed.GetOrAdd(lines, _ => CanonicalFamily.Holds(options.CheckMomentumShifts ? CanonicalFamily.Reroute(lines) : lines));

    /// <summary>
    /// A map of the source into the target, or null. It is the identity if that will do, and permutes legs only if it
    /// must.
    /// </summary>
    public MomentumShift? Fit(Sector source, Sector target)
    {
        Interruption.Check();
        if (source.LinesMissingIn(target) == 0 && !source.Keys.AsSpan().ContainsAnyExcept(target.Keys) && source.Lines.All(target.Lines.Contains))
        {
            return identity;
        }

        var variants = options.CheckMomentumShifts ? Variants(source) : [];
        for (var i = 0; i < variants.Length; i++)
        {
            if (variants[i].LinesMissingIn(target) == 0 && ShiftSearch.Embeddings(variants[i], target, limit: 1) is [var shift])
            {
                return new MomentumShift(shift, legMaps[i]);
            }
        }

        return null;
    }

    public IEnumerable<MomentumShift> All(Sector source, Sector target) => Variants(source).Zip(legMaps).SelectMany(
        variant => ShiftSearch.Embeddings(variant.First, target), (variant, shift) => new MomentumShift(shift, variant.Second));
}
