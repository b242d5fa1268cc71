using FeAmGen.Algebra;

namespace FeAmGen.Reduction.Contraction;

/// <summary>
/// Turns a tensor with neither open indices nor fermion lines into a scalar, by removing its Levi tensors.
/// </summary>
internal sealed class LeviTensors(ScalarReader scalars)
{
    private const int Rank = DiracProduct.LeviGrade;

    private static readonly DiracProduct Determinant = new(Structure.FirstLine) { MaxGrade = 0 };

    public Scalar ToScalar(LorentzTensor tensor)
    {
        while (tensor.Any((in structure) => structure.LeviCount > 1))
        {
            tensor = Determinant.Complete(tensor.Expand(ChoosePair));
        }

        var sum = ScalarSum.Start();
        foreach (var (structure, coefficient) in tensor.Structures.Zip(tensor.Coefficients))
        {
            sum.Add(coefficient, structure.LeviCount == 0 ? Scalar.One : Lone(structure.Words[Structure.LeviSlot(0)]));
        }

        return sum.Finish();
    }

    /// <summary>
    /// Two Levi tensors are minus the determinant of their letters' products. Beyond four dimensions it matters which are
    /// paired, so all pairings are averaged. In an even number the last one has a partner in each of them.
    /// </summary>
    private static void ChoosePair(ref TensorTerm term, Scalar coefficient, TensorSum sum)
    {
        var count = term.Structure.LeviCount;
        if (count < 2)
        {
            sum.Add(ref term, coefficient);
            return;
        }

        var pairs = Enumerable.Range(0, count)
            .Where(second => count % 2 == 1 || second == count - 1)
            .SelectMany(second => Enumerable.Range(0, second), (second, first) => (first, second))
            .ToList();
        foreach (var (first, second) in pairs)
        {
            var paired = term;
            paired.Multiply(new Rational(-1, pairs.Count));
            TakeOut(ref paired, second, Structure.Incoming);
            TakeOut(ref paired, first, Structure.FirstLine);
            sum.Add(ref paired, coefficient);
        }
    }

    private static void TakeOut(ref TensorTerm term, int levi, int slot)
    {
        term.Move(Structure.LeviSlot(levi), slot);
        for (var later = levi + 1; later < term.Structure.LeviCount; later++)
        {
            term.Move(Structure.LeviSlot(later), Structure.LeviSlot(later - 1));
        }

        term.Structure.LeviCount--;
    }

    /// <summary>
    /// Under the integral, a loop momentum in a lone Levi tensor counts only with its part in the space of the legs
    /// (van Neerven and Vermaseren, Phys. Lett. B137 (1984) 241). Three legs span no volume, and four span all there is.
    /// </summary>
    private Scalar Lone(ulong word)
    {
        var basis = scalars.Basis;
        int[] letters = [.. Enumerable.Range(0, basis.Count).Where(letter => (word >> letter & 1) != 0)];
        if (letters[0] >= basis.Loops)
        {
            return OfLegs(letters);
        }

        if (basis.Count - basis.Loops < Rank)
        {
            return Scalar.Zero;
        }

        int[] legs = [.. Enumerable.Range(basis.Loops, Rank)];
        return OfLegs(legs) * Gram(letters, legs) * InverseGram(legs);
    }

    private Scalar InverseGram(int[] legs) => Gram(legs, legs) is { IsZero: false } gram
        ? scalars.Invert(gram)
        : throw new ContractionException("a Levi tensor is left, and the first four legs have the Gram determinant 0");

    private Scalar OfLegs(int[] legs) =>
        scalars.Atoms.Of(Expr.Apply("Levi", [.. legs.Select(letter => scalars.Basis[letter])]));

    /// <summary>The determinant of the scalar products.</summary>
    private Scalar Gram(int[] rows, int[] columns)
    {
        Scalar Term(int column, int place)
        {
            var minor = Gram(rows[1..], [.. columns[..place], .. columns[(place + 1)..]]);
            return scalars.Dot(rows[0], column) * (place % 2 == 0 ? minor : -minor);
        }

        return rows.Length == 0 ? Scalar.One : Scalar.Add(columns.Select(Term));
    }
}
