using FeAmGen.Algebra;
using FeAmGen.Processes;

namespace FeAmGen.Reduction.Contraction;

/// <summary>The conventions of a contraction. All expressions are in the output syntax.</summary>
internal sealed record ContractionOptions
{
    public Gamma5Scheme? Gamma5 { get; init; }

    /// <summary>They are put in before anything is multiplied.</summary>
    public IReadOnlyDictionary<string, Expr> Values { get; init; } = ImmutableDictionary<string, Expr>.Empty;

    /// <summary>By leg, counted from 1: <c>VecEp(leg,dum1,…)*VecEpC(leg,dum2,…)</c>, summed over polarisations.</summary>
    public IReadOnlyDictionary<int, Expr> PolarisationSums { get; init; } = ImmutableDictionary<int, Expr>.Empty;
}

/// <summary>
/// Multiplies amplitudes by projectors, and sums over all their indices. Colour is summed first and apart. The
/// amplitude is then contracted with its legs open, and only its few distinct structures meet the projectors.
/// Thread-safe. It throws <see cref="ContractionException"/> and <see cref="DivideByZeroException"/>.
/// </summary>
internal sealed class Contractor
{
    private readonly ContractionContext context;
    private readonly ColourContraction colours;
    private readonly Dictionary<Expr, LorentzProjector> lorentzProjectors = [];

    /// <summary>Each projector as a sum of independent colour structures.</summary>
    private readonly List<List<(Scalar Colour, LorentzProjector Lorentz)>> projectors;

    /// <summary>A projector's summed colour indices must differ from those of the amplitudes.</summary>
    public Contractor(Kinematics kinematics, int loops, IReadOnlyList<Expr> projectors, ContractionOptions options)
    {
        context = new ContractionContext(kinematics, loops, projectors, options);
        colours = new ColourContraction(Reader);
        this.projectors = [.. projectors.Select(Decompose)];
    }

    public ScalarReader Reader => context.Scalars;

    /// <summary>The amplitude times each projector.</summary>
    public ImmutableArray<Expr> Scalars(Expr amplitude) => [.. Plan(SplitColour(amplitude)).Select(numerators =>
        Reader.Atoms.ToExpr(Scalar.Add(numerators.Select(numerator => numerator.Weight * numerator.Contract()))))];

    /// <summary>
    /// For each projector, its product with Σ colour · Lorentz as a sum of as few numerators as the colour allows.
    /// This finds all that must be refused, and leaves the costly work to <see cref="Numerator.Contract"/>.
    /// </summary>
    public List<List<Numerator>> Plan(IEnumerable<(Expr Colour, Expr Lorentz)> amplitude)
    {
        var terms = amplitude.Select(term => TakeConstants(term.Colour, term.Lorentz)).ToList();
        var combinations = new Combinations(context, terms.ConvertAll(term => term.Lorentz));
        return projectors.ConvertAll(projector =>
        {
            var weights = NewSpan();
            var coordinates = projector.ConvertAll(
                part => terms.ConvertAll(term => weights.Add(colours.Of(term.Colour * part.Colour))));
            IEnumerable<(LorentzProjector, List<Rational>)> Along(int axis) => projector.Zip(
                coordinates, (part, row) => (part.Lorentz, row.ConvertAll(entry => entry.GetValueOrDefault(axis))));
            return weights.Basis.Select((weight, axis) => combinations.Numerator(weight, Along(axis))).ToList();
        });
    }

    private static LinearSpan<Scalar, Monomial> NewSpan() =>
        new(scalar => scalar.Terms.ToDictionary(term => term.Monomial, term => scalar.CoefficientOf(term)));

    private static bool IsConstant(Expr factor) =>
        !TensorReader.IsTensor(factor) && !ScalarReader.HasLoopMomentum(factor);

    private static IEnumerable<(Expr Colour, Expr Lorentz)> SplitColour(Expr expr) =>
        Summand.Distribute(expr, sum => ColourContraction.HasColour(sum) && !IsConstant(sum)).Select(factors =>
        {
            var isColour = factors.ToLookup(
                factor => factor is Number || (IsConstant(factor) && ColourContraction.HasColour(factor)));
            var lorentz = Expr.Multiply([.. isColour[false]]);
            return ColourContraction.HasColour(lorentz)
                ? throw new ContractionException("a colour tensor stands inside a chain, a trace or a function")
                : (Expr.Multiply([.. isColour[true]]), lorentz);
        });

    /// <summary>
    /// Couplings and tree propagators go with the colour, so that diagrams that differ only in them have equal
    /// numerators.
    /// </summary>
    private (Scalar Colour, Expr Lorentz) TakeConstants(Expr colour, Expr lorentz)
    {
        var isConstant = Summand.FactorsOf(Summand.PullOutCommonFactors(lorentz)).ToLookup(IsConstant);
        return (Reader.Read(Expr.Multiply([colour, .. isConstant[true]])), Expr.Multiply([.. isConstant[false]]));
    }

    private List<(Scalar Colour, LorentzProjector Lorentz)> Decompose(Expr projector)
    {
        var (constant, rest) = TakeConstants(Expr.One, projector);
        var span = NewSpan();
        var terms = SplitColour(rest)
            .Select(term => (Coordinates: span.Add(Reader.Read(term.Colour)), term.Lorentz))
            .ToList();
        return [.. span.Basis.Select((colour, axis) =>
        {
            var lorentz = Expr.Add([.. terms.Select(term => term.Coordinates.GetValueOrDefault(axis) * term.Lorentz)]);
            if (!lorentzProjectors.TryGetValue(lorentz, out var known))
            {
                known = new LorentzProjector(context, lorentzProjectors.Count, lorentz);
                lorentzProjectors[lorentz] = known;
            }

            return (constant * colour, known);
        })];
    }
}
