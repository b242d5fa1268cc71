using System.Text.Json;
using FeAmGen.Algebra;
using FeAmGen.Formats.Exports;
using FeAmGen.Records;
using FeAmGen.Reduction.Contraction;
using FeAmGen.Threading;

namespace FeAmGen.Reduction;

/// <summary>
/// Takes the diagrams of one process to scalar integrals. Thread-safe. It throws what a <see cref="Contractor"/> does.
/// </summary>
internal sealed class Reducer
{
    /// <summary>About 50 MB. Diagrams with equal numerators have equal costs, and so run one after the other.</summary>
    private const long CachedTerms = 1_000_000;
    private const int CachedFamilies = 1000;

    private readonly ReduceSetting setting;
    private readonly Contractor contractor;
    private readonly Memo<FamilyInput> families = new(CachedFamilies);
    private readonly BoundedCache<string, ReducedPart> recent = new(CachedTerms, SizeOf);

    public Reducer(ReduceSetting setting)
    {
        this.setting = setting;
        var options = new ContractionOptions
        {
            Gamma5 = setting.Gamma5,
            Values = setting.Values.ToDictionary(entry => entry.Key, entry => ExprParser.Parse(entry.Value)),
            PolarisationSums = setting.PolarisationSums.ToDictionary(sum => sum.Key, sum => ExprParser.Parse(sum.Value)),
        };
        var kinematics = RecordKinematics.Of(setting.Legs, setting.DependentMomenta, setting.ScalarProducts);
        var projectors = setting.Projectors.Select(text => ExprParser.Parse(text));
        contractor = new Contractor(kinematics, setting.Loops, [.. projectors], options);
    }

    /// <summary>Gives the diagram back, or throws what <see cref="Reduce"/> would refuse. That costs little.</summary>
    public ReduceInput Checked(ReduceInput diagram)
    {
        Plan(diagram);
        Rewritings(diagram);
        return diagram;
    }

    /// <summary>The parts of the diagram times each projector.</summary>
    public ImmutableArray<ImmutableArray<ReducedPart>> Reduce(ReduceInput diagram)
    {
        var rewritings = Rewritings(diagram);
        var denominators = JsonSerializer.Serialize(diagram.Families, ReduceJson.Default.IReadOnlyListFamilyRecord);
        ReducedPart PartOf(Numerator numerator)
        {
            var key = $"{numerator.Key}/{denominators}";
            var shared = recent.GetOrAdd(key, () => Integrals(numerator.Contract(), rewritings));
            return shared with { Factor = contractor.Reader.Atoms.ToExpr(numerator.Weight) };
        }

        return [.. Plan(diagram).Select(
            numerators => numerators.Select(PartOf).Where(part => part.Integrals.Count > 0).ToImmutableArray())];
    }

    private static long SizeOf(ReducedPart part)
    {
        const int KeySize = 100;
        return KeySize + part.Integrals.Sum(integral => (long)integral.Coefficients.Length + 2);
    }

    private List<List<Numerator>> Plan(ReduceInput diagram) => contractor.Plan(
        diagram.Colours.Zip(diagram.Lorentz, (colour, lorentz) => (ExprParser.Parse(colour), ExprParser.Parse(lorentz))));

    private List<FamilyRewriting> Rewritings(ReduceInput diagram) => [.. diagram.Families.SelectMany(
        family => family.Terms, (family, term) => new FamilyRewriting(Known(family), term, contractor.Reader))];

    /// <summary>A family remembers which of its sectors are scaleless.</summary>
    private FamilyInput Known(FamilyRecord family) =>
        families.GetOrAdd($"{family.Number}:{string.Concat(family.Denominators)}", _ => new FamilyInput(family, []));

    private ReducedPart Integrals(Scalar numerator, List<FamilyRewriting> rewritings) => IntegralTable.Of(
        setting.Loops == 0
            ? [new WeightedIntegral(0, [], numerator)]
            : rewritings.SelectMany(rewriting => rewriting.Integrals(numerator, setting.KeepScaleless)),
        contractor.Reader.Atoms);
}
