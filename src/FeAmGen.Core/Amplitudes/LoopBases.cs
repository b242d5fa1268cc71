using System.Runtime.Intrinsics;
using FeAmGen.Algebra;
using FeAmGen.Threading;

namespace FeAmGen.Amplitudes;

/// <summary>New loop momenta for a vacuum graph.</summary>
/// <param name="Chosen">By new loop momentum, the line that carries it.</param>
/// <param name="Signs">By new loop momentum, whether that line carries plus or minus it.</param>
/// <param name="Images">By old loop momentum, its value in the new ones.</param>
internal sealed record LoopBasis(int[] Chosen, int[] Signs, Momentum[] Images);

/// <summary>
/// The choices of lines as loop momenta that meet the most of the paper's requirements: all lines in one of its
/// <see cref="VacuumSets"/>; failing that, all lines sums of loop momenta; failing that, any choice with a unit Jacobian.
/// </summary>
internal static class LoopBases
{
    private static readonly Memo<List<LoopBasis>> Remembered = new(1024);

    /// <summary><paramref name="lines"/> are distinct up to sign and have no leg part. The result may be empty.</summary>
    public static List<LoopBasis> Of(Momentum[] lines, int loops)
    {
        var key = string.Concat(lines.SelectMany(line => Enumerable.Range(0, loops).Select(i => (char)(line.Loops[i] + 128))).Append((char)loops));
        return Remembered.GetOrAdd(key, _ => Search(lines, loops));
    }

    private static List<LoopBasis> Search(Momentum[] lines, int loops)
    {
        var signed = Subsets(lines, [.. Enumerable.Range(0, loops).Select(Momentum.OfLoop)], [], 0)
            .SelectMany(_ => Enumerable.Range(0, 1 << loops), WithSigns).ToList();
        var positive = signed.FindAll(basis => lines.All(line => IsSum(line.ShiftLoops(basis.Images).Normalised)));
        var orders = Arrays.Permutations(loops).ToList();
        var ordered = (positive.Count > 0 ? positive : signed).SelectMany(_ => orders, InOrder).ToList();
        var inSets = ordered.FindAll(basis => VacuumSets.Of(loops).Any(set => lines.All(line => set.Contains(line.ShiftLoops(basis.Images).Normalised))));
        return inSets.Count > 0 ? inSets : ordered;
    }

    private static bool IsSum(Momentum momentum) => Vector128.LessThanOrEqualAll(momentum.Loops.AsByte(), Vector128<byte>.One);

    /// <summary>Makes one line after another a loop momentum. Loop momenta that are chosen come first, and stay as they are.</summary>
    private static IEnumerable<LoopBasis> Subsets(Momentum[] lines, Momentum[] images, int[] chosen, int firstLine)
    {
        if (chosen.Length == images.Length)
        {
            return [new LoopBasis(chosen, [], images)];
        }

        return Enumerable.Range(firstLine, lines.Length - firstLine).SelectMany(line =>
            MakeLoopMomentum(lines[line], chosen.Length, images) is { } changed ? Subsets(lines, changed, [.. chosen, line], line + 1) : []);
    }

    /// <summary>
    /// Euclid's algorithm on the free loop momenta. Null if no change with a unit Jacobian makes the line loop momentum
    /// <paramref name="loop"/>.
    /// </summary>
    private static Momentum[]? MakeLoopMomentum(Momentum line, int loop, Momentum[] images)
    {
        var own = Momentum.OfLoop(loop);
        for (var other = loop + 1; other < images.Length; other++)
        {
            while (line.ShiftLoops(images).Loops is var c && c[other] != 0)
            {
                var (step, quotient) = (Momentum.OfLoop(other), c[loop] / c[other]);
                images = Substitute(images, (loop, step), (other, own - (quotient * step)));
            }
        }

        var now = line.ShiftLoops(images);
        var sign = now.Loops[loop];
        return Math.Abs((int)sign) == 1 ? Substitute(images, (loop, sign * (own - (now - (sign * own))))) : null;
    }

    private static Momentum[] Substitute(Momentum[] images, params (int Loop, Momentum Value)[] changes)
    {
        var shift = Enumerable.Range(0, images.Length).Select(Momentum.OfLoop).ToArray();
        Array.ForEach(changes, change => shift[change.Loop] = change.Value);
        return Array.ConvertAll(images, image => image.ShiftLoops(shift));
    }

    private static LoopBasis WithSigns(LoopBasis basis, int mask)
    {
        int[] signs = [.. basis.Chosen.Select((_, loop) => ((mask >> loop) & 1) == 0 ? 1 : -1)];
        return new LoopBasis(basis.Chosen, signs, Substitute(basis.Images, [.. signs.Select((sign, loop) => (loop, sign * Momentum.OfLoop(loop)))]));
    }

    private static LoopBasis InOrder(LoopBasis basis, int[] order) => new(
        Array.ConvertAll(order, old => basis.Chosen[old]),
        Array.ConvertAll(order, old => basis.Signs[old]),
        Substitute(basis.Images, [.. order.Select((old, loop) => (old, Momentum.OfLoop(loop)))]));
}
