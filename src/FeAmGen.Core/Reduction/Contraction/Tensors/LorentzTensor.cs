namespace FeAmGen.Reduction.Contraction;

/// <summary>Adds to <paramref name="sum"/> what one term of a tensor becomes.</summary>
internal delegate void TermRule(ref TensorTerm term, Scalar coefficient, TensorSum sum);

/// <summary>Changes one term of a tensor in place.</summary>
internal delegate void TermChange(ref TensorTerm term);

internal delegate bool StructureTest(in Structure structure);

/// <summary>An immutable sum of distinct structures with scalar coefficients, none of which is zero.</summary>
internal sealed class LorentzTensor(ScalarReader scalars, Structure[] structures, Scalar[] coefficients)
{
    public ScalarReader Scalars { get; } = scalars;

    public Structure[] Structures { get; } = structures;

    public Scalar[] Coefficients { get; } = coefficients;

    public bool IsZero => Structures.Length == 0;

    /// <summary>As bits.</summary>
    public ulong OpenIndices => IsZero ? 0 : Structures[0].OpenIndices(Scalars.Basis.Count);

    public static LorentzTensor operator *(LorentzTensor a, LorentzTensor b) =>
        a.Times(b, (ref term, coefficient, sum) => sum.Add(ref term, coefficient));

    public static LorentzTensor operator *(LorentzTensor tensor, Scalar factor) => factor.IsZero
        ? Of(tensor.Scalars, factor)
        : new(tensor.Scalars, tensor.Structures, Array.ConvertAll(tensor.Coefficients, own => own * factor));

    public static LorentzTensor Of(ScalarReader scalars, Scalar coefficient, in Structure structure = default) =>
        coefficient.IsZero ? new(scalars, [], []) : new(scalars, [structure], [coefficient]);

    public static LorentzTensor Add(ScalarReader scalars, IEnumerable<LorentzTensor> summands)
    {
        var all = summands.ToList();
        if (all is [var only])
        {
            return only;
        }

        var sum = TensorSum.Start();
        foreach (var summand in all)
        {
            summand.AddTo(sum, (ref term, coefficient, total) => total.Add(ref term, coefficient));
        }

        return sum.Finish(scalars);
    }

    public bool Any(StructureTest test)
    {
        foreach (ref var structure in Structures.AsSpan())
        {
            if (test(structure))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Applies <paramref name="rule"/> to each term of the product, without storing the product.</summary>
    public LorentzTensor Times(LorentzTensor other, TermRule rule)
    {
        var sum = TensorSum.Start();
        for (var i = 0; i < Structures.Length; i++)
        {
            for (var j = 0; j < other.Structures.Length; j++)
            {
                var term = new TensorTerm(Structures[i], Scalars) { Factor = other.Coefficients[j] };
                term.Multiply(other.Structures[j]);
                if (term.Sign != 0)
                {
                    rule(ref term, Coefficients[i], sum);
                }
            }
        }

        return sum.Finish(Scalars);
    }

    public LorentzTensor Expand(TermRule rule)
    {
        var sum = TensorSum.Start();
        AddTo(sum, rule);
        return sum.Finish(Scalars);
    }

    public LorentzTensor Change(TermChange change) => Expand((ref term, coefficient, sum) =>
    {
        change(ref term);
        sum.Add(ref term, coefficient);
    });

    private void AddTo(TensorSum sum, TermRule rule)
    {
        for (var i = 0; i < Structures.Length; i++)
        {
            var term = new TensorTerm(Structures[i], Scalars);
            rule(ref term, Coefficients[i], sum);
        }
    }
}
