using System.Numerics;
using System.Runtime.Intrinsics;
using FeAmGen.Algebra;
using FeAmGen.Threading;

namespace FeAmGen.Amplitudes;

/// <summary>New loop momenta for a vacuum graph, in no particular order.</summary>
/// <param name="Chosen">By new loop momentum, the line that carries it.</param>
/// <param name="Images">By old loop momentum, its value in the new ones.</param>
/// <param name="Reversals">The sets of new loop momenta that may be reversed, as ascending bit masks.</param>
internal sealed record LoopBasis(int[] Chosen, Momentum[] Images, int[] Reversals);

/// <summary>
/// The choices of lines as loop momenta that meet the most of the paper's requirements: all lines in one of its
/// <see cref="VacuumSets"/>; failing that, all lines sums of loop momenta; failing that, any choice with a unit Jacobian.
/// </summary>
/// <param name="Bases">In the lexicographic order of their lines. There may be none.</param>
/// <param name="FitVacuumSets">Whether each has an order of its loop momenta that puts all lines in a vacuum set.</param>
internal sealed record LoopBases(IReadOnlyList<LoopBasis> Bases, bool FitVacuumSets)
{
    private static readonly Memo<LoopBases> Remembered = new(1024);

    /// <summary><paramref name="lines"/> are distinct up to sign and have no leg part.</summary>
    public static LoopBases Of(Momentum[] lines, int loops)
    {
        var coefficients = lines.SelectMany(line => Enumerable.Range(0, loops).Select(i => (char)(byte)line.Loops[i]));
        return Remembered.GetOrAdd(string.Concat(coefficients.Append((char)loops)), _ => Find(lines, loops));
    }

    public static Momentum[] Identity(int loops) => [.. Enumerable.Range(0, loops).Select(Momentum.OfLoop)];

    /// <summary>The loop momentum, or its negative if it is among the <paramref name="reversed"/> ones.</summary>
    public static Momentum Directed(int loop, int reversed) =>
        ((reversed >> loop) & 1) == 0 ? Momentum.OfLoop(loop) : -Momentum.OfLoop(loop);

    private static LoopBases Find(Momentum[] lines, int loops)
    {
        var bases = new Search(lines, onlySums: true).Run(loops);
        if (bases.Count == 0)
        {
            return new LoopBases(new Search(lines, onlySums: false).Run(loops), FitVacuumSets: false);
        }

        if (VacuumSets.Of(loops).Count == 0)
        {
            return new LoopBases(bases, FitVacuumSets: false);
        }

        var orders = Arrays.Permutations(loops).ToList();
        var fitting = bases.ConvertAll(basis => KeepFitting(basis, lines, orders))
            .FindAll(basis => basis.Reversals.Length > 0);
        return fitting.Count > 0
            ? new LoopBases(fitting, FitVacuumSets: true)
            : new LoopBases(bases, FitVacuumSets: false);
    }

    /// <summary>Keeps the reversals with which one of the orders puts all lines in a vacuum set.</summary>
    private static LoopBasis KeepFitting(LoopBasis basis, Momentum[] lines, List<int[]> orders)
    {
        var rerouted = Array.ConvertAll(lines, line => line.ShiftLoops(basis.Images));
        bool Fits(int reversed, int[] places)
        {
            Momentum[] shift =
                [.. places.Select((place, loop) => Directed(loop, reversed).Sign * Momentum.OfLoop(place))];
            return VacuumSets.Hold(Array.ConvertAll(rerouted, line => line.ShiftLoops(shift).Normalised), places.Length);
        }

        var fitting = Array.FindAll(basis.Reversals, reversed => orders.Exists(places => Fits(reversed, places)));
        return basis with { Reversals = fitting };
    }

    /// <summary>
    /// Makes one line after another a loop momentum. Those that are chosen come first, and stay as they are. So a line
    /// that holds only chosen ones is final, and with <paramref name="onlySums"/> it rules out the reversals that do
    /// not make it a sum.
    /// </summary>
    private sealed class Search(Momentum[] lines, bool onlySums)
    {
        private readonly List<LoopBasis> found = [];

        public List<LoopBasis> Run(int loops)
        {
            Extend(new LoopBasis([], Identity(loops), [0]), firstLine: 0);
            return found;
        }

        /// <summary>
        /// Euclid's algorithm on the free loop momenta. Null if no change with a unit Jacobian makes the line loop
        /// momentum <paramref name="loop"/>.
        /// </summary>
        private static Momentum[]? MakeLoopMomentum(Momentum line, int loop, Momentum[] images)
        {
            var own = Momentum.OfLoop(loop);
            var now = line.ShiftLoops(images);
            for (var other = loop + 1; other < images.Length; other++)
            {
                while (now.Loops[other] != 0)
                {
                    var step = Momentum.OfLoop(other);
                    var quotient = now.Loops[loop] / now.Loops[other];
                    images = Substitute(images, (loop, step), (other, own - (quotient * step)));
                    now = line.ShiftLoops(images);
                }
            }

            int sign = now.Loops[loop];
            var rest = now - (sign * own);
            return Math.Abs(sign) == 1 ? Substitute(images, (loop, sign * (own - rest))) : null;
        }

        private static Momentum[] Substitute(Momentum[] images, params ReadOnlySpan<(int Loop, Momentum Value)> changes)
        {
            var shift = Identity(images.Length);
            foreach (var (loop, value) in changes)
            {
                shift[loop] = value;
            }

            return Array.ConvertAll(images, image => image.ShiftLoops(shift));
        }

        /// <summary>Whether the line, after the reversal, is plus or minus a sum of loop momenta.</summary>
        private static bool IsSum(Momentum line, int reversed)
        {
            var used = Momentum.Used(line.Loops);
            var negative = (line.Loops.ExtractMostSignificantBits() ^ (uint)reversed) & used;
            return (negative == 0 || negative == used)
                && Vector128.LessThanOrEqualAll(Vector128.Abs(line.Loops), Vector128<sbyte>.One);
        }

        private void Extend(LoopBasis partial, int firstLine)
        {
            Interruption.Check();
            var loop = partial.Chosen.Length;
            var missing = partial.Images.Length - loop;
            if (missing == 0)
            {
                found.Add(partial);
                return;
            }

            for (var line = firstLine; line + missing <= lines.Length; line++)
            {
                if (MakeLoopMomentum(lines[line], loop, partial.Images) is { } images
                    && Reversals(partial.Reversals, loop, images) is [_, ..] reversals)
                {
                    Extend(new LoopBasis([.. partial.Chosen, line], images, reversals), line + 1);
                }
            }
        }

        /// <summary>
        /// Each of the earlier reversals without and with <paramref name="loop"/>, as far as its final lines allow.
        /// </summary>
        private int[] Reversals(int[] earlier, int loop, Momentum[] images)
        {
            List<int> reversals = [.. earlier, .. earlier.Select(reversed => reversed | (1 << loop))];
            foreach (var line in onlySums ? lines : [])
            {
                var now = line.ShiftLoops(images);
                if (BitOperations.Log2(Momentum.Used(now.Loops)) == loop)
                {
                    reversals.RemoveAll(reversed => !IsSum(now, reversed));
                }
            }

            return [.. reversals];
        }
    }
}
