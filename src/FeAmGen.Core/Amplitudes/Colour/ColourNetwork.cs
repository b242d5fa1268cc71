using FeAmGen.Algebra;
using FeAmGen.Threading;

namespace FeAmGen.Amplitudes;

/// <summary>
/// A product of colour tensors as double lines. Each index of a tensor has ports through which fundamental lines run in the
/// direction of matrix multiplication. Each tensor and each contraction is a sum of ways to join ports.
/// </summary>
internal sealed class ColourNetwork
{
    private readonly List<Way[]> choices = [];
    private readonly List<int> next = [];
    private readonly ColourEnds ends = new();
    private readonly CancellationToken cancel = Interruption.Token;
    private Rational factor = Rational.One;
    private int phase;

    /// <summary>An index that appears once is open, and <paramref name="names"/> names it.</summary>
    private ColourNetwork(IReadOnlyList<Tensor> tensors, Func<int, string> names)
    {
        var uses = tensors.Select(tensor => tensor.Arguments.Zip(ColourReader.Representations(tensor),
            (index, representation) => new Use(index, representation, NewPorts(2), tensor.Name == "f")).ToArray()).ToList();
        foreach (var (tensor, own) in tensors.Zip(uses))
        {
            AddTensor(tensor.Name, own);
        }

        AddEpsilons(Of("Epsilon"), Of("EpsilonBar"));
        foreach (var same in uses.SelectMany(own => own).GroupBy(use => use.Index).OrderBy(same => same.Key))
        {
            if (same.ToList() is [var first, var second])
            {
                Contract(first.Representation < second.Representation ? (first, second) : (second, first));
            }
            else
            {
                ends.Open(names(same.Key), same.First().Representation, same.First().Port, next);
            }
        }

        List<Use[]> Of(string name) => [.. uses.Where((_, i) => tensors[i].Name == name)];
    }

    /// <summary>
    /// With an ε tensor the coefficients are those of N = 3, unless they are wanted <paramref name="forAnyN"/>.
    /// </summary>
    public static ColourFactor? Reduce(IReadOnlyList<Tensor> tensors, Func<int, string> names, bool forAnyN = false)
    {
        var network = new ColourNetwork(tensors, names);
        var sum = new ColourSum(network.ends, network.next.Count);
        network.Choose(0, [.. network.next], 1, 0, sum);
        var hasEpsilon = tensors.Any(tensor => tensor.Name.StartsWith("Epsilon", StringComparison.Ordinal));
        return sum.ToFactor(network.factor, network.phase, hasEpsilon && !forAnyN);
    }

    /// <summary>
    /// Links that take a line from each generator to the next. A line leaves a tensor at an octet's port, and returns
    /// at port + 1.
    /// </summary>
    private static (int, int)[] Trace(params Use[] octets) =>
        [.. octets.Select((use, i) => (use.Port + 1, octets[(i + 1) % octets.Length].Port))];

    private int NewPorts(int count)
    {
        next.AddRange(Enumerable.Repeat(ColourEnds.Unused, count));
        return next.Count - count;
    }

    private void Add(Rational common, params Way[] ways)
    {
        factor *= common;
        if (ways.Length > 1)
        {
            choices.Add(ways);
            return;
        }

        foreach (var (from, to) in ways[0].Links)
        {
            next[from] = to;
        }
    }

    private void AddTensor(string name, Use[] u)
    {
        switch (name)
        {
            case "T":
                var exits = u[..^2].Select(octet => octet.Port).Append(u[^1].Port);
                Add(1, new Way(1, 0, [.. u[..^2].Select(octet => octet.Port + 1).Prepend(u[^2].Port).Zip(exits)]));
                break;
            case "Tr":
                Add(1, new Way(1, 0, Trace(u)));
                break;
            case "f" or "d":
                // f = −2i Tr([a, b] c) and d = 2 Tr({a, b} c).
                phase += name == "f" ? 3 : 0;
                Add(2, new Way(1, 0, Trace(u)), new Way(name == "f" ? -1 : 1, 0, Trace(u[0], u[2], u[1])));
                break;
            case "Delta6":
                Add(1, new Way(1, 0, [(u[0].Port, u[1].Port), (u[0].Port + 1, u[1].Port + 1)]));
                break;
            case "K6":
                Add(1, new Way(1, 0, [(u[0].Port, u[1].Port), (u[0].Port + 1, u[2].Port)]));
                break;
            case "K6Bar":
                Add(1, new Way(1, 0, [(u[1].Port, u[0].Port), (u[2].Port, u[0].Port + 1)]));
                break;
        }
    }

    /// <summary>ε ε̄ is a determinant of deltas. Those that find no partner end lines.</summary>
    private void AddEpsilons(List<Use[]> rows, List<Use[]> columns)
    {
        foreach (var (row, column) in rows.Zip(columns))
        {
            Add(1, [.. Arrays.Permutations(3).Select(p => new Way(Arrays.Parity(p), 0, [.. p.Select((j, i) => (row[i].Port, column[j].Port))]))]);
        }

        rows.Skip(columns.Count).ToList()
            .ForEach(row => ends.Close("ColorEps", null, [.. row.Select(use => use.Port)], next));
        columns.Skip(rows.Count).ToList()
            .ForEach(column => ends.Start("ColorEpsBar", null, [.. column.Select(use => use.Port)]));
    }

    private void Contract((Use Column, Use Row) pair)
    {
        var (a, b, half) = (pair.Column.Port, pair.Row.Port, new Rational(1, 2));
        switch (pair.Row.Representation)
        {
            case 3:
                Add(1, new Way(1, 0, [(a, b)]));
                break;
            case 6:
                Add(half, new Way(1, 0, [(a, b), (a + 1, b + 1)]), new Way(1, 0, [(a, b + 1), (a + 1, b)]));
                break;
            default:
                // The Fierz identity. Its U(1) part vanishes at a structure constant.
                var crossing = new Way(1, 0, [(a, b + 1), (b, a + 1)]);
                Add(half, pair.Column.IsOfF || pair.Row.IsOfF ? [crossing] : [crossing, new Way(-1, -1, [(a, a + 1), (b, b + 1)])]);
                break;
        }
    }

    private void Choose(int depth, int[] links, int sign, int power, ColourSum sum)
    {
        cancel.ThrowIfCancellationRequested();
        if (depth == choices.Count)
        {
            sum.Add(links, sign, power);
            return;
        }

        foreach (var way in choices[depth])
        {
            foreach (var (from, to) in way.Links)
            {
                links[from] = to;
            }

            Choose(depth + 1, links, sign * way.Sign, power + way.PowerOfN, sum);
        }
    }

    private readonly record struct Use(int Index, int Representation, int Port, bool IsOfF);

    private readonly record struct Way(int Sign, int PowerOfN, (int From, int To)[] Links);
}
