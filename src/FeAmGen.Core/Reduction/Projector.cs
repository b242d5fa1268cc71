using FeAmGen.Algebra;
using FeAmGen.Diagnostics;
using FeAmGen.Formats.Exports;
using FeAmGen.Records;

namespace FeAmGen.Reduction;

/// <summary>
/// Checks a card's projectors and structures against its process, and writes them in the symbols of the output.
/// </summary>
internal sealed class Projector(ProcessRecord process, ExternalLegs legs)
{
    private static readonly string[] Constants = ["im", "pi", "sqrt2", "diim", "ca", "cf", "unity", "GA5", "PL", "PR"];

    public CardExpression Prepare(CardExpression projector)
    {
        var what = projector.Name is null ? "the projector" : $"the projector '{projector.Name}'";
        DiagnosticException Refuse(string reason) =>
            ReduceErrors.CannotReduce(projector.Location, what, reason).ToException();
        return projector with { Value = Checked(projector.Value, isConjugate: true, Refuse) };
    }

    /// <summary>The structure, with the polarisation vectors that the card has left out.</summary>
    public CardExpression PrepareStructure(CardExpression structure)
    {
        DiagnosticException Refuse(string reason) => FormFactorErrors.BadStructure(structure, reason).ToException();
        var value = Checked(structure.Value, isConjugate: false, Refuse);
        if (value.Symbols().FirstOrDefault(Vocabulary.LoopMomentum.IsMatch) is { } loop)
        {
            throw Refuse($"it holds the loop momentum {loop}");
        }

        var polarised = ExternalLeg.PolarisedIn(value).ToList();
        var missing = legs.Where(leg => !polarised.Contains(leg.Number)).Select(leg => leg.Polarisation).OfType<Expr>();
        return structure with { Value = Expr.Multiply([value, .. missing]) };
    }

    private Expr Checked(Expr given, bool isConjugate, Func<string, DiagnosticException> refuse)
    {
        try
        {
            var expr = InOutputSymbols(given, refuse);
            new TensorCheck(legs, isConjugate, refuse).Check(expr);
            return expr;
        }
        catch (DivideByZeroException)
        {
            throw refuse("it divides by zero");
        }
    }

    /// <summary>
    /// A parameter may be written as the model does. Any name that would stay a free symbol is refused.
    /// </summary>
    private Expr InOutputSymbols(Expr given, Func<string, DiagnosticException> refuse)
    {
        string[] parameters =
            [.. process.ModelParameterDict.Keys, .. process.ModelCouplingDict.Keys, .. process.GaugeSymbols ?? []];
        string[] known =
        [
            .. Constants, .. parameters, .. process.ExtMomList, .. process.ExternalScales,
            .. Enumerable.Range(0, process.NLoop).Select(MomentumNames.Loop),
            .. given.Parts().OfType<Call>().SelectMany(Conjugation.Indices),
        ];
        Expr Renamed(string name) => new Symbol(
            process.RenamedParameters.GetValueOrDefault(name)
            ?? Array.Find(parameters, symbol => symbol.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw refuse($"'{name}' means nothing here. {Spelling.Suggest(name, known).TrimEnd('.')}"));
        return given.Substitute(given.Symbols().Except(known).ToDictionary(name => name, Renamed));
    }
}
