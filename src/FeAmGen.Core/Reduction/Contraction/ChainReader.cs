using FeAmGen.Algebra;

namespace FeAmGen.Reduction.Contraction;

/// <summary>
/// Turns the entries of a chain or a trace into the segments of a <see cref="FermionLine"/>, by the scheme for γ5.
/// </summary>
internal sealed class ChainReader(TensorReader reader, int slot, bool isClosed, Gamma5Scheme? scheme)
{
    /// <summary>
    /// An entry is a segment, but those that a γ5 has for neighbours must stay with it: they make up a vertex.
    /// </summary>
    public List<LorentzTensor> Segments(ImmutableArray<Expr> entries)
    {
        var segments = new List<List<DiracWord>>();
        var vertex = new List<List<DiracWord>>();
        void EndVertex()
        {
            var isChiral = vertex.Exists(entry => entry.Exists(word => word.HasFive));
            segments.AddRange(isChiral ? [DiracWord.Multiply(vertex)] : vertex);
            vertex.Clear();
        }

        foreach (var entry in entries.DefaultIfEmpty(Expr.One).Select(DiracWord.Expand))
        {
            if (entry.TrueForAll(IsPropagator))
            {
                EndVertex();
                segments.Add(entry);
            }
            else
            {
                vertex.Add(entry);
            }
        }

        EndVertex();
        return segments.ConvertAll(ReadSegment);
    }

    private static bool IsPropagator(DiracWord word) =>
        word.Matrices.Count > 0 && !word.HasFive && !word.Matrices.Exists(DiracWord.HasIndex);

    /// <summary>Like words are collected first, so that PL + PR has no γ5.</summary>
    private LorentzTensor ReadSegment(List<DiracWord> words) => reader.Add(words
        .GroupBy(word => string.Join(',', word.Matrices))
        .Select(like => like.First() with { Factor = Expr.Add([.. like.Select(word => word.Factor)]) })
        .Where(word => !word.HasFive || !reader.Read(word.Factor).IsZero)
        .SelectMany(Readings));

    private IEnumerable<LorentzTensor> Readings(DiracWord word) => scheme switch
    {
        _ when !word.HasFive => [Product(word)],
        Gamma5Scheme.Larin => [Product(word.WithLeviTensors())],
        Gamma5Scheme.Naive => [Product(word.WithMovingFives()), .. isClosed ? WithOneFixedFive(word) : []],
        _ => throw new ContractionException("it holds γ5") { NeedsGamma5Scheme = true },
    };

    /// <summary>See <see cref="FermionLine.TakeTrace"/>.</summary>
    private IEnumerable<LorentzTensor> WithOneFixedFive(DiracWord word) => Enumerable.Range(0, word.Matrices.Count)
        .Where(place => word.Matrices[place] == DiracWord.Five)
        .Select(place => Product(word.WithMovingFives(kept: place).WithLeviTensors()))
        .Select(product => product.Change((ref term) => term.Structure.Fives[Structure.Incoming] += Structure.FixedFive));

    private LorentzTensor Product(DiracWord word)
    {
        if (word.Factor == Expr.One && word.Matrices is [var only])
        {
            return Matrix(only);
        }

        var line = new DiracProduct(slot) { CountsFives = isClosed };
        return word.Matrices.Aggregate(reader.Read(word.Factor), (product, matrix) => line.Of(product, Matrix(matrix)))
            .Change((ref term) => term.Move(slot, Structure.Incoming));
    }

    private LorentzTensor Matrix(Expr matrix)
    {
        if (matrix is Call call)
        {
            return call.Arguments is [var argument]
                ? reader.ReadSlashed(argument)
                : throw new ContractionException($"{call} must have one argument");
        }

        var structure = default(Structure);
        structure.Fives[Structure.Incoming] = matrix == DiracWord.MovingFive ? (byte)1 : (byte)0;
        return LorentzTensor.Of(reader.Scalars, Scalar.One, structure);
    }
}
