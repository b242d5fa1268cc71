using FeAmGen.Algebra;

namespace FeAmGen.Reduction.Contraction;

/// <summary>A chain or a trace, as factors that each bring a word in <see cref="Structure.Incoming"/>.</summary>
/// <param name="Slot">Where its word is kept.</param>
/// <param name="Segments">From left to right.</param>
/// <param name="IsClosed">It is a trace.</param>
internal sealed record FermionLine(int Slot, ImmutableArray<LorentzTensor> Segments, bool IsClosed)
{
    public const int TraceOfUnity = 4;

    public static int SlotOf(int line) =>
        line < Structure.MaxLines ? Structure.FirstLine + line : throw ContractionException.TooManyWords();

    /// <summary>
    /// Takes the trace of a closed line. Its anticommuting γ5 must pair up. A term in which one more has been fixed in
    /// its place is one of as many choices as there are γ5, and these are averaged.
    /// </summary>
    public void TakeTrace(ref TensorTerm term)
    {
        var (fixedFives, moving) = Math.DivRem((int)term.Structure.Fives[Slot], Structure.FixedFive);
        term.Structure.Fives[Slot] = 0;
        var vanishes = moving % 2 == 1 || term.Structure.Words[Slot] != 0;
        term.Multiply(vanishes ? Rational.Zero : new Rational(TraceOfUnity, fixedFives == 0 ? 1 : moving + 1));
    }
}
