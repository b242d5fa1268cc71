using System.Collections.Concurrent;
using FeAmGen.Algebra;
using FeAmGen.Formats.Exports;
using FeAmGen.Records;
using FeAmGen.Text;

namespace FeAmGen.Reduction;

/// <summary>Writes the part of each diagram's FORM program that comes before <c>reduce.frm</c>.</summary>
internal sealed class DiagramReduction
{
    private readonly StepProcess process;
    private readonly bool keepScaleless;
    private readonly Expr projector;
    private readonly bool projectorHasGamma5;
    private readonly FormDeclarations projectorDeclarations = new();
    private readonly ILookup<int, (FamilyRecord Family, TermRecord Term)> terms;
    private readonly ConcurrentDictionary<int, FamilyRewriting> rewritings = [];

    /// <summary><paramref name="tree"/> is the process to interfere with, unless the card has a projector.</summary>
    public DiagramReduction(StepProcess process, StepProcess? tree, bool keepScaleless)
    {
        (this.process, this.keepScaleless) = (process, keepScaleless);
        terms = process.Families.SelectMany(family => family.Terms, (Family, Term) => (Family, Term))
            .Where(entry => process.Owns(entry.Term)).ToLookup(entry => entry.Term.AmplitudeNumber);
        try
        {
            projector = tree is null ? Translate(new Projector(process.Record, Projection.Location).Prepare(Projection.Projector!)) : Conjugate(tree);
        }
        catch (DivideByZeroException)
        {
            throw ReduceErrors.CannotReduce(Projection.Location, "the projector", "it divides by a scalar product that is zero").ToException();
        }

        Check(projector, "the projector");
        projectorHasGamma5 = HasGamma5(projector);
        projectorDeclarations.Add(projector);
    }

    /// <summary>The same for all diagrams, and so kept in one file.</summary>
    public string Program => $"Multiply {projector};\n{Resource.Read("reduce.frm")}{CommonFactors.Cancel(projector)}";

    private Projection Projection => process.Projection!;

    public FormInput Input(AmplitudeRecord amplitude)
    {
        var own = terms[amplitude.Number].Select(entry => (Family: Rewriting(entry.Family), entry.Term))
            .Where(entry => keepScaleless || !entry.Family.IsScaleless(entry.Term)).ToList();
        var isTree = process.Record.NLoop == 0;
        var numerator = own.Count == 0 && !isTree ? Expr.Zero : process.Translate(amplitude with { LoopDenList = [] });
        Check(numerator, process.Label(amplitude.Number));
        var scheme = !HasGamma5(numerator) && (numerator.IsZero || !projectorHasGamma5) ? "" : Projection.Gamma5 switch
        {
            Gamma5Scheme.Larin => "#define GAMMA5 \"larin\"\n",
            Gamma5Scheme.Naive => "#define GAMMA5 \"naive\"\n",
            _ => throw ReduceErrors.NoGamma5Scheme(Projection.Location, process.Label(amplitude.Number)).ToException(),
        };
        var levi = isTree ? "keep" : process.Kinematics.Kinematics.Independent.Length < 4 ? "drop" : "refuse";
        var declarations = new FormDeclarations().Add(numerator).Add(projectorDeclarations);
        var families = FamilyProcedure.Write(own, keepScaleless, declarations);
        return new FormInput(declarations, $"{scheme}#define LEVI \"{levi}\"\n{families}", numerator.ToString(), Cost.Of(numerator * projector));
    }

    private static bool HasGamma5(Expr expr) => expr.Parts().Any(part => part is Symbol { Name: "GA5" or "PL" or "PR" });

    private FamilyRewriting Rewriting(FamilyRecord family) => rewritings.GetOrAdd(family.Number, _ => new FamilyRewriting(family));

    /// <summary>Each colour tensor goes into a <c>Color(…)</c> of its own, which FORM merges with the diagram's.</summary>
    private Expr Translate(Expr given) => FormSyntax.Translate(process.Kinematics.Evaluate(given))
        .Rewrite(part => part is Call call && Vocabulary.IsColour(call) ? Expr.Apply("Color", part) : null);

    private static Expr Conjugate(StepProcess tree)
    {
        var conjugation = new Conjugation(tree.Record);
        return Expr.Add([.. tree.Amplitudes.Select(amplitude => tree.Translate(amplitude, conjugation.Of))]);
    }

    private void Check(Expr expr, string what)
    {
        foreach (var part in expr.Parts().OfType<Call>())
        {
            var problem = part.Name switch
            {
                "TensorEp" or "TensorEpC" => "it has a leg of spin 2",
                "Den" when !part.Symbols().Any(Vocabulary.LoopMomentum.IsMatch) => $"its propagator {part} is on shell",
                "FermionChain" or "Trace" or "GA" or "SP" or "FV" or "Levi" => null,
                _ => part.Symbols().Any(Vocabulary.LoopMomentum.IsMatch) ? $"a loop momentum is an argument of {part.Name}" : null,
            };
            if (problem is not null)
            {
                throw ReduceErrors.CannotReduce(Projection.Location, what, problem).ToException();
            }
        }
    }
}
