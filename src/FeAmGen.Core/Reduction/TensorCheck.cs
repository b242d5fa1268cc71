using FeAmGen.Algebra;
using FeAmGen.Diagnostics;
using FeAmGen.Formats.Exports;

namespace FeAmGen.Reduction;

/// <summary>
/// Checks every part of a projector or a structure: each argument is of the kind that its place needs, each wave function
/// is its leg's, and each term has the same open indices. A slip that went on would be a wrong result without a word.
/// </summary>
/// <param name="legs">Those of the process.</param>
/// <param name="isConjugate">True for a projector, which has the conjugates of the amplitude's wave functions.</param>
/// <param name="refuse">Makes the error from a reason.</param>
internal sealed class TensorCheck(ExternalLegs legs, bool isConjugate, Func<string, DiagnosticException> refuse)
{
    /// <summary>The kind of a Lorentz index. That of a colour index is the dimension of its representation.</summary>
    private const int Lorentz = 0;

    /// <summary>The kind of a wave function, which counts as an open index of its own.</summary>
    private const int WaveFunction = -1;

    private static readonly Dictionary<string, int> Arguments = new (string Names, int Count)[]
    {
        ("GA|SpinorIndex", 1), ("SP|FV|LMT|DeltaFun|DeltaAdj|DeltaSextet", 2), ("Levi|VecEp|VecEpC", 4),
        ("Den|U|UB|V|VB|SUNF|SUND|K6|K6Bar|ColorEps|ColorEpsBar", 3), (string.Join('|', Numerics.Functions.Keys), 1),
    }.SelectMany(group => group.Names.Split('|'), (group, name) => (name, group.Count)).ToDictionary();

    private static readonly string[] OfAnyLength = ["FermionChain", "Trace", "SUNT", "SUNTrace"];

    private readonly WaveFunctionCheck waveFunctions = new(legs, isConjugate, refuse);
    private HashSet<string> indices = [];

    public void Check(Expr expr)
    {
        indices = [.. expr.Parts().OfType<Call>().SelectMany(Conjugation.Indices)];
        var ofLegs = legs.SelectMany(leg => new[] { leg.ColourIndex, leg.IsVector ? leg.LorentzIndex.Name : null })
            .OfType<string>().ToList();
        var foreign = indices.Where(index => Conjugation.LegIndex.IsMatch(index)).Except(ofLegs)
            .Min(StringComparer.Ordinal);
        if (foreign is not null)
        {
            throw refuse($"no leg has the index {foreign}. The legs have {Listed(ofLegs)}");
        }

        if (expr.IsZero)
        {
            throw refuse("it is zero");
        }

        var open = Open(Uses(expr, isInChain: false));
        foreach (var leg in legs)
        {
            CheckLeg(leg, open);
        }

        if (open.FirstOrDefault() is { } stray)
        {
            throw refuse($"{stray.Name} occurs once, and is no open index of a leg");
        }
    }

    private static List<Use> Open(List<Use> uses) =>
    [
        .. uses.GroupBy(use => use.Name).Where(same => same.Count() == 1).Select(same => same.First())
            .OrderBy(use => use.Name, StringComparer.Ordinal),
    ];

    private static string Listed(IEnumerable<string> names) => string.Join(", ", names.DefaultIfEmpty("none"));

    private static Use WaveFunctionOf(ExternalLeg leg) => new($"the wave function of leg {leg.Number}", WaveFunction);

    /// <summary>Removes what the leg accounts for. A projector may leave colour open.</summary>
    private void CheckLeg(ExternalLeg leg, List<Use> open)
    {
        var hasWaveFunction = open.Remove(WaveFunctionOf(leg));
        var hasIndex = leg.IsVector && !hasWaveFunction && open.Remove(new Use(leg.LorentzIndex.Name, Lorentz));
        if (leg.IsFermion && !hasWaveFunction)
        {
            var spinors = $"{waveFunctions.Spinor(leg, isLeft: true)} or {waveFunctions.Spinor(leg, isLeft: false)}";
            throw refuse($"it leaves a fermion chain open: it must hold {spinors}");
        }

        if (leg.IsVector && !hasWaveFunction && !hasIndex)
        {
            throw refuse($"it leaves a Lorentz index open: it must hold {leg.LorentzIndex} once");
        }

        var colour = Math.Abs(leg.OutgoingColour);
        if (open.Find(use => use.Name == leg.ColourIndex) is { } use)
        {
            if (use.Kind != colour)
            {
                throw refuse($"{use.Name} is of a leg with colour {colour}, and stands in a place for another");
            }

            open.Remove(use);
        }
        else if (leg.ColourIndex is not null && (!isConjugate || indices.Contains(leg.ColourIndex)))
        {
            throw refuse($"it must hold the colour index {leg.ColourIndex} once");
        }
    }

    /// <summary>The indices of one term, each as often as it occurs.</summary>
    private List<Use> Uses(Expr expr, bool isInChain) => expr switch
    {
        Symbol { Name: "GA5" or "PL" or "PR" or "unity" } or Call { Name: "GA" } when !isInChain =>
            throw refuse($"the Dirac matrix {expr} must be an entry of a FermionChain or a Trace"),
        Symbol symbol when Vocabulary.Momentum.IsMatch(symbol.Name) =>
            throw refuse($"the momentum {symbol} must stand in SP, FV, GA or Levi"),
        Symbol symbol when indices.Contains(symbol.Name) =>
            throw refuse($"{symbol} is used both as an index and as a number"),
        Sum sum => OfSum(sum, isInChain),
        Product product => Together(product.Factors.SelectMany(factor => Uses(factor, isInChain))),
        Power { Exponent: Number { Value: { IsInteger: true, Sign: > 0 } n } } power => Together(
            Enumerable.Repeat(Uses(power.Base, isInChain), n.Numerator > 2 ? 3 : 2).SelectMany(uses => uses)),
        Power power => OfScalars(power, [power.Base, power.Exponent]),
        Call call => Together(OfCall(call)),
        _ => [],
    };

    private List<Use> OfSum(Sum sum, bool isInChain)
    {
        var terms = sum.Terms.Select(term => Uses(term, isInChain)).ToList();
        var open = Open(terms[0]);
        if (terms.Select(Open).FirstOrDefault(other => !other.SequenceEqual(open)) is { } differing)
        {
            throw refuse($"the terms of {sum} differ in what they leave open: "
                + $"one has {Listed(open.Select(use => use.Name))}, "
                + $"and another {Listed(differing.Select(use => use.Name))}");
        }

        var summed = terms.SelectMany(uses => uses).DistinctBy(use => use.Name).Except(open).ToList();
        return [.. open, .. summed, .. summed];
    }

    private List<Use> Together(IEnumerable<Use> factors)
    {
        var uses = factors.ToList();
        foreach (var same in uses.GroupBy(use => use.Name).Where(same => same.Count() > 1))
        {
            var problem = same.First().Kind == WaveFunction ? $"{same.Key} occurs twice"
                : same.Count() > 2 ? $"the index {same.Key} occurs more than twice in a product"
                : same.First() != same.Last() ? $"the index {same.Key} joins places of different kinds"
                : null;
            if (problem is not null)
            {
                throw refuse(problem);
            }
        }

        return uses;
    }

    private List<Use> OfScalars(Expr function, IEnumerable<Expr> arguments)
    {
        foreach (var argument in arguments)
        {
            var hasTensor = argument.Parts().OfType<Call>()
                .Any(call => call.Name is "FermionChain" or "Trace" or "Levi" || Conjugation.Indices(call).Any());
            if (hasTensor)
            {
                throw refuse($"{function} has a tensor or a trace inside a power or a function. "
                    + "Write its value there, with SP, diim or ca");
            }

            Uses(argument, isInChain: false);
        }

        return [];
    }

    private IEnumerable<Use> OfCall(Call call)
    {
        CheckArguments(call);
        var arguments = call.Arguments;
        return call.Name switch
        {
            "FermionChain" => [
                OfSpinor(arguments[0], isLeft: true),
                .. arguments[1..^1].SelectMany(entry => Uses(entry, isInChain: true)),
                OfSpinor(arguments[^1], isLeft: false)],
            "Trace" => arguments.SelectMany(entry => Uses(entry, isInChain: true)),
            "U" or "UB" or "V" or "VB" or "SpinorIndex" =>
                throw refuse($"the spinor {call} must stand at an end of a FermionChain"),
            "VecEp" or "VecEpC" =>
                [WaveFunctionOf(waveFunctions.LegOfPolarisation(call)), new Use($"{arguments[1]}", Lorentz)],
            "SP" => arguments.SelectMany(argument => OfMomentum(call, argument)),
            "Den" => [.. OfMomentum(call, arguments[0]), .. OfScalars(call, arguments[1..])],
            "FV" => [.. OfMomentum(call, arguments[0]), .. OfIndexOrMomentum(call, 1)],
            "GA" or "LMT" or "Levi" => arguments.SelectMany((_, place) => OfIndexOrMomentum(call, place)),
            _ when Vocabulary.IsColour(call) =>
                arguments.Zip(ColourBasis.Representations(call), (index, kind) => OfColourIndex(call, index, kind)),
            _ => OfScalars(call, arguments),
        };
    }

    private void CheckArguments(Call call)
    {
        if (!Arguments.TryGetValue(call.Name, out var count) && !OfAnyLength.Contains(call.Name))
        {
            var known = Arguments.Keys.Concat(OfAnyLength).Order(StringComparer.Ordinal).ToList();
            var hint = Spelling.Suggest(call.Name, known).TrimEnd('.');
            throw refuse($"'{call.Name}' is no function that it may hold. {hint}");
        }

        if (count > 0 && call.Arguments.Length != count)
        {
            throw refuse($"{call} must have {count} argument{(count == 1 ? "" : "s")}");
        }

        if (call is { Name: "FermionChain" or "SUNT", Arguments.Length: 1 })
        {
            throw refuse($"{call} must have two arguments or more");
        }
    }

    private Use[] OfIndexOrMomentum(Call call, int place) =>
        Vocabulary.IndexAt(call, place) is { } index
            ? [new Use(index, Lorentz)]
            : OfMomentum(call, call.Arguments[place]);

    /// <summary>Each term has one momentum, or in <c>GA</c> the unit matrix, and is otherwise a scalar.</summary>
    private Use[] OfMomentum(Call call, Expr vector)
    {
        bool IsVector(Expr part) => part is Symbol { Name: var name }
            && (Vocabulary.Momentum.IsMatch(name) || (name == "unity" && call.Name == "GA"));
        foreach (var term in Expansion.Of(vector, part => part is Sum && part.Parts().Any(IsVector)))
        {
            if (term.Count(IsVector) != 1)
            {
                throw refuse($"{vector} in {call} must be a sum of momenta");
            }

            OfScalars(call, term.Where(factor => !IsVector(factor)));
        }

        return [];
    }

    private Use OfColourIndex(Call tensor, Expr argument, int representation)
    {
        if (argument is not Symbol index || Vocabulary.Momentum.IsMatch(index.Name))
        {
            throw refuse($"{argument} in {tensor} must be a colour index");
        }

        var leg = legs.FirstOrDefault(leg => leg.ColourIndex == index.Name);
        var isOrdered = tensor is { Name: "SUNT", Arguments.Length: > 2 } && representation != 8;
        if (isOrdered && leg?.OutgoingColour == (isConjugate ? representation : -representation))
        {
            var place = isConjugate ? "column" : "row";
            throw refuse($"the row and the column of {tensor} are exchanged. An outgoing quark is a {place} here");
        }

        return new Use(index.Name, Math.Abs(representation));
    }

    private Use OfSpinor(Expr end, bool isLeft)
    {
        if (end is not Call { Name: "U" or "UB" or "V" or "VB" or "SpinorIndex" } spinor)
        {
            throw refuse($"a FermionChain must {(isLeft ? "start" : "end")} with a spinor, and not with {end}");
        }

        CheckArguments(spinor);
        return WaveFunctionOf(waveFunctions.LegOfSpinor(spinor, isLeft));
    }

    private sealed record Use(string Name, int Kind);
}
