using FeAmGen.Algebra;

namespace FeAmGen.Amplitudes;

/// <summary>
/// A routing in which chosen lines carry the bare loop momenta, before it is decided which of these is q1, q2 and so
/// on.
/// </summary>
/// <param name="Basis">The chosen lines of the vacuum graph.</param>
/// <param name="Serial">Counts the pairs of a basis and a reversal.</param>
/// <param name="Offsets">By loop momentum, which of the lines that differ only in leg momenta is the bare one.</param>
/// <param name="Change">By loop momentum of the basis, its value after the reversal and the shift by leg momenta.</param>
/// <param name="Lines">Normalised, in the order in which they were given.</param>
internal sealed record UnorderedRouting(LoopBasis Basis, int Serial, int[] Offsets, Momentum[] Change, Momentum[] Lines)
{
    /// <summary>
    /// <paramref name="offsets"/> holds, for each line of the vacuum graph, the leg parts of the lines that it stands
    /// for.
    /// </summary>
    public static IEnumerable<UnorderedRouting> All(Momentum[] lines, Momentum[][] offsets, IEnumerable<LoopBasis> bases)
    {
        var serial = 0;
        foreach (var basis in bases)
        {
            var inBasis = Shifted(lines, basis.Images);
            var choices = Array.ConvertAll(basis.Chosen, line => offsets[line]);
            foreach (var reversed in basis.Reversals)
            {
                serial++;
                var picked = new int[choices.Length];
                do
                {
                    var change = new Momentum[choices.Length];
                    for (var loop = 0; loop < change.Length; loop++)
                    {
                        change[loop] = LoopBases.Directed(loop, reversed) - choices[loop][picked[loop]];
                    }

                    yield return new UnorderedRouting(basis, serial, [.. picked], change, Shifted(inBasis, change));
                }
                while (Advance(picked, choices));
            }
        }
    }

    /// <summary>
    /// The value of each old loop momentum, once <paramref name="names"/> has put the new ones in order.
    /// </summary>
    public ImmutableArray<Momentum> Shift(Momentum[] names) =>
        [.. Basis.Images.Select(image => image.ShiftLoops(Change).ShiftLoops(names))];

    private static Momentum[] Shifted(Momentum[] lines, Momentum[] shift)
    {
        var shifted = new Momentum[lines.Length];
        for (var line = 0; line < lines.Length; line++)
        {
            shifted[line] = lines[line].ShiftLoops(shift).Normalised;
        }

        return shifted;
    }

    /// <summary>Counts on like an odometer; false after the last choice.</summary>
    private static bool Advance(int[] picked, Momentum[][] choices)
    {
        for (var loop = 0; loop < picked.Length; loop++)
        {
            picked[loop] = (picked[loop] + 1) % choices[loop].Length;
            if (picked[loop] != 0)
            {
                return true;
            }
        }

        return false;
    }
}
