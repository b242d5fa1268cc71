using System.Numerics;
using FeAmGen.Algebra;
using FeAmGen.Models;

namespace FeAmGen.Soundness;

/// <summary>One tree diagram as a number.</summary>
/// <param name="Value">iM, with the sign that belongs to the order of the legs.</param>
/// <param name="Size">Roughly what the value would be without its worst cancellation: the scale of its error.</param>
/// <param name="Vertices">One for each node.</param>
internal sealed record Tree(Complex Value, double Size, List<Interaction> Vertices);

/// <summary>
/// The tree diagrams of given waves. Subtrees are grown from all legs but the first, as in the recursion of Berends and
/// Giele, but are not added up, so that each diagram can be told apart. A subtree is evaluated only if a diagram has
/// it.
/// </summary>
internal sealed class TreeSum
{
    private readonly NumericTheory theory;
    private readonly TreeRules rules;
    private readonly double energy;

    /// <summary>By set of legs, as a bit mask.</summary>
    private readonly List<Subtree>?[] subtrees;
    private readonly int fermions;

    private TreeSum(NumericTheory theory, TreeRules rules, Wave[][] legs)
    {
        this.theory = theory;
        this.rules = rules;
        energy = legs.Max(leg => leg[0].Momentum.Norm);
        subtrees = new List<Subtree>?[1 << legs.Length];
        foreach (var (leg, waves) in legs.Index())
        {
            fermions |= waves[0].Particle.HasSpinorIndex ? 1 << leg : 0;
            subtrees[1 << leg] = [.. waves.Select(wave =>
                new Subtree(wave.Particle, 1 << leg, null, []) { Waves = [wave], Norm = wave.Norm })];
        }
    }

    /// <summary>Each leg is a sum of waves with one momentum, such as a vector and its Goldstone boson.</summary>
    public static List<Tree> Of(NumericTheory theory, TreeRules rules, Wave[][] legs)
    {
        var isKnown = !legs.Any(leg => theory.Index.Mixes(leg[0].Particle));
        return isKnown ? new TreeSum(theory, rules, legs).Trees() : [new Tree(Complex.NaN, double.NaN, [])];
    }

    private List<Tree> Trees()
    {
        var trees = new List<Tree>();
        var allButFirst = subtrees.Length - 2;
        foreach (var first in subtrees[1]!)
        {
            ForEachSplit(allButFirst, allButFirst, [], theory.Index.CodeOf(first.Particle), (branches, code) =>
            {
                foreach (var interaction in theory.Index.Of(code))
                {
                    if (VertexOf(interaction) is { } vertex)
                    {
                        trees.Add(Close(vertex, [first, .. branches]));
                    }
                }
            });
        }

        return trees;
    }

    private NumericVertex? VertexOf(Interaction interaction) =>
        rules.HasVertex(interaction) && theory.Of(interaction) is { IsZero: false } vertex ? vertex : null;

    private List<Subtree> SubtreesOf(int legs) => subtrees[legs] ??= Grow(legs);

    private List<Subtree> Grow(int legs)
    {
        var grown = new List<Subtree>();
        ForEachSplit(legs, legs, [], 0, (branches, code) =>
        {
            foreach (var interaction in theory.Index.WithOneMore(code))
            {
                var openCode = theory.Index.CodeOf(interaction.Particles) - code;
                var open = interaction.Particles.First(particle => theory.Index.CodeOf(particle) == openCode);
                var line = theory.Theory.Anti(open);
                if (rules.HasLine(theory, line) && VertexOf(interaction) is { } vertex)
                {
                    grown.Add(new Subtree(line, legs, vertex, [.. branches]));
                }
            }
        });
        return grown;
    }

    /// <summary>
    /// Visits each way to share <paramref name="all"/> among two or more subtrees, with the code of their particles.
    /// </summary>
    private void ForEachSplit(int all, int rest, List<Subtree> branches, long code, Action<List<Subtree>, long> visit)
    {
        if (rest == 0)
        {
            visit(branches, code);
            return;
        }

        var lowest = rest & -rest;
        var isLast = branches.Count + 2 >= theory.Index.MostLegs;
        for (var part = rest; part > 0; part = isLast ? 0 : (part - 1) & rest)
        {
            if ((part & lowest) == 0 || part == all)
            {
                continue;
            }

            foreach (var subtree in SubtreesOf(part))
            {
                branches.Add(subtree);
                ForEachSplit(all, rest - part, branches, code + theory.Index.CodeOf(subtree.Particle), visit);
                branches.RemoveAt(branches.Count - 1);
            }
        }
    }

    private Tree Close(NumericVertex vertex, Subtree[] branches)
    {
        var value = Complex.Zero;
        foreach (var waves in Choices(branches))
        {
            value += vertex.Value(waves);
        }

        var vertices = new List<Interaction> { vertex.Interaction };
        Array.ForEach(branches, branch => branch.AddVertices(vertices));
        return new Tree(Statistics(branches) * value, Bound(vertex, branches) * CancellationIn(branches), vertices);
    }

    private List<Wave> WavesOf(Subtree subtree)
    {
        if (subtree.Waves is null)
        {
            var choices = Choices(subtree.Branches);
            var momentum = choices[0].Aggregate(default(Quad), (sum, wave) => sum + wave.Momentum);
            var colour = new Complex[Math.Abs(subtree.Particle.Colour)];
            var open = new Wave(theory.Theory.Anti(subtree.Particle), -momentum, default, colour);
            var sign = Statistics(subtree.Branches);
            subtree.Waves = [.. choices.SelectMany(waves => subtree.Vertex!.Open([open, .. waves]))
                .Select(wave => rules.Propagate(theory, wave with { Spin = sign * wave.Spin }))];
            subtree.Norm = subtree.Waves.Sum(wave => wave.Norm);
            var bound = Bound(subtree.Vertex!, subtree.Branches) * rules.Size(theory, subtree.Particle, momentum);
            subtree.Cancellation = subtree.Norm == 0
                ? 1
                : Math.Max(bound / subtree.Norm, CancellationIn(subtree.Branches));
        }

        return subtree.Waves;
    }

    /// <summary>Each choice of one wave from every branch.</summary>
    private List<Wave[]> Choices(Subtree[] branches)
    {
        List<Wave[]> choices = [[]];
        foreach (var branch in branches)
        {
            choices = [.. choices.SelectMany(_ => WavesOf(branch), (earlier, wave) => (Wave[])[.. earlier, wave])];
        }

        return choices;
    }

    private double Bound(NumericVertex vertex, Subtree[] branches) =>
        branches.Aggregate(vertex.Size(energy), (size, branch) => size * branch.Norm);

    private static double CancellationIn(Subtree[] branches) => branches.Max(branch => branch.Cancellation);

    /// <summary>The sign for bringing the fermions of the branches into the order of the legs.</summary>
    private int Statistics(Subtree[] branches)
    {
        var order = new List<int>();
        foreach (var branch in branches)
        {
            for (var legs = branch.Legs & fermions; legs != 0; legs &= legs - 1)
            {
                order.Add(legs & -legs);
            }
        }

        return Arrays.Parity([.. order]);
    }

    /// <summary>
    /// A leg, or a line with all that lies beyond it. <paramref name="Particle"/> flows towards the legs.
    /// </summary>
    private sealed record Subtree(Particle Particle, int Legs, NumericVertex? Vertex, Subtree[] Branches)
    {
        /// <summary>Their sum is the current, each being a product of a colour and a spin.</summary>
        public List<Wave>? Waves { get; set; }

        public double Norm { get; set; }

        /// <summary>The largest factor by which one of its currents is smaller than its parts.</summary>
        public double Cancellation { get; set; } = 1;

        public void AddVertices(List<Interaction> vertices)
        {
            if (Vertex is not null)
            {
                vertices.Add(Vertex.Interaction);
                Array.ForEach(Branches, branch => branch.AddVertices(vertices));
            }
        }
    }
}
