using System.Numerics;
using FeAmGen.Algebra;

namespace FeAmGen.Processes;

/// <summary>The external momenta of a process: which are independent, and all their scalar products. Legs count from 0.</summary>
internal sealed class Kinematics
{
    private readonly ImmutableArray<Momentum> legMomenta;
    private readonly Dictionary<(int, int), LinearForm> gram;

    /// <summary>
    /// <paramref name="squares"/> gives momenta with the values of their squares. Those that the earlier ones determine
    /// are ignored, and together they must determine every scalar product.
    /// </summary>
    public Kinematics(MomentumNames names, ImmutableArray<Momentum> legMomenta, IEnumerable<(Momentum Momentum, LinearForm Square)> squares)
    {
        Names = names;
        this.legMomenta = legMomenta;
        Independent = [.. Enumerable.Range(0, legMomenta.Length).Where(leg => legMomenta[leg] == Momentum.OfLeg(leg))];
        gram = GramMatrix.Solve(Independent, squares.Select(square => (Reduce(square.Momentum), square.Square)));
        Scales = [.. gram.Values.SelectMany(form => form.Terms).Select(term => term.Scale).Distinct().OrderBy(s => s.ToString(), StringComparer.Ordinal)];
    }

    public MomentumNames Names { get; }

    /// <summary>The legs whose momenta remain after momentum conservation and the card's symmetries.</summary>
    public ImmutableArray<int> Independent { get; }

    /// <summary>The squared masses and invariants that the scalar products are made of.</summary>
    public ImmutableArray<Expr> Scales { get; }

    /// <summary>Each leg that <c>momentum_symmetry</c> replaces, with the earliest leg equal to it.</summary>
    public ImmutableSortedDictionary<int, int> Symmetry { get; private init; } = ImmutableSortedDictionary<int, int>.Empty;

    /// <summary>The first N for which <c>ver&lt;N&gt;</c> is not a Mandelstam variable, and so can name a tree propagator.</summary>
    public int FirstFreeVer => Math.Max(1, legMomenta.Length * (legMomenta.Length - 3) / 2);

    /// <summary>Null if the symmetries force a momentum to be a fraction of others.</summary>
    public static Kinematics? Of(IReadOnlyList<Leg> legs, IEnumerable<(int, int)> equalMomenta)
    {
        var all = Enumerable.Range(0, legs.Count).ToList();
        var earliest = all.ToArray();
        foreach (var (a, b) in equalMomenta)
        {
            var (kept, replaced) = (Math.Min(earliest[a], earliest[b]), Math.Max(earliest[a], earliest[b]));
            earliest = [.. earliest.Select(leg => leg == replaced ? kept : leg)];
        }

        var outgoing = all.ConvertAll(leg => (legs[leg].IsIncoming ? -1 : 1) * Momentum.OfLeg(earliest[leg]));
        if (Conserve(earliest, outgoing.Aggregate(default(Momentum), (sum, momentum) => sum + momentum)) is not { } momenta)
        {
            return null;
        }

        var names = new MomentumNames([.. all.Select(leg => $"{(legs[leg] is { Particle.IsMassless: true, IsOffShell: false } ? 'k' : 'K')}{leg + 1}")]);
        var masses = all.OrderBy(leg => legs[leg].IsOffShell).Select(leg => (outgoing[leg],
            legs[leg].IsOffShell ? LinearForm.OfInvariant($"psq{leg + 1}") : LinearForm.OfMassSquared(legs[leg].Particle.Mass)));
        var mandelstams = all.Where(i => i < legs.Count - 3)
            .SelectMany(i => all.Where(j => i < j && j < legs.Count - 1), (i, j) => outgoing[i] + outgoing[j])
            .Select((sum, n) => (sum, LinearForm.OfInvariant(n == 0 ? "shat" : $"ver{n}")));
        return new Kinematics(names, momenta, masses.Concat(mandelstams))
        {
            Symmetry = all.Where(leg => earliest[leg] != leg).ToImmutableSortedDictionary(leg => leg, leg => earliest[leg]),
        };
    }

    /// <summary>The same momentum in loop momenta and independent legs.</summary>
    public Momentum Reduce(Momentum momentum) => momentum.ReplaceLegs(legMomenta.AsSpan());

    /// <summary>The scalar product of the leg parts of two momenta.</summary>
    public LinearForm Dot(Momentum a, Momentum b)
    {
        (a, b) = (Reduce(a), Reduce(b));
        var result = LinearForm.Zero;
        foreach (var ((i, j), value) in gram)
        {
            result += ((a.Legs[i] * b.Legs[j]) + (i == j ? 0 : a.Legs[j] * b.Legs[i])) * value;
        }

        return result;
    }

    /// <summary>Solves <paramref name="total"/> = 0 for the last leg that it can be solved for in integers.</summary>
    private static ImmutableArray<Momentum>? Conserve(int[] earliest, Momentum total)
    {
        var images = Enumerable.Range(0, earliest.Length).Select(Momentum.OfLeg).ToArray();
        if (!total.IsZero)
        {
            var coefficients = Enumerable.Range(0, earliest.Length).Select(leg => (int)total.Legs[leg]).ToArray();
            var divisor = (int)coefficients.Aggregate(BigInteger.Zero, (gcd, c) => BigInteger.GreatestCommonDivisor(gcd, c));
            var last = Array.FindLastIndex(coefficients, c => Math.Abs(c) == divisor);
            if (last < 0)
            {
                return null;
            }

            images[last] -= Math.Sign(coefficients[last]) * new Momentum(default, total.Legs / (sbyte)divisor);
        }

        return [.. earliest.Select(leg => images[leg])];
    }
}
