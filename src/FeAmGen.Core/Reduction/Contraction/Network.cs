namespace FeAmGen.Reduction.Contraction;

/// <summary>A product of small tensors: the vertices and propagators of a diagram, before they are contracted.</summary>
internal sealed class Network
{
    private const int MaxFactors = 64;

    private readonly ScalarReader scalars;
    private readonly Scalar scalar;
    private readonly List<NetworkFactor> factors = [];

    public Network(ScalarReader scalars, Scalar scalar, IEnumerable<LorentzTensor> tensors, IEnumerable<FermionLine> lines)
    {
        this.scalars = scalars;
        this.scalar = scalar;
        factors.AddRange(tensors.Select(tensor => new NetworkFactor(tensor)));
        foreach (var line in lines)
        {
            var first = factors.Count;
            var count = line.Segments.Length;
            ulong Bit(int place) =>
                line.IsClosed || (place >= 0 && place < count) ? 1UL << (first + ((place + count) % count)) : 0;
            var all = Enumerable.Range(0, count).Aggregate(0UL, (bits, place) => bits | Bit(place));
            factors.AddRange(line.Segments.Select((segment, place) => new NetworkFactor(segment)
            {
                Line = line,
                OnLine = all,
                Previous = Bit(place - 1),
                Next = Bit(place + 1),
            }));
        }

        if (factors.Count > MaxFactors)
        {
            throw new ContractionException($"it is a product of more than {MaxFactors} tensors");
        }
    }

    public bool IsZero => scalar.IsZero || factors.Exists(factor => factor.Tensor.IsZero);

    /// <summary>As bits.</summary>
    public ulong OpenIndices => factors.Aggregate(0UL, (open, factor) => open ^ factor.OpenIndices);

    /// <summary>Multiplies one factor in at a time, and collects like terms after each.</summary>
    public LorentzTensor Contract(OnShellRules? rules = null)
    {
        if (IsZero)
        {
            return LorentzTensor.Of(scalars, Scalar.Zero);
        }

        var product = LorentzTensor.Of(scalars, Scalar.One);
        var done = 0UL;
        foreach (var next in ContractionOrder.Of(factors))
        {
            var factor = factors[next];
            done |= 1UL << next;
            product = factor.Line is { } line ? Extend(product, factor, line, done) : product * factor.Tensor;
            product = rules?.Apply(product, (slot, side) => HasEnded(slot, side, done)) ?? product;
        }

        return product * scalar;
    }

    private bool HasEnded(int slot, Side side, ulong done)
    {
        var end = factors.FindIndex(
            factor => factor.Line?.Slot == slot && (side == Side.Left ? factor.Previous : factor.Next) == 0);
        return (done >> end & 1) != 0;
    }

    private LorentzTensor Extend(LorentzTensor product, NetworkFactor segment, FermionLine line, ulong done)
    {
        var side = (done & segment.Previous) == 0 ? Side.Left : Side.Right;
        if (!line.IsClosed)
        {
            return new DiracProduct(line.Slot, side).Of(product, segment.Tensor);
        }

        var lettersToCome = 0;
        foreach (var later in new Bits(segment.OnLine & ~done))
        {
            lettersToCome += factors[later].Tensor.Structures.Max(structure => structure.Grade(Structure.Incoming));
        }

        var inTrace = new DiracProduct(line.Slot, side) { MaxGrade = lettersToCome, CountsFives = true };
        product = inTrace.Of(product, segment.Tensor);
        return (segment.OnLine & ~done) == 0 ? product.Change(line.TakeTrace) : product;
    }
}
