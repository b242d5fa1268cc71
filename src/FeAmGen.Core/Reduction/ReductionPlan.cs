using System.Text.Json;
using FeAmGen.Algebra;
using FeAmGen.Diagnostics;
using FeAmGen.Formats.Exports;
using FeAmGen.Processes;
using FeAmGen.Records;
using FeAmGen.Reduction.Contraction;

namespace FeAmGen.Reduction;

/// <summary>
/// What <c>Reduce</c> does with one process: its projectors, and what becomes of their results.
/// It refuses what it can foresee.
/// </summary>
internal sealed class ReductionPlan
{
    private readonly Projection projection;
    private readonly bool keepScaleless;
    private readonly ContractionOptions options;
    private readonly List<Expr> projectors;
    private readonly FormFactorBasis? formFactors;
    private readonly Mixing? mixing;

    public ReductionPlan(
        StepProcess process, IReadOnlyList<StepProcess> processes, bool keepScaleless, CancellationToken cancel)
    {
        this.keepScaleless = keepScaleless;
        projection = process.Projection!;
        var partner = Interference.PartnerOf(process, processes);
        var symbols = new ModelSymbols(process.Record, partner?.Record);
        Values = symbols.Values;
        var legs = new ExternalLegs(process, Values);
        var checker = new Projector(process.Record, legs);
        options = new ContractionOptions
        {
            Gamma5 = projection.Gamma5,
            Values = Values.Substitution,
            PolarisationSums = legs.PolarisationSums(),
        };

        LoopProduct? product = null;
        if (partner is { Record.NLoop: 0 })
        {
            projectors = [Interference.ConjugateTree(partner, symbols)];
        }
        else if (!projection.Projectors.IsEmpty)
        {
            var given = projection.Projectors.Select(checker.Prepare).ToList();
            projectors = given.ConvertAll(projector => Conjugation.WithOwnIndices(projector.Value));
            CheckReferences();
            if (given[0].Name is not null)
            {
                mixing = Mixing.Identity(given.Count);
                var named = given.ConvertAll(projector => new NamedStructure(projector.Name!, projector.Value));
                Basis = new BasisDescription(named, AreProjectors: true, named.Count, legs.References);
            }
        }
        else
        {
            Partner = partner == process ? null : partner;
            var kinematics = process.Kinematics.Kinematics;
            var overlaps = new Overlaps(kinematics, options, symbols.Conjugation, projection.Location, cancel);
            var own = projection.Structures.Select(checker.PrepareStructure).ToList();
            formFactors = new FormFactorBasis(legs, process.Amplitudes.Concat(Partner?.Amplitudes ?? []), own, overlaps);
            projectors = formFactors.Projectors;
            mixing = formFactors.Mixing;
            product = partner is null ? null : new LoopProduct(formFactors.Gram(), symbols.Definitions, symbols.Masses);
            Basis = new BasisDescription(formFactors.Structures, AreProjectors: false, own.Count, legs.References)
            {
                HasFourDimensionalStates = formFactors.HasFourDimensionalStates,
                ConjugateProcess = partner is null ? null : PathFromResults(process, partner),
            };
        }

        SumSetting =
            JsonSerializer.Serialize(new SumSetting(symbols.Replacements(), product), ReduceJson.Default.SumSetting);
        Declarations = DeclarationsOf(symbols);
    }

    /// <summary>Those of the card, and of the card that it is interfered with.</summary>
    public SymbolValues Values { get; }

    /// <summary>Null unless the diagrams' results have form factors.</summary>
    public BasisDescription? Basis { get; }

    /// <summary>The sum is the product of two loop amplitudes, and has no form factors.</summary>
    public bool IsLoopProduct => Basis?.ConjugateProcess is not null;

    /// <summary>Another process with loops, whose diagrams must be reduced in the same basis for the sum.</summary>
    public StepProcess? Partner { get; }

    /// <summary>See <see cref="SumJob.Run"/>.</summary>
    public string SumSetting { get; }

    /// <summary>The names that form factors and the sum bring.</summary>
    public FormDeclarations Declarations { get; }

    /// <summary>
    /// For this process or its <see cref="Partner"/>: the jobs' setting, and what gives each diagram's job.
    /// </summary>
    public (string Setting, Func<AmplitudeRecord, DiagramTask> Input) JobsOf(StepProcess source)
    {
        var asked = source with { Projection = projection };
        var reduction = new DiagramReduction(asked, projectors, mixing, options, keepScaleless);
        DiagramTask Input(AmplitudeRecord amplitude)
        {
            var task = reduction.Input(formFactors?.Mark(amplitude) ?? amplitude);
            return mixing is null ? task : task with { Declarations = task.Declarations.Add(Declarations) };
        }

        return (reduction.Setting, Input);
    }

    /// <summary>A warning if the card's own basis leaves a rest in the sum, or might if there is no sum.</summary>
    public Diagnostic? Incompleteness(string process, Func<byte[]>? readSum)
    {
        if (projection.Structures.IsEmpty || Basis!.Entries.Count == Basis.FromCard)
        {
            return null;
        }

        var present = readSum is null
            ? Enumerable.Range(1, Basis.Entries.Count)
            : ReducedLine.Of(readSum()).Select(line => line.Key.FormFactor).Distinct();
        var rest = present.Where(number => number > Basis.FromCard).Select(number => Basis.Entries[number - 1].Name)
            .ToList();
        return rest.Count == 0 ? null : FormFactorErrors.IncompleteBasis(projection.Location, process, rest);
    }

    /// <summary>From the folder of a step's results to the stem of another process's folders.</summary>
    private static string PathFromResults(StepProcess process, StepProcess other) =>
        Path.GetRelativePath($"{process.Output.Stem}_results", other.Output.Stem).Replace('\\', '/');

    /// <summary>A projector sums over a leg's polarisations only if it holds the leg's vector.</summary>
    private void CheckReferences()
    {
        var summed = projectors.SelectMany(ExternalLeg.PolarisedIn).ToHashSet();
        if (projection.References.FirstOrDefault(entry => !summed.Contains(entry.Leg)) is { } unused)
        {
            var reason = $"no projector holds the polarisation vector of leg {unused.Leg}. Add that, or remove the entry";
            throw FormFactorErrors.BadReference(unused.Location, reason).ToException();
        }
    }

    private FormDeclarations DeclarationsOf(ModelSymbols symbols)
    {
        var declarations = new FormDeclarations().Add(Expr.Apply("conj"));
        foreach (var part in symbols.Couplings.Values.Concat(Basis?.Entries.Select(entry => entry.Value) ?? []))
        {
            declarations.Add(FormSyntax.Translate(part));
        }

        return Basis is null ? declarations : declarations.Add(Expr.Apply(ReducedLine.Tag));
    }
}
