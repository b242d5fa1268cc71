using System.Text;

namespace FeAmGen.Amplitudes;

/// <summary>Adds up the terms of one diagram, one for each choice of a branch at every vertex. Terms with proportional colour factors merge.</summary>
internal sealed class DiagramTerms
{
    private readonly OrderedDictionary<string, (ColourFactor Colour, List<LorentzProduct> Products)> byColour = [];
    private readonly (Branch? Branch, string? Text)[] filled;
    private readonly List<Branch> numerators = [];
    private readonly DiagramRules rules;
    private readonly List<CouplingPower> commonCouplings;
    private readonly string? commonFactor;
    private readonly int commonPhase;
    private (FermionFlow Flow, Branch[] Branches)? last;

    /// <summary>Every term gets i^<paramref name="phase"/> and the <paramref name="couplings"/>.</summary>
    public DiagramTerms(DiagramRules rules, int phase, List<CouplingPower> couplings)
    {
        (this.rules, commonPhase, commonCouplings) = (rules, phase, couplings);
        filled = new (Branch?, string?)[rules.VertexSites.Length];
        List<string?> factors = [.. Enumerable.Range(0, rules.Diagram.Topology.Legs).Select(rules.Polarisation)];
        foreach (var numerator in rules.Numerators)
        {
            if (numerator is var (branch, site))
            {
                numerators.Add(branch);
                factors.Add(branch.Outside.Fill(site, asFactor: true));
            }
        }

        commonFactor = factors.Contains(null) ? null : string.Join('*', factors.Where(factor => factor != ""));
    }

    /// <summary>The sign of Fermi statistics of the first term, which is left out of all of them.</summary>
    public int Sign { get; private set; }

    public void Add(Branch[] branches, ColourFactor colour)
    {
        var flow = FlowOf(branches);
        Sign = Sign == 0 ? flow.Statistics : Sign;
        byColour.TryAdd(colour.Key, (colour, []));
        var (first, products) = byColour[colour.Key];
        var (coefficient, phase) = (colour.Scale / first.Scale * (Sign * flow.Statistics * flow.Sign), commonPhase + colour.Phase);
        var couplings = new List<CouplingPower>(commonCouplings.Count + (2 * branches.Length));
        couplings.AddRange(commonCouplings);
        foreach (var branch in branches.Concat(numerators))
        {
            (coefficient, phase) = (coefficient * branch.Coefficient, phase + branch.Phase);
            couplings.AddRange(branch.Couplings.AsSpan());
        }

        string?[] factors = [phase % 2 == 1 ? "im" : "", Print(couplings), commonFactor, .. branches.Select(Outside), flow.Text];
        if (Array.IndexOf(factors, null) < 0)
        {
            products.Add(new LorentzProduct(phase % 4 < 2 ? coefficient : -coefficient, factors!));
        }
    }

    /// <summary>A diagram in which a vanishing momentum makes every term zero keeps one term, with the Lorentz factor 0.</summary>
    public ImmutableArray<AmplitudeTerm> ToTerms()
    {
        ImmutableArray<AmplitudeTerm> terms = [.. byColour.Values.Where(like => like.Products.Count > 0)
            .Select(like => new AmplitudeTerm(like.Colour.Text, LorentzProduct.Sum(like.Products)))];
        return terms.IsEmpty ? [new AmplitudeTerm(byColour.GetAt(0).Value.Colour.Text, "0")] : terms;
    }

    private static string Print(List<CouplingPower> couplings)
    {
        couplings.Sort((a, b) => string.CompareOrdinal(a.Base, b.Base));
        var text = new StringBuilder();
        for (int i = 0, exponent = 0; i < couplings.Count; i++)
        {
            exponent += couplings[i].Exponent;
            if (exponent != 0 && (i + 1 == couplings.Count || couplings[i + 1].Base != couplings[i].Base))
            {
                text.Append(exponent > 0 ? text.Length > 0 ? "*" : "" : text.Length > 0 ? "/" : "1/").Append(couplings[i].Base);
                text.Append(Math.Abs(exponent) > 1 ? $"^{Math.Abs(exponent)}" : "");
                exponent = 0;
            }
        }

        return text.ToString();
    }

    private string? Outside(Branch branch, int vertex) =>
        (filled[vertex].Branch == branch ? filled[vertex] : filled[vertex] = (branch, branch.Outside.Fill(rules.VertexSites[vertex], asFactor: true))).Text;

    private FermionFlow FlowOf(Branch[] branches)
    {
        if (last is not { } known || branches.Where((branch, vertex) => !branch.Chains.IsEmpty && branch != known.Branches[vertex]).Any())
        {
            last = (new FermionFlow(rules, branches), [.. branches]);
        }

        return last.Value.Flow;
    }
}
