using System.Globalization;
using FeAmGen.Algebra;
using FeAmGen.Models;
using FeAmGen.Processes;
using FeAmGen.Records;

namespace FeAmGen.Reduction;

/// <summary>A leg as the amplitudes have it.</summary>
internal sealed record ExternalLeg
{
    /// <summary>Counted from 1.</summary>
    public required int Number { get; init; }

    public required bool IsIncoming { get; init; }

    /// <summary>It means nothing for a scalar.</summary>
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

    public Expr? Polarisation =>
        IsVector && IsOnShell ? Expr.Apply(IsIncoming ? "VecEp" : "VecEpC", Number, LorentzIndex, Momentum, Mass) : null;

    /// <summary>
    /// The leg in a place, counted from 0. The wave functions in <paramref name="lorentz"/>, a factor of any of the
    /// amplitudes, tell whether it is on shell. Without amplitudes, the square of its momentum does.
    /// </summary>
    public static ExternalLeg Of(ProcessRecord process, int place, Expr? lorentz)
    {
        var number = place + 1;
        var isIncoming = place < process.NInc;
        var particle = process.Particles[process.Incoming.Concat(process.Outgoing).ElementAt(place)];
        var momentum = process.ExtMomList[place];
        var isSummed = process.ColorSymmetry.Any(pair => pair.Contains(number));
        bool IsOwn(Call call) => call.Name is "U" or "UB" or "V" or "VB" or "VecEp" or "VecEpC" && Of(call) == number;
        return new ExternalLeg
        {
            Number = number,
            IsIncoming = isIncoming,
            IsOnShell = lorentz?.Parts().OfType<Call>().Any(IsOwn)
                ?? !process.KinRelation[$"SP({momentum},{momentum})"].StartsWith("psq", StringComparison.Ordinal),
            Spin = (Spin)particle.Spin,
            Momentum = new Symbol(process.MomSymmetry.GetValueOrDefault(momentum, momentum)),
            Mass = ExprParser.Parse(particle.Mass),
            OutgoingColour = isIncoming && particle.Color is not (1 or 8) ? -particle.Color : particle.Color,
            ColourIndex = particle.Color == 1 || isSummed ? null : $"{(isIncoming ? "clb" : "cla")}{number}",
        };
    }

    /// <summary>The leg of a spinor or a polarisation vector.</summary>
    public static int Of(Call waveFunction) => (int)((Number)waveFunction.Arguments[0]).Value.Numerator;

    /// <summary>The legs whose polarisation vectors an expression holds.</summary>
    public static IEnumerable<int> PolarisedIn(Expr expr) =>
        expr.Parts().OfType<Call>().Where(call => call.Name is "VecEp" or "VecEpC").Select(Of);

    /// <summary>The leg of a colour index.</summary>
    public static int OfIndex(string index) => int.Parse(index.AsSpan("cla".Length), CultureInfo.InvariantCulture);
}
