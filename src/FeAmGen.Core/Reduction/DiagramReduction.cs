using System.Text.Json;
using FeAmGen.Algebra;
using FeAmGen.Formats.Exports;
using FeAmGen.Records;
using FeAmGen.Reduction.Contraction;

namespace FeAmGen.Reduction;

/// <summary>The input of one diagram's <see cref="ReduceJob"/>.</summary>
/// <param name="Text">A <see cref="ReduceInput"/> as JSON.</param>
/// <param name="Cost">See <see cref="Jobs.Job"/>.</param>
/// <param name="Declarations">The names that its result may hold.</param>
internal sealed record DiagramTask(string Text, double Cost, FormDeclarations Declarations);

/// <summary>
/// Writes the jobs that reduce the diagrams of one process, and refuses what they could not do. Thread-safe.
/// </summary>
internal sealed class DiagramReduction
{
    private readonly StepProcess process;
    private readonly bool keepScaleless;
    private readonly Reducer reducer;
    private readonly FormDeclarations sharedNames = new();
    private readonly ILookup<int, (FamilyInput Family, TermRecord Term)> terms;

    public DiagramReduction(
        StepProcess process, IReadOnlyList<Expr> projectors, Mixing? mixing, ContractionOptions options, bool keepScaleless)
    {
        this.process = process;
        this.keepScaleless = keepScaleless;
        terms = process.Families.Select(family => new FamilyInput(family, []))
            .SelectMany(family => family.Record.Terms, (Family, Term) => (Family, Term))
            .Where(entry => process.Owns(entry.Term))
            .ToLookup(entry => entry.Term.AmplitudeNumber);
        var record = process.Record;
        var setting = new ReduceSetting
        {
            Loops = record.NLoop,
            Legs = record.ExtMomList,
            DependentMomenta = record.DependentMomenta,
            ScalarProducts = record.KinRelation
                .Where(rule => rule.Key.StartsWith("SP(", StringComparison.Ordinal))
                .ToDictionary(),
            Projectors = [.. projectors.Select(projector => projector.ToString())],
            PolarisationSums = options.PolarisationSums.ToImmutableSortedDictionary(sum => sum.Key, sum => $"{sum.Value}"),
            Values = options.Values
                .ToImmutableSortedDictionary(entry => entry.Key, entry => $"{entry.Value}", StringComparer.Ordinal),
            Gamma5 = options.Gamma5,
            KeepScaleless = keepScaleless,
            Mixing = mixing,
        };
        Setting = JsonSerializer.Serialize(setting, ReduceJson.Default.ReduceSetting);
        reducer = Refusing("the projector", () => new Reducer(setting));
        Declare(sharedNames, [.. projectors, .. options.Values.Values]);
    }

    /// <summary>A <see cref="ReduceSetting"/> as JSON.</summary>
    public string Setting { get; }

    /// <summary>
    /// The Lorentz factors with <c>Den(p,m,w)</c> in place of each <c>ver&lt;N&gt;</c> that stands for a tree
    /// propagator.
    /// </summary>
    public static List<Expr> LorentzFactors(AmplitudeRecord amplitude)
    {
        var trees = amplitude.TreeDenominators.DistinctBy(tree => tree.Value)
            .ToDictionary(tree => tree.Value, tree => ExprParser.Parse(tree.Key));
        return [.. amplitude.AmpLorentzList.Select(text => ExprParser.Parse(text).Substitute(trees))];
    }

    public DiagramTask Input(AmplitudeRecord amplitude)
    {
        var families = terms[amplitude.Number]
            .Where(entry => keepScaleless || !entry.Family.IsScaleless([.. entry.Term.Powers]))
            .Select(entry => WithOnly(entry.Family.Record, entry.Term))
            .ToList();
        var vanishes = families.Count == 0 && process.Record.NLoop > 0;
        var factor = ExprParser.Parse(amplitude.SignedSymmetryFactor);
        var colours = vanishes ? [] : amplitude.AmpColorList.Select(colour => factor * ExprParser.Parse(colour)).ToList();
        var lorentz = vanishes ? [] : LorentzFactors(amplitude);
        var input = new ReduceInput(
            colours.ConvertAll(part => $"{part}"), lorentz.ConvertAll(part => $"{part}"), families);
        input = Refusing(process.Label(amplitude.Number), () => reducer.Checked(input));

        var names = new FormDeclarations().Add(sharedNames);
        Declare(names, [.. colours, .. lorentz, .. families.SelectMany(NamesIn)]);
        families.ForEach(family => names.Add(Expr.Apply($"topology{family.Number}")));
        var text = JsonSerializer.Serialize(input, ReduceJson.Default.ReduceInput);
        return new DiagramTask(text, Cost.OfContraction(lorentz), names);
    }

    private static void Declare(FormDeclarations names, List<Expr> parts) =>
        parts.ForEach(part => names.Add(FormSyntax.Translate(part)));

    private static IEnumerable<Expr> NamesIn(FamilyRecord family) =>
        family.Denominators.Append(family.Terms[0].Coefficient).Select(text => ExprParser.Parse(text));

    /// <summary>Without the numbers of diagrams, which must not reach a job's key.</summary>
    private static FamilyRecord WithOnly(FamilyRecord family, TermRecord term) => family with
    {
        CoveringAmplitudes = ImmutableDictionary<string, IReadOnlyDictionary<string, string>>.Empty,
        Terms = [term with { Amplitude = "", AmplitudeNumber = 0 }],
    };

    private T Refusing<T>(string what, Func<T> action) => ReduceJob.Refusing(process.Projection!.Location, what, action);
}
