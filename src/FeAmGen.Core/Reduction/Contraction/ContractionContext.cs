using System.Text.RegularExpressions;
using FeAmGen.Algebra;
using FeAmGen.Processes;

namespace FeAmGen.Reduction.Contraction;

/// <summary>What all contractions of one process share.</summary>
internal sealed partial class ContractionContext
{
    /// <summary>About 120 MB.</summary>
    private const long CachedTerms = 3_000_000;

    /// <summary>What an entry costs without its terms, in terms.</summary>
    private const int EntrySize = 16;

    private readonly List<string> legIndices;

    public ContractionContext(Kinematics kinematics, int loops, IReadOnlyList<Expr> projectors, ContractionOptions options)
    {
        Options = options;
        Scalars = new ScalarReader(kinematics, loops, options.Values);
        var polarised = projectors.SelectMany(projector => projector.Parts()).Where(Summand.IsPolarisation)
            .Select(vector => Summand.IndexOf((Call)vector).Name);
        legIndices = [.. projectors.SelectMany(projector => projector.Symbols()).Where(name => LegIndex.IsMatch(name))
            .Union(polarised).Order(StringComparer.Ordinal)];
        LegLetters = ((1UL << legIndices.Count) - 1) << Scalars.Basis.Count;
    }

    public ContractionOptions Options { get; }

    public ScalarReader Scalars { get; }

    /// <summary>The letters of the indices that an amplitude and a projector may share, as bits.</summary>
    public ulong LegLetters { get; }

    /// <summary>The values of structures in projectors, by the object that computes them.</summary>
    public BoundedCache<(object, Structure), Scalar> Projections { get; } =
        new(CachedTerms, scalar => scalar.Terms.Length + EntrySize);

    [GeneratedRegex(@"^ep(?:MU|NU)\d+$")]
    private static partial Regex LegIndex { get; }

    public TensorReader NewReader() => new(Scalars, legIndices, Options.Gamma5);
}
