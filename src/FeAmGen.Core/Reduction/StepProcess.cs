using FeAmGen.Algebra;
using FeAmGen.Formats;
using FeAmGen.Formats.Exports;
using FeAmGen.Records;

namespace FeAmGen.Reduction;

/// <summary>What a FORM job starts from.</summary>
/// <param name="Declarations">The names in the expression, and in whatever the definitions put in.</param>
/// <param name="Definitions">Variables and procedures for the preprocessor.</param>
/// <param name="Expression">The value of <c>amp</c>.</param>
/// <param name="Cost">See <see cref="Jobs.Job"/>.</param>
internal sealed record FormInput(FormDeclarations Declarations, string Definitions, string Expression, double Cost);

/// <summary>All that the steps know of one process.</summary>
/// <param name="Output">Its record and its place in the output folder.</param>
/// <param name="Card">The full path of its card, which for a subprocess is the seed.</param>
/// <param name="Loaders">One for each of the output's numbers. One thread enumerates them, and any may call them.</param>
/// <param name="Families">Those that hold its amplitudes, and maybe those of other processes too.</param>
/// <param name="Projection">Null if the card asks for no reduction.</param>
internal sealed record StepProcess(
    ProcessOutput Output, string Card, IEnumerable<Func<AmplitudeRecord>> Loaders, IReadOnlyList<FamilyRecord> Families, Projection? Projection)
{
    public ProcessRecord Record => Output.Record;

    /// <summary>In ascending order, read anew each time.</summary>
    public IEnumerable<AmplitudeRecord> Amplitudes => Loaders.Select(load => load());

    public FormKinematics Kinematics { get; } = new(Output.Record);

    public string Label(int number) => $"diagram {number} of {Record.Name}";

    public bool Owns(TermRecord term) =>
        Path.GetFileName(Path.GetDirectoryName(term.Amplitude)) == Path.GetFileName(Output.AmplitudeFolder);

    /// <summary>
    /// The diagram for FORM, with the values of its tree propagators in place of <c>ver&lt;N&gt;</c>, whose numbers depend on other diagrams.
    /// <paramref name="change"/> sees each colour and Lorentz factor while they still hold <c>Den</c>.
    /// </summary>
    public Expr Translate(AmplitudeRecord amplitude, Func<Expr, Expr>? change = null)
    {
        var trees = amplitude.TreeDenominators.DistinctBy(tree => tree.Value)
            .ToDictionary(tree => tree.Value, tree => ExprParser.Parse(tree.Key));
        return FormSyntax.Translate(
            amplitude, factor => Kinematics.Evaluate((change ?? (same => same))(factor.Substitute(trees))));
    }
}
