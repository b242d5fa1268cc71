using System.Globalization;
using FeAmGen.Algebra;
using FeAmGen.Diagnostics;
using FeAmGen.Models;

namespace FeAmGen.Soundness;

/// <summary>FEAM21xx, FEAM4005 and FEAM4006: why a theory gives no gauge-invariant answer, and what to write.</summary>
internal static class SoundnessErrors
{
    private const double SmallDeviation = 0.01;
    private const string UnitaryGauge = "unitary_gauge: true in the card";

    public static Diagnostic NoGoldstone(Particle vector) =>
        Diagnostic.Warning(4005, vector.Location, $"The massive vector {vector} propagates in Feynman gauge, but the "
            + "model has no Goldstone boson of its mass, so the sum of diagrams is incomplete. "
            + $"Write {UnitaryGauge}, or add the Goldstone boson.");

    public static Diagnostic NoGhost(Trial cut, Interaction vertex) =>
        Diagnostic.Warning(4006, PlaceOf(vertex), $"The model has the vertex {Legs(vertex.Particles)}, but no ghosts "
            + $"that go with it, so loops of {Loop(cut)} are incomplete. "
            + (cut.Vector.IsMassless ? "Add" : $"Write {UnitaryGauge}, or add")
            + " the ghosts in a YAML model that extends this one.");

    public static Diagnostic IdleGoldstone(Particle vector, Particle goldstone) =>
        Diagnostic.Warning(2101, goldstone.Location, $"The massive vector {vector} propagates in Feynman gauge, but "
            + $"its Goldstone boson {goldstone} has no vertex, so the sum of diagrams is incomplete. "
            + $"The model seems to be made for unitary gauge. Write {UnitaryGauge}.");

    public static Diagnostic UnmarkedGoldstone(Particle vector, Particle scalar) =>
        Diagnostic.Warning(2102, scalar.Location, $"By its mass and vertices {scalar} is the Goldstone boson of "
            + $"{vector}, but the model does not say so, and unitary gauge keeps it. "
            + $"Give it goldstone: true in the model, or write exclude_particles: [{scalar}] in the card.");

    public static Diagnostic WrongGhosts(Trial cut, List<Interaction> suspects) =>
        Diagnostic.Warning(2103, PlaceOf(suspects[0]), "The ghosts do not cancel the unphysical states in loops of "
            + $"{Loop(cut)}: between the legs {Legs(cut.Legs[..^2])} and their antiparticles, such a loop is off by "
            + $"{Deviation(cut)}. A vertex of ghosts is wrong or missing; look first at {Names(suspects)}. "
            + (cut.Vector.IsMassless ? "Correct the model." : $"Correct the model, or write {UnitaryGauge}."));

    public static Diagnostic Yukawa(SourceLocation? card, YukawaFault fault)
    {
        var fermion = fault.Fermion;
        var mass = fermion.IsMassless ? "is massless" : $"has the mass {fermion.SignedMass} = {Print(fault.Mass, 6)}";
        var yukawa = $"Yukawa coupling to {string.Join(", ", fault.Higgs)}";
        var coupling = fault switch
        {
            { IsUncoupled: true } => $"no {yukawa}",
            { YukawaMass: double.NaN } => $"its {yukawa} does not fit the masses and mixings",
            _ => $"its {yukawa} is that of the mass {Print(fault.YukawaMass, 6)}",
        };
        var remedy = fault switch
        {
            { Parameter: { } parameter } => $"Write values: {{{parameter}: {Print(fault.Mass, 12)}}} in the card",
            { IsUncoupled: true } => $"Write massless: [{fermion}] in the card, add the couplings to the model",
            _ => "Give the card values that obey the tree-level relations",
        };
        return Diagnostic.Warning(2104, card ?? fermion.Location, $"{fermion} {mass}, but {coupling}. That breaks "
            + $"gauge invariance. {remedy}, or use a model that ties the two together, as standard_model does.");
    }

    public static Diagnostic Widths(SourceLocation? card, IReadOnlyList<string> widths) =>
        Diagnostic.Warning(2105, card, $"Tree propagators have the width{(widths.Count > 1 ? "s" : "")} "
            + $"{string.Join(", ", widths)}, with which the sum of diagrams breaks a Ward identity and depends on the "
            + $"gauge. Write {Zeros(widths)} in the card.");

    public static Diagnostic GoldstoneWidth(Particle vector, Particle scalar) =>
        Diagnostic.Warning(2105, scalar.Location, $"The Goldstone boson {scalar} has the width {scalar.Width}, and "
            + $"its vector {vector} has {vector.Width}, so their unphysical poles do not cancel. "
            + $"Give both one width in the model, or write {Zeros([vector.Width, scalar.Width])} in the card.");

    public static Diagnostic NotSymmetric(Interaction vertex, Particle twice)
    {
        var fermions = twice.HasSpinorIndex ? vertex.Particles.Count(particle => particle.HasSpinorIndex) : 0;
        var rule = fermions switch
        {
            0 => "Add the terms with the legs exchanged.",
            2 => "Between identical fermions it must be the same when read backwards, and so has no vector current.",
            _ => "FeAmGen gives each term the sign of its pairing of fermions, so add the term with the legs "
                + "exchanged with a plus, as in Identity(2,1)*Identity(4,3) + Identity(2,3)*Identity(4,1).",
        };
        return Diagnostic.Warning(2106, PlaceOf(vertex), $"The vertex {vertex} lacks {(fermions > 0 ? "Fermi" : "Bose")} "
            + $"symmetry in its legs {twice}, so amplitudes depend on the order of the lines. {rule}");
    }

    public static Diagnostic NoConjugate(Interaction vertex, IEnumerable<Particle> conjugate) =>
        Diagnostic.Warning(2107, PlaceOf(vertex), $"The model has the vertex {Legs(vertex.Particles)}, but not its "
            + $"Hermitian conjugate {Legs(conjugate)}, so diagrams may be missing. Add that vertex to the model.");

    public static Diagnostic NotHermitian(Interaction vertex, Interaction conjugate)
    {
        var fault = vertex == conjugate
            ? $"The vertex {Legs(vertex.Particles)} is not i times a Hermitian term"
            : $"The vertices {Names([vertex, conjugate])} are not i times a term and its Hermitian conjugate";
        return Diagnostic.Warning(2108, PlaceOf(vertex),
            $"{fault}. Look in the model for a missing im or conj, a sign, or ProjM and ProjP that were not exchanged.");
    }

    public static Diagnostic UnknownFunction(SourceLocation? place, string subject, IEnumerable<string> names) =>
        Diagnostic.Warning(2109, place, $"{subject} calls {string.Join(", ", names)}, which neither the model nor "
            + "FeAmGen defines. Such a function stays in the results as it is. "
            + "Define it in the UFO's function_library.py, or write out its value in a YAML model.");

    public static Diagnostic NoValue(SourceLocation? place, string symbol, Expr definition) =>
        Diagnostic.Warning(2110, place, $"{symbol} = {definition} is not a finite number at the model's values. "
            + "Change what it depends on with the card's values.");

    public static Diagnostic BrokenIdentity(Trial trial, Particle vector, int more, List<Interaction> suspects)
    {
        var identity = trial.Identity == Identity.Ward
            ? $"The Ward identity of {vector} fails"
            : "Feynman and unitary gauge differ";
        var others = more == 0 ? "" : $", and {more} more {(more == 1 ? "test fails" : "tests fail")} with it";
        var isLikeMixing = trial.Balance.Deviation < SmallDeviation && !vector.IsMassless
            && trial.Legs.Length == 4 && trial.Legs.Count(leg => leg.HasSpinorIndex) == 2;
        var cause = isLikeMixing
            ? "A mixing matrix may not be exactly unitary, as Wolfenstein's is not (standard_model has one that is)"
            : "A vertex or a value is wrong, or a vertex is missing";
        var otherwise = vector.IsMassless ? "" : $", or write {UnitaryGauge} if it is meant for that gauge only";
        return Diagnostic.Warning(2111, PlaceOf(suspects[0]), $"{identity} in {trial.Reaction}, by {Deviation(trial)}"
            + $"{others}. {cause}; look first at {Names(suspects)}. Correct the model{otherwise}.");
    }

    public static Diagnostic Refused(Diagnostic reason, int more) =>
        Diagnostic.Warning(2112, reason.Location, "A build that needs this rule"
            + $"{(more > 0 ? $", or one of {more} more like it," : "")} stops with {reason.Code}: {reason.Message}");

    private static string Zeros(IEnumerable<string> widths) =>
        $"values: {{{string.Join(", ", widths.Except([Denominator.None]).Select(width => $"{width}: 0"))}}}";

    private static SourceLocation? PlaceOf(Interaction vertex) => vertex.Vertices[0].Location;

    private static string Legs(IEnumerable<Particle> particles) => $"({string.Join(' ', particles)})";

    private static string Names(List<Interaction> vertices) =>
        string.Join(", ", vertices.Select(vertex => Legs(vertex.Particles)).Distinct());

    private static string Loop(Trial cut) =>
        string.Join(" and ", cut.Legs[^2..].Select(vector => vector.IsAnti ? vector.AntiName : vector.Name).Distinct());

    private static string Deviation(Trial trial) => $"{Print(trial.Balance.Deviation, 2)} of the largest term";

    private static string Print(double value, int digits) => value.ToString($"g{digits}", CultureInfo.InvariantCulture);
}
