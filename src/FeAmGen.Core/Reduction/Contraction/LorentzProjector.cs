using System.Collections.Concurrent;
using FeAmGen.Algebra;

namespace FeAmGen.Reduction.Contraction;

/// <summary>The part of a projector that multiplies one colour structure. Thread-safe.</summary>
internal sealed class LorentzProjector(ContractionContext context, int number, Expr expr)
{
    private readonly List<OpenTensor> parts = OpenTensor.Of(context, expr);
    private readonly ConcurrentDictionary<(string, ulong), Match> matches = [];

    /// <summary>Tells it from the others of its process.</summary>
    public int Number => number;

    /// <summary>Throws unless the projector closes every index and chain of the amplitude.</summary>
    public void Check(OpenTensor amplitude) => MatchOf(amplitude);

    /// <summary>
    /// The product with a sum of amplitudes that have the same wave functions. They are added first, which is cheaper.
    /// </summary>
    public Scalar Apply(List<(Rational Weight, OpenTensor Tensor)> amplitudes)
    {
        var match = MatchOf(amplitudes[0].Tensor);
        if (match.Pairings.Count == 0)
        {
            return Scalar.Zero;
        }

        var tensor = LorentzTensor.Add(
            context.Scalars, amplitudes.Select(amplitude => amplitude.Tensor.Contract(match.Rules) * amplitude.Weight));
        Scalar Value(Structure structure) => context.Projections.GetOrAdd(
            (match, structure), () => Scalar.Add(match.Pairings.Select(pairing => pairing.Of(structure))));
        return Scalar.SumOfProducts(tensor.Coefficients, tensor.Structures.Select(Value));
    }

    private Match MatchOf(OpenTensor amplitude) =>
        matches.GetOrAdd((amplitude.Sample.WaveFunctions, amplitude.OpenIndices), _ => NewMatch(amplitude));

    private Match NewMatch(OpenTensor amplitude)
    {
        var pairings = parts.ConvertAll(part => new Pairing(context, amplitude, part));
        var polarisedLegs = pairings.SelectMany(pairing => pairing.PolarisedLegs).Distinct()
            .Where(leg => pairings.TrueForAll(pairing => pairing.PolarisedLegs.Contains(leg)));
        var fixedLeftEnds = pairings.SelectMany(pairing => pairing.FixedLeftEnds).Distinct().Order();
        var rules = new OnShellRules(context, amplitude.Sample.Chains, [.. polarisedLegs], [.. fixedLeftEnds]);
        return new Match(pairings, rules);
    }

    /// <summary>
    /// The projector's parts with one set of wave functions, and the rules that all of them allow the amplitude.
    /// </summary>
    private sealed class Match(List<Pairing> pairings, OnShellRules rules)
    {
        public List<Pairing> Pairings => pairings;

        public OnShellRules Rules => rules;
    }
}
