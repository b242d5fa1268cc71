using FeAmGen.Models;

namespace FeAmGen.Soundness;

/// <summary>The fermions whose Yukawa couplings a process uses, or would use if the model had them.</summary>
internal sealed class TouchedYukawas(Examination examination, RulesInUse used)
{
    public IEnumerable<YukawaFault> Faults()
    {
        var inUse = used.Interactions
            .Where(vertex => vertex.Particles.Length == 3 && vertex.Particles.Any(IsOfHiggsField))
            .SelectMany(vertex => vertex.Particles)
            .Select(examination.Yukawas.FaultOf);
        var missed = used.Process.Theory.Particles.Where(MayAppear)
            .Select(examination.Yukawas.FaultOf)
            .Where(fault => fault is { IsUncoupled: true });
        return (MayHaveHiggs() ? inUse.Concat(missed) : inUse).OfType<YukawaFault>();
    }

    private bool IsOfHiggsField(Particle particle) =>
        particle.Spin == Spin.Scalar
            && (examination.Theory.Goldstones.IsGoldstone(particle) || examination.Yukawas.IsHiggs(particle));

    /// <summary>
    /// Two massive vectors can make a Higgs boson. A Yukawa coupling is taken to have the orders of that vertex.
    /// </summary>
    private bool MayHaveHiggs()
    {
        var massiveVectors = used.Legs.Count(leg => leg is { Spin: Spin.Vector, IsMassless: false });
        return (massiveVectors >= 2 || used.Legs.Concat(used.Lines).Any(IsOfHiggsField))
            && examination.Yukawas.MassTerms.SelectMany(terms => terms).Any(vertex => used.Allows(vertex)
                && vertex.Particles.All(particle => particle.Spin != Spin.Scalar || used.MayHave(particle)));
    }

    private bool MayAppear(Particle fermion) =>
        fermion is { Spin: Spin.Fermion, IsAnti: false, IsMassless: false }
            && (used.Has(fermion) || MayFormLoop(fermion));

    /// <summary>Closed loops of fermions must be possible, and all massless vector legs must couple to it.</summary>
    private bool MayFormLoop(Particle fermion) => used.Process.Loops > 0
        && !used.IsExcluded(fermion)
        && (used.Lines.Exists(line => line.Spin == Spin.Fermion && !used.IsLeg(line))
            || !used.Legs.Any(leg => leg.HasSpinorIndex))
        && used.Legs.Where(leg => leg is { Spin: Spin.Vector, IsMassless: true })
            .All(vector => examination.Theory.Index.Of([fermion, used.Process.Theory.Anti(fermion), vector]).Count > 0);
}
