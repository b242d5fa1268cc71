using FeAmGen.Algebra;
using FeAmGen.Processes;
using FeAmGen.Records;

namespace FeAmGen.Reduction;

/// <summary>The parameters and couplings of a process, together with those of one that it interferes with.</summary>
internal sealed class ModelSymbols
{
    public ModelSymbols(ProcessRecord own, ProcessRecord? other)
    {
        ProcessRecord[] records = [own, other ?? own];
        Values = ProcessRecords.ValuesOf(own, other);
        Definitions = records.SelectMany(record => record.ModelParameterDict.Concat(record.ModelCouplingDict))
            .DistinctBy(definition => definition.Key)
            .ToImmutableSortedDictionary(StringComparer.Ordinal);
        Masses = [.. records.SelectMany(record => record.Particles.Values, (_, particle) => particle.Mass).Distinct()];
        Conjugation = new Conjugation(Definitions, Masses);
        Couplings = records.SelectMany(record => record.ModelCouplingDict.Keys).Distinct().ToDictionary(
            name => name, name => Conjugation.Simplified(Values.Apply(ExprParser.Parse(Definitions[name]))));
    }

    public SymbolValues Values { get; }

    public ImmutableSortedDictionary<string, string> Definitions { get; }

    public List<string> Masses { get; }

    public Conjugation Conjugation { get; }

    /// <summary>In the parameters, at the card's values.</summary>
    public Dictionary<string, Expr> Couplings { get; }

    /// <summary>
    /// What the sum puts in: each coupling's value, and that of each <c>conj(x)</c> that can be simplified.
    /// </summary>
    public SortedDictionary<string, string> Replacements()
    {
        var replacements = new SortedDictionary<string, string>(StringComparer.Ordinal);
        foreach (var name in Definitions.Keys)
        {
            var conjugate = Expr.Apply("conj", new Symbol(name));
            var simplified = Conjugation.Simplified(conjugate.Substitute(Couplings));
            if (simplified != conjugate)
            {
                replacements[conjugate.ToString()] = simplified.ToString();
            }

            if (Couplings.TryGetValue(name, out var value))
            {
                replacements[name] = value.ToString();
            }
        }

        return replacements;
    }
}
