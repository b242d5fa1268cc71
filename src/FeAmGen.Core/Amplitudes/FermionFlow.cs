using System.Text;
using FeAmGen.Algebra;
using FeAmGen.Models;

namespace FeAmGen.Amplitudes;

/// <summary>
/// The chains and traces of a diagram for one branch of each vertex, with the sign of Fermi statistics. A chain is written from left
/// to right against its fermion flow, which follows the arrow where there is one (Denner, Eck, Hahn, Küblbeck). Ghosts give only signs.
/// </summary>
internal sealed class FermionFlow
{
    [ThreadStatic]
    private static StringBuilder? buffer;

    private readonly DiagramRules rules;
    private readonly Branch[] branches;
    private readonly bool[] passed;
    private readonly StringBuilder text = (buffer ??= new StringBuilder()).Clear();
    private bool vanishes;

    public FermionFlow(DiagramRules rules, Branch[] branches)
    {
        (this.rules, this.branches) = (rules, branches);
        var (particles, legs) = (rules.Diagram.Particles, rules.Diagram.Topology.Legs);
        passed = new bool[particles.Length];
        var ends = new List<int>();

        // Left ends come from where an arrow leaves the diagram, then from Majorana legs, then from where arrows clash.
        for (var rank = 0; rank < 3; rank++)
        {
            for (var leg = 0; leg < legs; leg++)
            {
                if (particles[leg].Anticommutes && !passed[leg] && rank == (particles[leg].IsSelfConjugate ? 1 : particles[leg].IsAnti ? 0 : 2))
                {
                    ends.AddRange(leg, AddChain(leg));
                }
            }
        }

        for (var edge = legs; edge < particles.Length; edge++)
        {
            if (particles[edge].Anticommutes && !passed[edge])
            {
                AddLoop(edge);
            }
        }

        Statistics *= Arrays.Parity([.. ends]);
        Text = vanishes ? null : text.ToString();
    }

    /// <summary>(−1) per loop, times the parity of the open chains' ends.</summary>
    public int Statistics { get; private set; } = 1;

    /// <summary>From reading Dirac matrices backwards.</summary>
    public int Sign { get; private set; } = 1;

    /// <summary>The product of chains and traces, which may be empty; null if it is zero.</summary>
    public string? Text { get; }

    private int AddChain(int left)
    {
        var start = Begin("FermionChain(");
        passed[left] = true;
        Append(rules.Spinor(left, isLeft: true));
        var half = PassVertex((2 * left) + 1);
        while (half / 2 >= rules.Diagram.Topology.Legs)
        {
            half = PassVertex(PassEdge(half));
        }

        passed[half / 2] = true;
        Append(rules.Spinor(half / 2, isLeft: false));
        End(start, left);
        return half / 2;
    }

    private void AddLoop(int edge)
    {
        var start = Begin("Trace(");
        for (var half = Wiring.Head(edge, rules.Diagram.Particles[edge]); !passed[half / 2];)
        {
            half = PassVertex(PassEdge(half));
        }

        Statistics = -Statistics;
        End(start, edge);
    }

    private int Begin(string function)
    {
        var start = text.Length;
        text.Append(start > 0 ? "*" : "").Append(function);
        return start;
    }

    private void End(int start, int edge)
    {
        text.Append(text[^1] == '(' ? "1)" : ")");
        if (rules.Diagram.Particles[edge].Spin == Spin.Ghost)
        {
            text.Length = start;
        }
    }

    private void Append(string? entries)
    {
        vanishes |= entries is null;
        if (!string.IsNullOrEmpty(entries))
        {
            text.Append(text[^1] == '(' ? "" : ",").Append(entries);
        }
    }

    /// <summary>Enters a vertex by one half-edge, and returns the one by which the chain leaves it.</summary>
    private int PassVertex(int half)
    {
        var (vertex, slot) = rules.Wiring.Places[half];
        var chain = branches[vertex].Chains[0];
        for (var next = 1; chain.Row != slot && chain.Column != slot; next++)
        {
            chain = branches[vertex].Chains[next];
        }

        Read(chain.Row == slot ? chain.Forward : chain.Backward, rules.VertexSites[vertex]);
        return rules.Wiring.HalfEdges[vertex][chain.Row + chain.Column - slot];
    }

    /// <summary>The fermion flow arrives at <paramref name="half"/>; returns the edge's other end.</summary>
    private int PassEdge(int half)
    {
        var (edge, particle) = (half / 2, rules.Diagram.Particles[half / 2]);
        passed[edge] = true;
        if (rules.Numerators[edge] is var (branch, site))
        {
            Read(half == Wiring.Head(edge, particle) ? branch.Chains[0].Forward : branch.Chains[0].Backward, site);
        }
        else if (particle.HasSpinorIndex)
        {
            var momentum = rules.Printer.Print(half % 2 == 1 ? rules.Momenta[edge] : -rules.Momenta[edge]);
            var mass = particle.SignedMass;
            Append(particle.IsMassless ? $"GA({momentum})" : momentum == "0" ? mass : $"GA({momentum}+{mass}*unity)");
        }

        return half ^ 1;
    }

    private void Read(Reading reading, Site site)
    {
        Sign *= reading.Sign;
        Append(reading.Entries.Fill(site, asFactor: false));
    }
}
