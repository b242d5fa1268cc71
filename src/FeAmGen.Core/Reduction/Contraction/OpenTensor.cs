using System.Collections.Concurrent;
using FeAmGen.Algebra;

namespace FeAmGen.Reduction.Contraction;

/// <summary>
/// The part of an amplitude or a projector that has one set of wave functions, without them and without colour.
/// It is read and checked at once, but contracted only when its value is asked for.
/// </summary>
internal sealed class OpenTensor
{
    private readonly ScalarReader scalars;
    private readonly List<Network> networks = [];
    private readonly ConcurrentDictionary<string, LorentzTensor> values = [];

    private OpenTensor(ContractionContext context, List<Summand> summands)
    {
        Sample = summands[0];
        scalars = context.Scalars;
        foreach (var summand in summands)
        {
            var reader = context.NewReader();
            var network = reader.ReadNetwork(summand.Factors, summand.Chains);
            if (network.IsZero)
            {
                continue;
            }

            var unlike = networks.Count == 0 ? 0 : OpenIndices ^ network.OpenIndices;
            var stray = unlike | (network.OpenIndices & ~context.LegLetters);
            if (stray != 0)
            {
                throw new ContractionException($"it leaves the Lorentz index {reader.Names(stray)} open");
            }

            OpenIndices = network.OpenIndices;
            networks.Add(network);
        }
    }

    /// <summary>One of the summands, for its wave functions.</summary>
    public Summand Sample { get; }

    /// <summary>As bits.</summary>
    public ulong OpenIndices { get; }

    public static List<OpenTensor> Of(ContractionContext context, Expr expr) => [.. Summand.Of(expr)
        .GroupBy(summand => summand.WaveFunctions)
        .Select(alike => new OpenTensor(context, [.. alike]))
        .Where(tensor => tensor.networks.Count > 0)];

    /// <summary>The open chains have the first slots, in their order.</summary>
    public LorentzTensor Contract(OnShellRules rules) =>
        values.GetOrAdd(rules.Key, _ => LorentzTensor.Add(scalars, networks.Select(network => network.Contract(rules))));
}
