using FeAmGen.Algebra;
using FeAmGen.Amplitudes;
using FeAmGen.Families;
using FeAmGen.Processes;

namespace FeAmGen.Records;

/// <summary>Makes the records of families and of shifted amplitudes. Thread-safe.</summary>
internal sealed class FamilyRecords(Kinematics kinematics, int loops)
{
    private readonly MomentumPrinter printer = new(kinematics);

    /// <summary><paramref name="alsoCovered"/> are amplitudes that fit this family, but have their terms in another.</summary>
    public FamilyRecord Of(int number, Family family, List<TermRecord> terms, IEnumerable<TermRecord> alsoCovered) => new()
    {
        Number = number,
        Denominators = Print(family),
        LoopMomenta = [.. Enumerable.Range(0, loops).Select(MomentumNames.Loop)],
        ExternalMomenta = [.. kinematics.Independent.Select(leg => kinematics.Names.Legs[leg])],
        KinematicRelation = ProcessRecords.InOrder(ProcessRecords.ScalarProducts(kinematics, kinematics.Independent)),
        CoveringAmplitudes = ProcessRecords.InOrder(terms.Concat(alsoCovered).DistinctBy(term => term.Amplitude).Select(term =>
            (term.Amplitude, term.ExternalShift is null ? term.Shift : new OrderedDictionary<string, string>(term.Shift.Concat(term.ExternalShift))))),
        Terms = terms,
    };

    public TermRecord Of(FamilyTerm term, string amplitude, int number) => new()
    {
        Amplitude = amplitude,
        AmplitudeNumber = number,
        Shift = Changes(term.Shift, Momentum.OfLoop),
        ExternalShift = term.LegMap.IsEmpty ? null : Changes(term.LegMap, Momentum.OfLeg),
        Coefficient = term.Coefficient.ToString(),
        Powers = term.Powers,
    };

    public ShiftedRecord Shifted(AmplitudeRecord amplitude, ImmutableArray<FamilyTerm> terms, IReadOnlyDictionary<int, Family> families) => new()
    {
        Number = amplitude.Number,
        SignedSymmetryFactor = amplitude.SignedSymmetryFactor,
        AmpColorList = amplitude.AmpColorList,
        Terms = [.. terms.Select(term => new ShiftedTermRecord
        {
            Topology = term.Family,
            Shift = Changes(term.Shift, Momentum.OfLoop),
            ExternalShift = term.LegMap.IsEmpty ? null : Changes(term.LegMap, Momentum.OfLeg),
            Coefficient = term.Coefficient.ToString(),
            AmpLorentzList = [.. amplitude.AmpLorentzList.Select(lorentz => Shift(ExprParser.Parse(lorentz), term).ToString())],
            LoopDenList = Print(families[term.Family]),
            LoopDenXptList = term.Powers,
        })],
    };

    /// <summary>The momenta that a map changes, with their images.</summary>
    public OrderedDictionary<string, string> Changes(ImmutableArray<Momentum> images, Func<int, Momentum> original) => ProcessRecords.InOrder(
        images.Index().Where(image => image.Item != original(image.Index)).Select(image => (printer.Print(original(image.Index)), printer.Print(image.Item))));

    private List<string> Print(Family family) => [.. family.Denominators.Select(line => line.Print(kinematics.Names))];

    private Expr Shift(Expr lorentz, FamilyTerm term) => lorentz.Rewrite(part =>
    {
        var summands = (part is Sum sum ? sum.Terms : [part]).ToLookup(summand => summand is not Number && kinematics.Names.TryRead(summand) is not null);
        if (!summands[true].Any())
        {
            return null;
        }

        var momentum = kinematics.Names.TryRead(Expr.Add([.. summands[true]]))!.Value;
        momentum = term.LegMap.IsEmpty ? momentum : momentum.ReplaceLegs(term.LegMap.AsSpan());
        return Expr.Add([kinematics.Names.ToExpr(momentum.ShiftLoops(term.Shift.AsSpan())), .. summands[false]]);
    });
}
