using System.Collections;
using FeAmGen.Algebra;
using FeAmGen.Formats.Exports;
using FeAmGen.Processes;

namespace FeAmGen.Reduction;

/// <summary>
/// The legs of a process, by their numbers from 1, and the space that their momenta span at the card's values.
/// </summary>
internal sealed class ExternalLegs : IReadOnlyCollection<ExternalLeg>
{
    /// <summary>Of the space of external states.</summary>
    public const int Dimensions = 4;

    private readonly List<ExternalLeg> legs;
    private readonly Kinematics kinematics;
    private readonly SymbolValues values;
    private readonly Dictionary<int, Expr> references = [];

    public ExternalLegs(StepProcess process, SymbolValues values)
    {
        this.values = values;
        kinematics = process.Kinematics.Kinematics;
        var sample = process.Amplitudes.SelectMany(amplitude => amplitude.AmpLorentzList).FirstOrDefault();
        var lorentz = sample is null ? null : ExprParser.Parse(sample);
        legs = [.. process.Record.ExtMomList.Select((_, place) => ExternalLeg.Of(process.Record, place, lorentz))];
        foreach (var leg in legs.Where(IsGaugeBoson))
        {
            var reference = PolarisationSum.Reference(kinematics, leg.Number - 1, product => IsZero(product.ToExpr()));
            if (reference is not null)
            {
                references[leg.Number] = reference;
            }
        }

        foreach (var entry in process.Projection!.References)
        {
            references[entry.Leg] = ProblemOf(entry) is { } problem
                ? throw FormFactorErrors.BadReference(entry.Location, problem).ToException()
                : entry.Momentum;
        }
    }

    public int Count => legs.Count;

    /// <summary>
    /// By leg, the momentum that the polarisations of a massless vector are orthogonal to, if there is one.
    /// </summary>
    public IReadOnlyDictionary<int, Expr> References => references;

    /// <summary>How many of the four dimensions the momenta do not span.</summary>
    public int TransverseDimensions => Math.Max(0, Dimensions - kinematics.Independent.Length);

    /// <summary>Whether the Gram determinant of the momenta is zero.</summary>
    public bool AreDegenerate
    {
        get
        {
            var momenta = MomentaBeside([]).ConvertAll(Read);
            var gram = momenta.ConvertAll(p => momenta.Select(q => ValueOf(kinematics.Dot(p, q).ToExpr())).ToArray());
            return RationalMatrix.IndependentColumns(gram).Count < momenta.Count;
        }
    }

    public ExternalLeg this[int number] => legs[number - 1];

    /// <summary>Whether a scalar vanishes at the card's values.</summary>
    public bool IsZero(Expr scalar) => ValueOf(scalar).IsZero;

    /// <summary>Whether an expression is this leg's momentum, maybe by momentum conservation.</summary>
    public bool IsMomentumOf(ExternalLeg leg, Expr momentum) =>
        kinematics.Names.TryRead(momentum) is { } given
        && kinematics.Reduce(given) == kinematics.Reduce(Read(leg.Momentum));

    /// <summary>See <see cref="Contraction.ContractionOptions.PolarisationSums"/>.</summary>
    public Dictionary<int, Expr> PolarisationSums() => legs.Where(leg => leg.IsVector && leg.IsOnShell).ToDictionary(
        leg => leg.Number,
        leg => PolarisationSum.Of(kinematics, leg.Number - 1, leg.Mass, references.GetValueOrDefault(leg.Number)));

    /// <summary>
    /// The momenta that a vector leg's index may stand on. Its polarisation is orthogonal to its own and its reference.
    /// </summary>
    public List<Expr> MomentaOfIndex(ExternalLeg leg)
    {
        List<Expr> orthogonal = leg.IsOnShell ? [leg.Momentum] : [];
        return MomentaBeside(
            references.TryGetValue(leg.Number, out var reference) ? [.. orthogonal, reference] : orthogonal);
    }

    /// <summary>
    /// Momenta of legs, light-like ones first, that complete the given ones to a basis of at most four.
    /// </summary>
    public List<Expr> MomentaBeside(List<Expr> given)
    {
        bool HasMass(Momentum p) => !kinematics.Dot(p, p).IsZero;
        List<Expr> all = [.. given, .. legs.Select(leg => leg.Momentum).OrderBy(p => HasMass(Read(p)))];
        RationalFunction Coordinate(Expr p, int axis) => (Rational)kinematics.Reduce(Read(p)).Legs[axis];
        var coordinates = kinematics.Independent.Select(axis => all.Select(p => Coordinate(p, axis)).ToArray()).ToList();
        var basis = RationalMatrix.IndependentColumns(coordinates).Take(Dimensions);
        return [.. basis.Where(place => place >= given.Count).Select(place => all[place])];
    }

    public IEnumerator<ExternalLeg> GetEnumerator() => legs.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static bool IsGaugeBoson(ExternalLeg leg) => leg is { IsVector: true, IsOnShell: true, Mass.IsZero: true };

    private Momentum Read(Expr momentum) => kinematics.Names.TryRead(momentum)!.Value;

    private RationalFunction ValueOf(Expr scalar) => RationalFunction.Of(values.Apply(scalar));

    /// <summary>Null if the entry can be used.</summary>
    private string? ProblemOf(ReferenceMomentum entry)
    {
        if (legs.Find(leg => leg.Number == entry.Leg && IsGaugeBoson(leg)) is not { } vector)
        {
            var others = legs.Where(IsGaugeBoson).Select(leg => $"{leg.Number}").DefaultIfEmpty("none");
            return $"leg {entry.Leg} is no massless on-shell vector. The legs that are: {string.Join(", ", others)}";
        }

        if (kinematics.Names.TryRead(entry.Momentum) is not { HasLoop: false } reference)
        {
            return $"'{entry.Momentum}' is no sum of {string.Join(", ", kinematics.Names.Legs)}";
        }

        return IsZero(kinematics.Dot(reference, Read(vector.Momentum)).ToExpr())
            ? $"{entry.Momentum} is orthogonal to {vector.Momentum}. Name another momentum"
            : null;
    }
}
