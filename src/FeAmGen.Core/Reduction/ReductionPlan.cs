using System.Text.Json;
using FeAmGen.Algebra;
using FeAmGen.Diagnostics;
using FeAmGen.Formats.Exports;
using FeAmGen.Processes;
using FeAmGen.Records;
using FeAmGen.Reduction.Contraction;

namespace FeAmGen.Reduction;

/// <summary>What <c>Reduce</c> does with one process: its projectors, and what becomes of their results. It refuses what it can foresee.</summary>
internal sealed class ReductionPlan
{
    private readonly StepProcess process;
    private readonly Projection projection;
    private readonly bool keepScaleless;
    private readonly ContractionOptions options;
    private readonly List<Expr> projectors;
    private readonly FormFactorBasis? formFactors;
    private readonly Mixing? mixing;

    public ReductionPlan(StepProcess process, IReadOnlyList<StepProcess> processes, bool keepScaleless, CancellationToken cancel)
    {
        this.process = process;
        this.keepScaleless = keepScaleless;
        projection = process.Projection!;
        var partner = Interference.PartnerOf(process, processes);
        var records = new[] { process.Record, (partner ?? process).Record };
        var values = ProcessRecords.ValuesOf(process.Record, partner?.Record);
        Values = values;
        var legs = new ExternalLegs(process, values);
        var definitions = Definitions(records, record => record.ModelParameterDict.Concat(record.ModelCouplingDict));
        List<string> masses = [.. records.SelectMany(record => record.Particles.Values, (_, particle) => particle.Mass).Distinct()];
        var conjugation = new Conjugation(definitions, masses);
        var couplings = Definitions(records, record => record.ModelCouplingDict)
            .ToDictionary(coupling => coupling.Key, coupling => conjugation.Simplified(values.Apply(ExprParser.Parse(coupling.Value))));
        var checker = new Projector(process.Record, legs);
        options = new ContractionOptions { Gamma5 = projection.Gamma5, Values = values.Substitution, PolarisationSums = legs.PolarisationSums() };

        LoopProduct? product = null;
        if (partner is { Record.NLoop: 0 })
        {
            projectors = [Conjugate(partner, couplings, conjugation)];
        }
        else if (!projection.Projectors.IsEmpty)
        {
            projectors = [.. projection.Projectors.Select(checker.Prepare)];
            if (projection.Projectors[0].Name is not null)
            {
                mixing = Mixing.Identity(projectors.Count);
                List<NamedStructure> named = [.. projection.Projectors.Select(projector => new NamedStructure(projector.Name!, projector.Value))];
                Basis = new BasisDescription(named, AreProjectors: true, named.Count) { References = legs.References };
            }
        }
        else
        {
            Partner = partner == process ? null : partner;
            var overlaps = new Overlaps(process.Kinematics.Kinematics, options, conjugation, projection.Location, cancel);
            var amplitudes = process.Amplitudes.Concat(Partner?.Amplitudes ?? []);
            formFactors = new FormFactorBasis(legs, amplitudes, [.. projection.Structures.Select(checker.PrepareStructure)], overlaps);
            projectors = formFactors.Projectors;
            mixing = formFactors.Mixing;
            product = partner is null ? null : new LoopProduct(formFactors.Gram(), definitions, masses);
            Basis = new BasisDescription(formFactors.Structures, AreProjectors: false, projection.Structures.Length)
            {
                HasFourDimensionalStates = formFactors.HasFourDimensionalStates,
                References = legs.References,
                ConjugateProcess = partner is null ? null : Path.GetRelativePath($"{process.Output.Stem}_", partner.Output.Stem).Replace('\\', '/'),
            };
        }

        // A vertex may hold conj(x) without a named coupling around it.
        var conjugates = definitions.Keys.Select(name => Expr.Apply("conj", new Symbol(name)))
            .Select(call => (Name: call.ToString(), Value: conjugation.Simplified(call.Substitute(couplings))))
            .Where(entry => entry.Value is not Call);
        var replacements = couplings.Select(entry => (Name: entry.Key, entry.Value)).Concat(conjugates)
            .ToImmutableSortedDictionary(entry => entry.Name, entry => entry.Value.ToString(), StringComparer.Ordinal);
        var sum = new SumSetting(replacements, product);
        SumSetting = JsonSerializer.Serialize(sum, ReduceJson.Default.SumSetting);
        Declarations = DeclarationsOf(couplings.Values);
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

    /// <summary>The setting of the jobs of this process or its <see cref="Partner"/>, and the function that gives each diagram's job.</summary>
    public (string Setting, Func<AmplitudeRecord, DiagramTask> Input) JobsOf(StepProcess source)
    {
        var reduction = new DiagramReduction(source with { Projection = projection }, projectors, mixing, options, keepScaleless);
        DiagramTask Input(AmplitudeRecord amplitude)
        {
            var task = reduction.Input(formFactors?.Mark(amplitude) ?? amplitude);
            return task with { Declarations = mixing is null ? task.Declarations : task.Declarations.Add(Declarations) };
        }

        return (reduction.Setting, Input);
    }

    /// <summary>A warning if the card's own basis leaves a rest in the sum, or might if there is no sum.</summary>
    public Diagnostic? Incompleteness(Func<byte[]>? readSum)
    {
        if (projection.Structures.IsEmpty || Basis!.Entries.Count == Basis.FromCard)
        {
            return null;
        }

        var present = readSum is null ? Enumerable.Range(1, Basis.Entries.Count) : ReducedLine.Of(readSum()).Select(line => line.Key.FormFactor);
        var rest = present.Distinct().Where(number => number > Basis.FromCard).Select(number => Basis.Entries[number - 1].Name).ToList();
        return rest.Count == 0 ? null : FormFactorErrors.IncompleteBasis(projection.Location, process.Record.Name, rest);
    }

    private static ImmutableSortedDictionary<string, string> Definitions(
        ProcessRecord[] records, Func<ProcessRecord, IEnumerable<KeyValuePair<string, string>>> entries) =>
        records.SelectMany(entries).DistinctBy(entry => entry.Key).ToImmutableSortedDictionary(StringComparer.Ordinal);

    /// <summary>The tree's couplings are written out, because the results' own <c>process.json</c> may not have their names.</summary>
    private static Expr Conjugate(StepProcess tree, Dictionary<string, Expr> couplings, Conjugation conjugation) =>
        Expr.Add([.. tree.Amplitudes.SelectMany(amplitude => amplitude.AmpColorList.Zip(
            DiagramReduction.LorentzFactors(amplitude),
            (colour, lorentz) => conjugation.Of(ExprParser.Parse(amplitude.SignedSymmetryFactor) * ExprParser.Parse(colour) * lorentz.Substitute(couplings))))]);

    private FormDeclarations DeclarationsOf(IEnumerable<Expr> couplings)
    {
        var parts = couplings.Concat(Basis?.Entries.Select(entry => entry.Value) ?? []).Append(Expr.Apply("conj"));
        var declarations = parts.Aggregate(new FormDeclarations(), (all, part) => all.Add(FormSyntax.Translate(part)));
        return Basis is null ? declarations : declarations.Add(Expr.Apply(ReducedLine.Tag));
    }
}
