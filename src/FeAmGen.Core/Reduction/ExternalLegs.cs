using System.Collections;
using System.Globalization;
using FeAmGen.Algebra;
using FeAmGen.Formats.Exports;
using FeAmGen.Models;
using FeAmGen.Processes;

namespace FeAmGen.Reduction;

/// <summary>A leg as the amplitudes have it.</summary>
internal sealed record ExternalLeg
{
    /// <summary>Counted from 1.</summary>
    public required int Number { get; init; }

    public required bool IsIncoming { get; init; }

    /// <summary>False for a scalar, which has no wave function to tell.</summary>
    public required bool IsOnShell { get; init; }

    public required Spin Spin { get; init; }

    /// <summary>Its name after the card's symmetries.</summary>
    public required Symbol Momentum { get; init; }

    public required Expr Mass { get; init; }

    /// <summary>See <see cref="Leg.OutgoingColour"/>.</summary>
    public required int OutgoingColour { get; init; }

    /// <summary>Null without colour, or if <c>color_symmetry</c> has summed it.</summary>
    public required string? ColourIndex { get; init; }

    public bool IsScalar => Spin is Spin.Scalar or Spin.Ghost;

    public bool IsFermion => Spin == Spin.Fermion;

    public bool IsVector => Spin == Spin.Vector;

    public Symbol LorentzIndex => new($"epMU{Number}");

    public Expr? Polarisation => IsVector && IsOnShell ? Expr.Apply(IsIncoming ? "VecEp" : "VecEpC", Number, LorentzIndex, Momentum, Mass) : null;

    /// <summary>The leg of a spinor or a polarisation vector.</summary>
    public static int Of(Call waveFunction) => (int)((Number)waveFunction.Arguments[0]).Value.Numerator;

    /// <summary>The leg of a colour index.</summary>
    public static int OfIndex(string index) => int.Parse(index.AsSpan("cla".Length), CultureInfo.InvariantCulture);
}

/// <summary>The legs of a process, by their numbers from 1, and the space that their momenta span at the card's values.</summary>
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
        var record = process.Record;
        var sample = process.Amplitudes.SelectMany(amplitude => amplitude.AmpLorentzList).Take(1).Select(text => ExprParser.Parse(text)).ToList();
        var onShell = sample.SelectMany(lorentz => lorentz.Parts()).OfType<Call>()
            .Where(call => call.Name is "U" or "UB" or "V" or "VB" or "VecEp" or "VecEpC").Select(ExternalLeg.Of).ToHashSet();
        legs = [.. record.Incoming.Concat(record.Outgoing).Select((name, i) =>
        {
            var particle = record.Particles[name];
            var momentum = record.ExtMomList[i];
            var isIncoming = i < record.NInc;
            var isSummed = record.ColorSymmetry.Any(pair => pair.Contains(i + 1));
            var isOnShell = sample.Count > 0 ? onShell.Contains(i + 1) : !record.KinRelation[$"SP({momentum},{momentum})"].Contains("psq", StringComparison.Ordinal);
            return new ExternalLeg
            {
                Number = i + 1,
                IsIncoming = isIncoming,
                IsOnShell = isOnShell,
                Spin = (Spin)particle.Spin,
                Momentum = new Symbol(record.MomSymmetry.GetValueOrDefault(momentum, momentum)),
                Mass = ExprParser.Parse(particle.Mass),
                OutgoingColour = isIncoming && particle.Color is not (1 or 8) ? -particle.Color : particle.Color,
                ColourIndex = particle.Color == 1 || isSummed ? null : $"{(isIncoming ? "clb" : "cla")}{i + 1}",
            };
        })];
        foreach (var leg in legs.Where(IsGaugeBoson))
        {
            if (PolarisationSum.Reference(kinematics, leg.Number - 1, product => IsZero(product.ToExpr())) is { } reference)
            {
                references[leg.Number] = reference;
            }
        }

        foreach (var entry in process.Projection!.References)
        {
            references[entry.Leg] = Checked(entry);
        }
    }

    public int Count => legs.Count;

    /// <summary>By leg, the momentum that the polarisations of a massless vector are orthogonal to, if there is one.</summary>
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
        kinematics.Names.TryRead(momentum) is { } given && kinematics.Reduce(given) == kinematics.Reduce(Read(leg.Momentum));

    /// <summary>See <see cref="Contraction.ContractionOptions.PolarisationSums"/>.</summary>
    public Dictionary<int, Expr> PolarisationSums() => legs.Where(leg => leg.IsVector && leg.IsOnShell).ToDictionary(
        leg => leg.Number, leg => PolarisationSum.Of(kinematics, leg.Number - 1, leg.Mass, references.GetValueOrDefault(leg.Number)));

    /// <summary>The momenta that a vector leg's index may stand on. Its polarisation is orthogonal to its own and its reference.</summary>
    public List<Expr> MomentaOfIndex(ExternalLeg leg) =>
        MomentaBeside(!leg.IsOnShell ? [] : references.TryGetValue(leg.Number, out var reference) ? [leg.Momentum, reference] : [leg.Momentum]);

    /// <summary>Momenta of legs, light-like ones first, that complete the given ones to a basis of at most four.</summary>
    public List<Expr> MomentaBeside(List<Expr> given)
    {
        List<Expr> all = [.. given, .. legs.OrderBy(leg => !kinematics.Dot(Read(leg.Momentum), Read(leg.Momentum)).IsZero).Select(leg => leg.Momentum)];
        var coordinates = kinematics.Independent.Select(axis => all.Select(p => (RationalFunction)(Rational)kinematics.Reduce(Read(p)).Legs[axis]).ToArray());
        return [.. RationalMatrix.IndependentColumns([.. coordinates]).Take(Dimensions).Where(place => place >= given.Count).Select(place => all[place])];
    }

    public IEnumerator<ExternalLeg> GetEnumerator() => legs.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static bool IsGaugeBoson(ExternalLeg leg) => leg is { IsVector: true, IsOnShell: true, Mass.IsZero: true };

    private Momentum Read(Expr momentum) => kinematics.Names.TryRead(momentum)!.Value;

    private RationalFunction ValueOf(Expr scalar) => RationalFunction.Of(values.Apply(scalar));

    private Expr Checked(ReferenceMomentum entry)
    {
        var leg = legs.Find(leg => leg.Number == entry.Leg && IsGaugeBoson(leg));
        var others = string.Join(", ", legs.Where(IsGaugeBoson).Select(leg => $"{leg.Number}").DefaultIfEmpty("none"));
        var problem = leg is null ? $"leg {entry.Leg} is no massless on-shell vector. The legs that are: {others}"
            : kinematics.Names.TryRead(entry.Momentum) is not { HasLoop: false } reference
                ? $"'{entry.Momentum}' is no sum of {string.Join(", ", kinematics.Names.Legs)}"
            : IsZero(kinematics.Dot(reference, Read(leg.Momentum)).ToExpr()) ? $"{entry.Momentum} is orthogonal to {leg.Momentum}. Name another momentum"
            : null;
        return problem is null ? entry.Momentum : throw FormFactorErrors.BadReference(entry.Location, problem).ToException();
    }
}
