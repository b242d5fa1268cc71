using FeAmGen.Algebra;

namespace FeAmGen.Reduction.Contraction;

/// <summary>
/// What the sums over spins and polarisations allow a tensor to drop beforehand: the Dirac equation at each end of a
/// chain, and the vectors to which a polarisation is transverse. Each rule removes one vector of the basis from a word
/// or an index.
/// </summary>
internal sealed class OnShellRules
{
    private readonly ScalarReader scalars;
    private readonly List<(int Index, Elimination Vector)> transverse = [];
    private readonly List<DiracEquation> equations = [];

    /// <param name="context">Has the polarisation sums.</param>
    /// <param name="chains">They have the first slots.</param>
    /// <param name="polarisedLegs">The legs whose polarisations will be summed.</param>
    /// <param name="fixedLeftEnds">The chains, by their place, that a γ5 may keep from the spin sum on their left.</param>
    public OnShellRules(
        ContractionContext context, List<OpenChain> chains, List<int> polarisedLegs, List<int> fixedLeftEnds)
    {
        scalars = context.Scalars;
        Key = $"{string.Join(',', polarisedLegs)};{string.Join(',', fixedLeftEnds)}";
        foreach (var leg in polarisedLegs)
        {
            var index = context.NewReader().Letter(Summand.IndexOf(leg).Name);
            var vectors = TransverseVectors(context, context.Options.PolarisationSums[leg]);
            var eliminations = Eliminate(vectors, vector => vector);
            transverse.AddRange(eliminations.Select(entry => (index, entry.Vector)));
        }

        foreach (var (line, chain) in chains.Index())
        {
            List<(Call Spinor, Side Side)> ends = [(chain.Left, Side.Left), (chain.Right, Side.Right)];
            ends.RemoveAll(end => !IsOnShell(end.Spinor) || (end.Side == Side.Left && fixedLeftEnds.Contains(line)));
            foreach (var ((spinor, side), vector) in Eliminate(ends, end => end.Spinor.Arguments[1]))
            {
                var mass = scalars.Read(spinor.Name is "U" or "UB" ? spinor.Arguments[2] : -spinor.Arguments[2]);
                equations.Add(new DiracEquation(FermionLine.SlotOf(line), side, vector, mass));
            }
        }
    }

    /// <summary>The same for equal rules on the same wave functions.</summary>
    public string Key { get; }

    /// <summary>
    /// <paramref name="hasEnded"/> tells whether a line, by its slot, has all its matrices on one side.
    /// </summary>
    public LorentzTensor Apply(LorentzTensor tensor, Func<int, Side, bool> hasEnded)
    {
        foreach (var equation in equations.Where(equation => hasEnded(equation.Slot, equation.Side)))
        {
            tensor = tensor.Any(equation.AppliesTo) ? tensor.Expand(equation.Apply) : tensor;
        }

        foreach (var (index, vector) in transverse)
        {
            if (tensor.Any((in structure) => structure.Links[index] - 1 == vector.Pivot))
            {
                tensor = tensor.Expand(
                    (ref term, coefficient, sum) => DropLongitudinal(ref term, coefficient, sum, index, vector));
            }
        }

        return tensor;
    }

    private static void DropLongitudinal(
        ref TensorTerm term, Scalar coefficient, TensorSum sum, int index, Elimination vector)
    {
        if (term.Structure.Links[index] - 1 != vector.Pivot)
        {
            sum.Add(ref term, coefficient);
            return;
        }

        term.Structure.Links[index] = 0;
        foreach (var (letter, weight) in vector.Others)
        {
            var other = term;
            other.Link(index, letter);
            other.Multiply(-weight);
            sum.Add(ref other, coefficient);
        }
    }

    /// <summary>Those vectors of a polarisation sum that give 0 in both its indices.</summary>
    private List<Expr> TransverseVectors(ContractionContext context, Expr sum)
    {
        bool Annihilates(Expr vector, string index) => context.NewReader()
            .Read(sum * Expr.Apply("FV", vector, new Symbol(index))).Coefficients.All(scalars.Vanishes);
        return [.. sum.Parts().OfType<Call>().Where(call => call.Name == "FV").Select(call => call.Arguments[0]).Distinct()
            .Where(vector => !DiracWord.IsIndex(vector) && Annihilates(vector, "dum1") && Annihilates(vector, "dum2"))];
    }

    private bool IsOnShell(Call spinor) =>
        spinor.Arguments is [_, var p, var mass] && scalars.Vanishes(scalars.Dot(p, p) - scalars.Read(mass * mass));

    /// <summary>
    /// Gives each momentum a leg of the basis that no later one brings back. One that has none is left out.
    /// </summary>
    private IEnumerable<(T Item, Elimination Vector)> Eliminate<T>(List<T> items, Func<T, Expr> momentumOf)
    {
        var vectors = items.Select(item => (Item: item, Parts: Components(momentumOf(item))))
            .OrderByDescending(vector => vector.Parts.Count)
            .ToList();
        foreach (var (place, (item, parts)) in vectors.Index())
        {
            var later = vectors.Skip(place + 1).SelectMany(vector => vector.Parts.Keys);
            var pivots = parts.Keys.Except(later).Where(letter => letter >= scalars.Basis.Loops).ToList();
            if (pivots.Count > 0 && !ScalarReader.HasLoopMomentum(momentumOf(item)))
            {
                var pivot = pivots.Max();
                var scale = scalars.Invert(parts[pivot]);
                var others = parts.Where(part => part.Key != pivot).Select(part => (part.Key, part.Value * scale));
                yield return (item, new Elimination(pivot, [.. others], scale));
            }
        }
    }

    private Dictionary<int, Scalar> Components(Expr momentum) => scalars.Components(momentum)
        .GroupBy(part => part.Letter, (letter, parts) => (letter, Factor: Scalar.Add(parts.Select(part => part.Factor))))
        .Where(part => !part.Factor.IsZero)
        .ToDictionary();

    /// <summary>
    /// A momentum times <paramref name="Scale"/> is the vector <paramref name="Pivot"/> plus the
    /// <paramref name="Others"/>.
    /// </summary>
    private sealed record Elimination(int Pivot, List<(int Letter, Scalar Weight)> Others, Scalar Scale);

    /// <summary>
    /// Next to the spinor, the antisymmetrised product Γ ∧ p is Γ p̸ = ±m Γ, less the contractions of p with Γ.
    /// </summary>
    private sealed record DiracEquation(int Slot, Side Side, Elimination Momentum, Scalar SignedMass)
    {
        private readonly Scalar mass = SignedMass * Momentum.Scale;

        public bool AppliesTo(in Structure structure) => (structure.Words[Slot] >> Momentum.Pivot & 1) != 0;

        public void Apply(ref TensorTerm term, Scalar coefficient, TensorSum sum)
        {
            if (!AppliesTo(term.Structure))
            {
                sum.Add(ref term, coefficient);
                return;
            }

            term.Remove(Slot, Momentum.Pivot, Side);
            var massTerm = term;
            massTerm.FlipSign(Side == Side.Right ? term.Structure.Fives[Slot] : 0);
            massTerm.Multiply(mass);
            sum.Add(ref massTerm, coefficient);

            term.FlipSign(1);
            Contract(term, Momentum.Pivot, coefficient, sum);
            foreach (var (letter, weight) in Momentum.Others)
            {
                var other = term;
                other.Multiply(weight);
                Contract(other, letter, coefficient, sum);
                other.Insert(Slot, letter, Side);
                sum.Add(ref other, coefficient);
            }
        }

        private void Contract(in TensorTerm term, int vector, Scalar coefficient, TensorSum sum)
        {
            foreach (var partner in new Bits(term.Structure.Words[Slot]))
            {
                var contracted = term;
                contracted.Remove(Slot, partner, Side);
                contracted.Link(partner, vector);
                sum.Add(ref contracted, coefficient);
            }
        }
    }
}
