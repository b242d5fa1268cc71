using FeAmGen.Algebra;

namespace FeAmGen.Reduction.Contraction;

/// <summary>Reads the factors of one product. It gives each index a letter, and each fermion line a slot.</summary>
/// <param name="scalars">Reads what has no indices.</param>
/// <param name="legIndices">They get the first letters, which thus mean the same in every product.</param>
/// <param name="scheme">For γ5; null if the card has none.</param>
internal sealed class TensorReader(ScalarReader scalars, IReadOnlyList<string> legIndices, Gamma5Scheme? scheme)
{
    private readonly List<string> indices = [.. legIndices];
    private int lines;

    public ScalarReader Scalars => scalars;

    public static bool IsTensor(Expr expr) => expr switch
    {
        Call { Name: "FV" or "LMT" or "Levi" or "Trace" or "FermionChain" } => true,
        Call { Name: "VecEp" or "VecEpC" or "TensorEp" or "TensorEpC" } => true,
        Sum sum => sum.Terms.Any(IsTensor),
        Product product => product.Factors.Any(IsTensor),
        Power power => IsTensor(power.Base),
        _ => false,
    };

    public int Letter(string index)
    {
        if (!indices.Contains(index))
        {
            indices.Add(index);
        }

        var letter = scalars.Basis.Count + indices.IndexOf(index);
        return letter < Structure.NamedLetters
            ? letter
            : throw new ContractionException($"it has more than {Structure.NamedLetters} momenta and Lorentz indices");
    }

    public string Names(ulong letters) =>
        string.Join(", ", indices.Where((_, i) => (letters >> (scalars.Basis.Count + i) & 1) != 0));

    /// <summary>The <paramref name="chains"/> get the first slots, in their order.</summary>
    public Network ReadNetwork(IEnumerable<Expr> factors, IEnumerable<OpenChain> chains)
    {
        var fermionLines = chains.Select(chain => ReadLine(chain.Entries, isClosed: false)).ToList();
        var tensors = new List<LorentzTensor>();
        var scalar = Scalar.One;
        foreach (var factor in factors.SelectMany(Summand.FactorsOf))
        {
            if (factor is Call { Name: "Trace" } trace)
            {
                fermionLines.Add(ReadLine(trace.Arguments, isClosed: true));
            }
            else if (IsTensor(factor))
            {
                tensors.Add(Read(factor));
            }
            else
            {
                scalar *= scalars.Read(factor);
            }
        }

        return new Network(scalars, scalar, tensors, fermionLines);
    }

    public LorentzTensor Read(Expr expr) => expr switch
    {
        _ when !IsTensor(expr) => LorentzTensor.Of(scalars, scalars.Read(expr)),
        Sum sum => Add(sum.Terms.Select(Read)),
        Call { Name: "FV" or "LMT", Arguments: [var left, var right] } =>
            Multilinear([left, right], (ref term, letters) => term.Link(letters[0], letters[1])),
        Call { Name: "Levi", Arguments: { Length: DiracProduct.LeviGrade } arguments } => Multilinear(arguments, SpellLevi),
        Call { Name: "TensorEp" or "TensorEpC" } => throw new ContractionException("it has a leg of spin 2"),
        Call { Name: "Trace" } or Product => ReadInner(expr),
        Power when Summand.FactorsOf(expr).Count() > 1 => ReadInner(expr),
        _ => throw new ContractionException($"{expr} is no tensor that can stand here"),
    };

    /// <summary>The argument of <c>GA</c>, as an incoming word.</summary>
    public LorentzTensor ReadSlashed(Expr argument) => Multilinear([argument], SpellMatrix, mayHoldUnity: true);

    public LorentzTensor Add(IEnumerable<LorentzTensor> summands)
    {
        var terms = summands.Where(summand => !summand.IsZero).ToList();
        if (terms.Find(term => term.OpenIndices != terms[0].OpenIndices) is { } unlike)
        {
            var names = Names(unlike.OpenIndices ^ terms[0].OpenIndices);
            throw new ContractionException($"only some terms of a sum have the open index {names}");
        }

        return LorentzTensor.Add(scalars, terms);
    }

    private static void SpellLevi(ref TensorTerm term, int[] letters)
    {
        var slot = term.NewLevi();
        foreach (var letter in letters)
        {
            term.Insert(slot, letter);
        }
    }

    private static void SpellMatrix(ref TensorTerm term, int[] letters)
    {
        if (letters[0] != ScalarReader.Unity)
        {
            term.Insert(Structure.Incoming, letters[0]);
        }
    }

    /// <summary>Its traces are taken at once, and so their slots are free again.</summary>
    private LorentzTensor ReadInner(Expr product)
    {
        var outerLines = lines;
        var tensor = ReadNetwork([product], []).Contract();
        lines = outerLines;
        return tensor;
    }

    private FermionLine ReadLine(ImmutableArray<Expr> entries, bool isClosed)
    {
        var slot = FermionLine.SlotOf(lines++);
        return new FermionLine(slot, [.. new ChainReader(this, slot, isClosed, scheme).Segments(entries)], isClosed);
    }

    /// <summary>A tensor that is linear in each argument, which is an index or a sum of momenta.</summary>
    private LorentzTensor Multilinear(ImmutableArray<Expr> arguments, Spelling spell, bool mayHoldUnity = false)
    {
        List<(int[] Letters, Scalar Factor)> choices = [([], Scalar.One)];
        foreach (var argument in arguments)
        {
            var components = DiracWord.IsIndex(argument)
                ? [(Letter(((Symbol)argument).Name), Scalar.One)]
                : scalars.Components(argument, mayHoldUnity);
            choices = [.. choices.SelectMany(
                _ => components, (choice, next) => ((int[])[.. choice.Letters, next.Item1], choice.Factor * next.Item2))];
        }

        var sum = TensorSum.Start();
        foreach (var (letters, factor) in choices)
        {
            var term = new TensorTerm(default, scalars);
            spell(ref term, letters);
            sum.Add(ref term, factor);
        }

        return sum.Finish(scalars);
    }

    private delegate void Spelling(ref TensorTerm term, int[] letters);
}
