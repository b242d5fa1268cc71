using System.Numerics;

namespace FeAmGen.Reduction.Contraction;

internal enum Side
{
    Left,
    Right,
}

/// <summary>
/// Multiplies the word in <see cref="Structure.Incoming"/> into a fermion line, by Wick's theorem: each of its letters is
/// either contracted with one of the line's, or joins them. This holds in any dimension, and keeps a line of any length
/// within the 2ⁿ words of its n letters.
/// </summary>
/// <param name="Slot">The line.</param>
/// <param name="Side">The end of the line at which the word stands.</param>
internal sealed record DiracProduct(int Slot, Side Side = Side.Right)
{
    /// <summary>The matrices of a Levi tensor, or of γ5 written as one.</summary>
    public const int LeviGrade = 4;

    /// <summary>Longer words are dropped: in a trace, too few matrices are left to contract them.</summary>
    public int MaxGrade { get; init; } = Structure.Letters;

    /// <summary>
    /// The γ5 are counted, and their square is not yet 1. Otherwise one that is left allows four more letters.
    /// </summary>
    public bool CountsFives { get; init; }

    /// <summary>The product with a tensor that brings the incoming word.</summary>
    public LorentzTensor Of(LorentzTensor tensor, LorentzTensor factor) => Complete(tensor.Times(factor, Begin));

    /// <summary>The product of two lines of one tensor, which empties the slot <paramref name="other"/>.</summary>
    public LorentzTensor Of(LorentzTensor tensor, int other) => Complete(tensor.Expand((ref term, coefficient, sum) =>
    {
        term.Move(other, Structure.Incoming);
        Begin(ref term, coefficient, sum);
    }));

    /// <summary>
    /// Like terms are collected after each letter, so that two words of n letters cost 2ⁿ terms and not n!.
    /// </summary>
    public LorentzTensor Complete(LorentzTensor tensor)
    {
        while (tensor.Any((in structure) => structure.Words[Structure.Incoming] != 0))
        {
            tensor = tensor.Expand(TakeLetter);
        }

        return tensor;
    }

    /// <summary>Takes the γ5 to the right end, and then the first letter.</summary>
    private void Begin(ref TensorTerm term, Scalar coefficient, TensorSum sum)
    {
        ref var structure = ref term.Structure;
        var left = Side == Side.Right ? Slot : Structure.Incoming;
        var right = Side == Side.Right ? Structure.Incoming : Slot;
        term.FlipSign(structure.Fives[left] * structure.Grade(right));
        var fives = structure.Fives[left] + structure.Fives[right];
        structure.Fives[Structure.Incoming] = 0;
        structure.Fives[Slot] = (byte)(CountsFives ? fives : fives % 2);
        if (fives < 2 * Structure.FixedFive && IsInReach(structure))
        {
            TakeLetter(ref term, coefficient, sum);
        }
    }

    private void TakeLetter(ref TensorTerm term, Scalar coefficient, TensorSum sum)
    {
        var incoming = term.Structure.Words[Structure.Incoming];
        if (incoming == 0)
        {
            sum.Add(ref term, coefficient);
            return;
        }

        var letter = Side == Side.Right ? BitOperations.TrailingZeroCount(incoming) : BitOperations.Log2(incoming);
        term.Structure.Words[Structure.Incoming] &= ~(1UL << letter);
        foreach (var partner in new Bits(term.Structure.Words[Slot]))
        {
            var contracted = term;
            contracted.FlipSign(term.Structure.Grade(Structure.Passed));
            contracted.Remove(Slot, partner, Side);
            contracted.Link(partner, letter);
            Keep(ref contracted, coefficient, sum);
        }

        term.Insert(Structure.Passed, letter, Side);
        Keep(ref term, coefficient, sum);
    }

    /// <summary>After the last incoming letter, those that have passed join the line.</summary>
    private void Keep(ref TensorTerm term, Scalar coefficient, TensorSum sum)
    {
        if (term.Sign == 0 || !IsInReach(term.Structure))
        {
            return;
        }

        if (term.Structure.Words[Structure.Incoming] == 0)
        {
            var passed = term.Structure.Words[Structure.Passed];
            if (Side == Side.Left)
            {
                term.FlipSign(term.Structure.Grade(Structure.Passed) * term.Structure.Grade(Slot));
            }

            term.Structure.Words[Structure.Passed] = 0;
            foreach (var letter in new Bits(passed))
            {
                term.Insert(Slot, letter);
            }
        }

        sum.Add(ref term, coefficient);
    }

    private bool IsInReach(in Structure structure)
    {
        var uncontracted = Math.Abs(structure.Grade(Slot) - structure.Grade(Structure.Incoming));
        var forFive = CountsFives ? 0 : LeviGrade * structure.Fives[Slot];
        return structure.Grade(Structure.Passed) + uncontracted <= MaxGrade + forFive;
    }
}
