using FeAmGen.Algebra;
using FeAmGen.Diagnostics;
using FeAmGen.Models;
using FeAmGen.Records;

namespace FeAmGen.Reduction;

/// <summary>Checks a card's projector against its process. FORM would carry any of these slips into the result without a word.</summary>
internal sealed class Projector(ProcessRecord process, SourceLocation? place)
{
    private static readonly string[] Constants = ["im", "pi", "sqrt2", "diim", "ca", "cf", "unity", "GA5", "PL", "PR"];

    /// <summary>The projector in output symbols, with summed indices that no amplitude has.</summary>
    public Expr Prepare(Expr given)
    {
        var projector = InOutputSymbols(given);
        var (indices, ofLegs) = (projector.Parts().OfType<Call>().SelectMany(Conjugation.Indices).Distinct().ToList(), LegIndices().ToList());
        if (indices.Where(index => Conjugation.LegIndex.IsMatch(index)).Except(ofLegs).FirstOrDefault() is { } foreign)
        {
            throw Refuse($"no leg has the index {foreign}. The legs have {string.Join(", ", ofLegs.DefaultIfEmpty("none"))}");
        }

        if (projector.Parts().FirstOrDefault(IsFunctionOfTensor) is { } function)
        {
            throw Refuse($"{function} has a tensor or a trace inside a power or a function. Write its value there, with SP, diim or ca");
        }

        return indices.Find(index => Uses(projector, index) > 2) is { } crowded
            ? throw Refuse($"the index {crowded} occurs more than twice in a product")
            : Conjugation.WithOwnIndices(projector);
    }

    private static bool IsTensor(Expr expr) => expr is Call call && (call.Name is "FermionChain" or "Trace" or "Levi" || Conjugation.Indices(call).Any());

    /// <summary>A positive power is a repeated factor, and so is no such function.</summary>
    private static bool IsFunctionOfTensor(Expr expr) => expr switch
    {
        Power { Exponent: Number { Value: { IsInteger: true, Sign: > 0 } } } or Call { Name: "FermionChain" or "Trace" } => false,
        Power or Call => expr.Parts().Skip(1).Any(IsTensor),
        _ => false,
    };

    /// <summary>How often the index occurs in one term, at most.</summary>
    private static double Uses(Expr expr, string index) => expr switch
    {
        Symbol symbol => symbol.Name == index ? 1 : 0,
        Sum sum => sum.Terms.Max(term => Uses(term, index)),
        Product product => product.Factors.Sum(factor => Uses(factor, index)),
        Power { Exponent: Number n } power => (double)n.Value.Numerator * Uses(power.Base, index),
        Call call => call.Arguments.Sum(argument => Uses(argument, index)),
        _ => 0,
    };

    private IEnumerable<string> LegIndices()
    {
        foreach (var (i, particle) in process.Incoming.Concat(process.Outgoing).Select(name => process.Particles[name]).Index())
        {
            if (particle.Color != 1)
            {
                yield return $"{(i < process.NInc ? "clb" : "cla")}{i + 1}";
            }

            if ((Spin)particle.Spin is Spin.Vector or Spin.Tensor)
            {
                yield return $"epMU{i + 1}";
            }
        }
    }

    /// <summary>A parameter may be written as the model does. Any name that would stay a free symbol is refused.</summary>
    private Expr InOutputSymbols(Expr given)
    {
        string[] parameters = [.. process.ModelParameterDict.Keys, .. process.ModelCouplingDict.Keys];
        string[] known =
        [
            .. Constants, .. parameters, .. process.ExtMomList, .. process.ExternalScales,
            .. Enumerable.Range(0, process.NLoop).Select(MomentumNames.Loop), .. given.Parts().OfType<Call>().SelectMany(Conjugation.Indices),
        ];
        return given.Substitute(given.Symbols().Except(known).ToDictionary(name => name, Expr (name) => new Symbol(
            process.RenamedParameters.GetValueOrDefault(name) ?? Array.Find(parameters, symbol => symbol.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw Refuse($"'{name}' means nothing here. {Spelling.Suggest(name, known).TrimEnd('.')}"))));
    }

    private DiagnosticException Refuse(string reason) => ReduceErrors.CannotReduce(place, "the projector", reason).ToException();
}
