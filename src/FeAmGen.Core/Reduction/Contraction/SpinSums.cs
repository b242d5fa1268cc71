using FeAmGen.Algebra;

namespace FeAmGen.Reduction.Contraction;

/// <summary>
/// Joins the open chains of an amplitude and a projector into traces, by summing over the spins of the legs.
/// A trace starts with the chain whose left leg is the lowest on-shell one. That is where an anticommuting γ5 is read.
/// </summary>
internal sealed class SpinSums
{
    private readonly ContractionContext context;
    private readonly int amplitudeChains;
    private readonly List<List<Link>> traces = [];
    private readonly Scalar traceOfFive;

    public SpinSums(ContractionContext context, List<OpenChain> ofAmplitude, List<OpenChain> ofProjector)
    {
        this.context = context;
        amplitudeChains = ofAmplitude.Count;
        traceOfFive = context.Scalars.Read(FermionLine.TraceOfUnity * Atoms.ImaginaryUnit);
        var left = ofAmplitude.Concat(ofProjector)
            .Select((chain, line) => new Link(FermionLine.SlotOf(line), chain.Left, chain.Right, IsReversed: false))
            .OrderBy(link => (link.Left.Name == "SpinorIndex", OpenChain.LegOf(link.Left)))
            .ToList();
        while (left.Count > 0)
        {
            traces.Add(TakeTrace(left));
        }
    }

    /// <summary>
    /// The chains of one side, by their place, that start a trace. An anticommuting γ5 may be read to their left.
    /// </summary>
    public List<int> FixedLeftEnds(bool ofAmplitude) => context.Options.Gamma5 != Gamma5Scheme.Naive ? [] : [.. traces
        .Select(trace => trace[0].Slot - Structure.FirstLine - (ofAmplitude ? 0 : amplitudeChains))
        .Where(place => ofAmplitude ? place < amplitudeChains : place >= 0)];

    /// <summary>
    /// Turns the amplitude's chains in the direction of their traces, and puts the spin sum after each.
    /// </summary>
    public LorentzTensor PrepareAmplitude(LorentzTensor amplitude) => Prepare(amplitude, ofAmplitude: true);

    /// <summary>Does the same for the projector, whose chains first make room for those of the amplitude.</summary>
    public LorentzTensor PrepareProjector(LorentzTensor projector)
    {
        var projectorChains = traces.Sum(trace => trace.Count) - amplitudeChains;
        var moved = amplitudeChains == 0 ? projector : projector.Change((ref term) =>
        {
            for (var line = projectorChains - 1; line >= 0; line--)
            {
                term.Move(FermionLine.SlotOf(line), FermionLine.SlotOf(amplitudeChains + line));
            }
        });
        return Prepare(moved, ofAmplitude: false);
    }

    /// <summary>The product of two prepared tensors, with all traces taken.</summary>
    public LorentzTensor Close(LorentzTensor projector, LorentzTensor amplitude)
    {
        var product = projector.Times(amplitude, (ref term, coefficient, sum) =>
        {
            if (CanClose(term.Structure))
            {
                sum.Add(ref term, coefficient);
            }
        });
        foreach (var trace in traces)
        {
            var slot = trace[0].Slot;
            foreach (var link in trace.Skip(1))
            {
                var maxGrade = link == trace[^1] ? 0 : Structure.Letters;
                product = new DiracProduct(slot) { MaxGrade = maxGrade }.Of(product, link.Slot);
            }

            product = product.Change((ref term) => TakeTrace(ref term, slot));
        }

        return product;
    }

    /// <summary>C Γᵀ C⁻¹, with the sign of exchanging the two fermions. The γ5 goes back to the right end.</summary>
    private static void Reverse(ref TensorTerm term, int slot)
    {
        var grade = term.Structure.Grade(slot);
        term.FlipSign(1 + (grade * (grade + 1) / 2) + (grade * term.Structure.Fives[slot]));
    }

    private bool CanClose(in Structure structure)
    {
        foreach (var trace in traces)
        {
            if (trace is [var first, var second])
            {
                var fives = (structure.Fives[first.Slot] + structure.Fives[second.Slot]) % 2;
                var difference = Math.Abs(structure.Grade(first.Slot) - structure.Grade(second.Slot));
                if (difference % 2 == 1 || difference > fives * DiracProduct.LeviGrade)
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>
    /// With γ5 as i/24 Levi times four matrices, the trace of a word of four letters is 4i times their Levi tensor.
    /// </summary>
    private void TakeTrace(ref TensorTerm term, int slot)
    {
        var hasFive = term.Structure.Fives[slot] == 1;
        term.Structure.Fives[slot] = 0;
        if (term.Structure.Grade(slot) != (hasFive ? DiracProduct.LeviGrade : 0))
        {
            term.Sign = 0;
        }
        else if (hasFive)
        {
            term.Move(slot, term.NewLevi());
            term.Multiply(traceOfFive);
        }
        else
        {
            term.Multiply((Rational)FermionLine.TraceOfUnity);
        }
    }

    private LorentzTensor Prepare(LorentzTensor tensor, bool ofAmplitude)
    {
        foreach (var link in traces.SelectMany(trace => trace))
        {
            if (link.Slot < Structure.FirstLine + amplitudeChains == ofAmplitude)
            {
                var turned = link.IsReversed ? tensor.Change((ref term) => Reverse(ref term, link.Slot)) : tensor;
                tensor = new DiracProduct(link.Slot).Of(turned, link.SpinSum!);
            }
        }

        return tensor;
    }

    /// <summary>
    /// Follows the first chain from leg to leg. A chain that meets another with the same end is read backwards.
    /// </summary>
    private List<Link> TakeTrace(List<Link> left)
    {
        var trace = new List<Link>();
        var start = left[0];
        for (var link = start; trace.Count == 0 || link != start;)
        {
            left.RemoveAll(other => other.Slot == link.Slot);
            var leg = OpenChain.LegOf(link.Right);
            var next = left.SelectMany(other => new[] { other, other.Reversed }).Append(start)
                .FirstOrDefault(other => OpenChain.LegOf(other.Left) == leg);
            var spinSum = SpinSum(link.Right, link.IsReversed);
            if (next is null || !AreEqual(spinSum, SpinSum(next.Left, next.IsReversed)))
            {
                throw new ContractionException(
                    $"the projector leaves a fermion chain open at {link.Right}: "
                    + "it must hold the conjugate spinor of every fermion leg");
            }

            trace.Add(link with { SpinSum = spinSum });
            link = next;
        }

        return trace;
    }

    private bool AreEqual(LorentzTensor a, LorentzTensor b) =>
        LorentzTensor.Add(context.Scalars, [a, b.Change((ref term) => term.FlipSign(1))]).IsZero;

    /// <summary>
    /// p̸ + m for u, p̸ − m for v, and 1 for an off-shell leg. In a reversed chain u and v change places.
    /// </summary>
    private LorentzTensor SpinSum(Call spinor, bool isReversed)
    {
        Expr unity = new Symbol("unity");
        var isParticle = spinor.Name is "U" or "UB" != isReversed;
        return context.NewReader().ReadSlashed(spinor switch
        {
            { Name: "SpinorIndex" } => unity,
            { Arguments: [_, var momentum, var mass] } => momentum + ((isParticle ? mass : -mass) * unity),
            _ => throw new ContractionException($"{spinor} must have a leg, a momentum and a mass"),
        });
    }

    /// <summary>A chain in a trace, with the spin sum that follows it.</summary>
    private sealed record Link(int Slot, Call Left, Call Right, bool IsReversed)
    {
        public LorentzTensor? SpinSum { get; init; }

        public Link Reversed => new(Slot, Right, Left, !IsReversed);
    }
}
