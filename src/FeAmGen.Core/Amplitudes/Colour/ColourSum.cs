using System.Text;
using FeAmGen.Algebra;
using FeAmGen.Threading;

namespace FeAmGen.Amplitudes;

/// <summary>
/// i^<paramref name="Phase"/> · <paramref name="Text"/>, which is <paramref name="Scale"/> times what
/// <paramref name="Key"/> prints.
/// </summary>
internal sealed record ColourFactor(string Text, int Phase, string Key, Rational Scale);

/// <summary>
/// Adds up sets of colour lines in the basis of traces and strings of generators, with Laurent polynomials in N.
/// </summary>
internal sealed class ColourSum
{
    private static readonly Memo<ColourFactor?> Printed = new(20_000);

    private readonly Dictionary<string, long[]> counts = [];
    private readonly ColourEnds ends;
    private readonly int[] octetAt;

    /// <summary>
    /// The power of N lies within ± the number of ports, which is thus the place of N⁰ in a polynomial.
    /// </summary>
    private readonly int ports;

    public ColourSum(ColourEnds ends, int ports)
    {
        (this.ends, this.ports) = (ends, ports);
        octetAt = [.. Enumerable.Range(0, ports).Select(port => ends.Octets.IndexOf(port))];
    }

    public void Add(int[] next, int sign, int powerOfN)
    {
        Span<bool> seen = stackalloc bool[ports];
        Span<char> spelling = stackalloc char[ports];
        var length = 0;
        foreach (var start in ends.Starts)
        {
            var end = Follow(start, next, seen, spelling, ref length);
            spelling[length++] = (char)(ColourEnds.FirstEnd + ColourEnds.Unused - 1 - end);
        }

        foreach (var octet in ends.Octets)
        {
            if (!seen[octet])
            {
                var before = length;
                Follow(octet, next, seen, spelling, ref length);
                if (length == before + 1)
                {
                    return;
                }

                spelling[length++] = ColourEnds.TraceEnd;
            }
        }

        for (var port = 0; port < ports; port++)
        {
            if (!seen[port] && next[port] != ColourEnds.Unused)
            {
                Follow(port, next, seen, spelling, ref length);
                powerOfN++;
            }
        }

        var lookup = counts.GetAlternateLookup<ReadOnlySpan<char>>();
        if (!lookup.TryGetValue(spelling[..length], out var polynomial))
        {
            lookup[spelling[..length]] = polynomial = new long[(2 * ports) + 1];
        }

        polynomial[ports + powerOfN] += sign;
    }

    /// <summary>Null for zero. An ε tensor holds only for N = 3, so with one the coefficients are numbers.</summary>
    public ColourFactor? ToFactor(Rational factor, int phase, bool hasEpsilon)
    {
        // Many networks add up to the same few factors, and printing one costs more than finding it.
        var key = new StringBuilder().Append(ends.Signature).Append(factor)
            .Append(' ').Append(phase % 4).Append(hasEpsilon);
        foreach (var (spelling, polynomial) in counts.OrderBy(term => term.Key, StringComparer.Ordinal))
        {
            Interruption.Check();
            key.Append(';').Append(spelling);
            for (var i = 0; i < polynomial.Length; i++)
            {
                _ = polynomial[i] == 0 ? key : key.Append(' ').Append(i - ports).Append(':').Append(polynomial[i]);
            }
        }

        return Printed.GetOrAdd(key.ToString(), _ => Print(factor, phase, hasEpsilon));
    }

    private ColourFactor? Print(Rational factor, int phase, bool hasEpsilon)
    {
        var basis = new SortedDictionary<string, long[]>(StringComparer.Ordinal);
        foreach (var (spelling, polynomial) in counts)
        {
            Interruption.Check();
            var (least, sign) = ends.Canonical(spelling);
            var total = basis.TryGetValue(least, out var known) ? known : basis[least] = new long[polynomial.Length];
            for (var i = 0; i < total.Length; i++)
            {
                total[i] += sign * polynomial[i];
            }
        }

        var terms = basis.Select(term => (hasEpsilon ? AtThree(term.Value) : Coefficient(term.Value)) * ends.ToExpr(term.Key))
            .Where(term => !term.IsZero).ToList();
        if (terms.Count == 0)
        {
            return null;
        }

        var scale =
            terms[0] switch { Number n => n.Value, Product { Factors: [Number n, ..] } => n.Value, _ => Rational.One };
        factor *= phase % 4 < 2 ? 1 : -1;
        return new ColourFactor(Times(factor), phase % 2, Times(Rational.One / scale), factor * scale);

        string Times(Rational number) => Expr.Add([.. terms.Select(term => number * term)]).ToString();
    }

    /// <summary>Returns where the line stops: at an end, or back at a port that it has passed.</summary>
    private int Follow(int port, int[] next, Span<bool> seen, Span<char> spelling, ref int length)
    {
        for (; port >= 0 && !seen[port]; port = next[port])
        {
            seen[port] = true;
            if (octetAt[port] >= 0)
            {
                spelling[length++] = (char)octetAt[port];
            }
        }

        return port;
    }

    private Expr AtThree(long[] polynomial) =>
        Expr.Add([.. polynomial.Select((count, i) => count == 0 ? Expr.Zero : (Rational)count * Expr.Pow(3, i - ports))]);

    /// <summary>Each factor N² − 1 is written 2 ca cf, and what remains has the leading coefficient 1.</summary>
    private Expr Coefficient(long[] polynomial)
    {
        Interruption.Check();
        var lowest = polynomial.AsSpan().IndexOfAnyExcept(0);
        if (lowest < 0)
        {
            return Expr.Zero;
        }

        var (rest, casimirs, ca) =
            (polynomial[lowest..(polynomial.AsSpan().LastIndexOfAnyExcept(0) + 1)], 0, new Symbol("ca"));
        for (; rest.Sum() == 0 && rest.Where((_, i) => i % 2 == 0).Sum() == 0; casimirs++)
        {
            for (var i = rest.Length - 3; i >= 0; i--)
            {
                rest[i] += rest[i + 2];
            }

            rest = rest[2..];
        }

        var monic = Expr.Add([.. rest.Select((count, i) => new Rational(count, rest[^1]) * Expr.Pow(ca, i)).Reverse()]);
        return Expr.Multiply((Rational)rest[^1], Expr.Pow(2, casimirs), Expr.Pow(new Symbol("cf"), casimirs), monic, Expr.Pow(ca, lowest - ports + casimirs));
    }
}
