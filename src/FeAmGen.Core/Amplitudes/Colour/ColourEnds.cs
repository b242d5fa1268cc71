using FeAmGen.Algebra;

namespace FeAmGen.Amplitudes;

/// <summary>
/// Where the lines of a <see cref="ColourNetwork"/> start and end, and which open octets they pass. It prints a basis element, which
/// is spelt as follows: for each start its octets and then its end; then each trace, from its first octet on and closed by
/// <see cref="TraceEnd"/>.
/// </summary>
internal sealed class ColourEnds
{
    /// <summary>In the table of links, a port that no line passes. End number n is <see cref="Unused"/> − 1 − n.</summary>
    public const int Unused = -1;

    public const char FirstEnd = '\u0100';
    public const char TraceEnd = '\u0200';

    private readonly List<string> octetNames = [];
    private readonly List<string> startNames = [];
    private readonly List<string> endNames = [];
    private readonly List<Joint> joints = [];

    /// <summary>By open octet, the port at which a line meets its generator.</summary>
    public List<int> Octets { get; } = [];

    public List<int> Starts { get; } = [];

    /// <summary>All that printing a spelling depends on.</summary>
    public string Signature => string.Join(' ', [.. octetNames, "", .. startNames, "", .. endNames, .. joints.Select(joint => $"{joint}"), ""]);

    public void Open(string name, int representation, int port, List<int> next)
    {
        switch (representation)
        {
            case 8:
                octetNames.Add(name);
                Octets.Add(port);
                next[port] = port + 1;
                break;
            case 3:
                startNames.Add(name);
                Starts.Add(port);
                break;
            case -3:
                next[port] = Unused - 1 - endNames.Count;
                endNames.Add(name);
                break;
            case 6:
                Start("K6", name, [port, port + 1]);
                break;
            default:
                Close("K6Bar", name, [port, port + 1], next);
                break;
        }
    }

    /// <summary>Adds a tensor at which several lines start: symmetric with a <paramref name="sextet"/>, and else antisymmetric.</summary>
    public void Start(string tensor, string? sextet, int[] ports)
    {
        joints.Add(new Joint(tensor, sextet, IsStart: true, Starts.Count, ports.Length));
        Starts.AddRange(ports);
        startNames.AddRange(ports.Select((_, i) => $"clc{(3 * joints.Count) + i - 2}"));
    }

    public void Close(string tensor, string? sextet, int[] ports, List<int> next)
    {
        joints.Add(new Joint(tensor, sextet, IsStart: false, endNames.Count, ports.Length));
        foreach (var (i, port) in ports.Index())
        {
            Open($"clc{(3 * joints.Count) + i - 2}", -3, port, next);
        }
    }

    /// <summary>The least spelling under the symmetries of sextets and ε tensors. The sign is 0 if they make the element vanish.</summary>
    public (string Spelling, int Sign) Canonical(string spelling)
    {
        List<(string Spelling, int Sign)> forms = [(spelling, 1)];
        foreach (var joint in joints)
        {
            forms = [.. forms.SelectMany(_ => Arrays.Permutations(joint.Count), (form, order) =>
                (Permute(form.Spelling, joint, order), joint.Sextet is null ? form.Sign * Arrays.Parity(order) : form.Sign))];
        }

        var least = forms.Select(form => form.Spelling).Min(StringComparer.Ordinal)!;
        return (least, Math.Sign(forms.Where(form => form.Spelling == least).Sum(form => form.Sign)));
    }

    public Expr ToExpr(string spelling)
    {
        var (lines, factors, renamed) = (Lines(spelling), new List<Expr>(), new Dictionary<string, Expr>());
        foreach (var (start, line) in lines.Index())
        {
            Expr[] octets = [.. line[..^1].Select(octet => new Symbol(octetNames[octet]))];
            if (line[^1] == TraceEnd)
            {
                factors.Add(octets.Length == 2 ? new Rational(1, 2) * Expr.Apply("DeltaAdj", octets) : Expr.Apply("SUNTrace", octets));
                continue;
            }

            var (row, column) = (new Symbol(startNames[start]), new Symbol(endNames[line[^1] - FirstEnd]));
            if (octets.Length == 0 && (IsSummed(row) || IsSummed(column)))
            {
                renamed[IsSummed(column) ? column.Name : row.Name] = IsSummed(column) ? row : column;
            }
            else
            {
                factors.Add(Expr.Apply(octets.Length == 0 ? "DeltaFun" : "SUNT", [.. octets, row, column]));
            }
        }

        return Expr.Multiply([.. joints.Select(ToExpr), .. factors]).Substitute(renamed);
    }

    private static bool IsSummed(Symbol index) => index.Name.StartsWith("clc", StringComparison.Ordinal);

    private static List<string> Lines(string spelling)
    {
        var lasts = Enumerable.Range(0, spelling.Length).Where(i => spelling[i] >= FirstEnd).ToList();
        return [.. lasts.Select((last, i) => spelling[(i == 0 ? 0 : lasts[i - 1] + 1)..(last + 1)])];
    }

    private static string Permute(string spelling, Joint joint, int[] order)
    {
        var lines = Lines(spelling);
        return joint.IsStart
            ? string.Concat(lines.Select((_, start) => lines[Moved(start)]))
            : string.Concat(spelling.Select(letter => letter is >= FirstEnd and < TraceEnd ? (char)(FirstEnd + Moved(letter - FirstEnd)) : letter));

        int Moved(int i) => i >= joint.First && i < joint.First + joint.Count ? joint.First + order[i - joint.First] : i;
    }

    private Expr ToExpr(Joint joint) => Expr.Apply(joint.Tensor, [.. (joint.IsStart ? startNames : endNames).GetRange(joint.First, joint.Count)
        .Prepend(joint.Sextet).OfType<string>().Select(name => new Symbol(name))]);

    private sealed record Joint(string Tensor, string? Sextet, bool IsStart, int First, int Count);
}
