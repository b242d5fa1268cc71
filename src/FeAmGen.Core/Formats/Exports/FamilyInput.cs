using System.Globalization;
using FeAmGen.Algebra;

namespace FeAmGen.Formats.Exports;

/// <summary>A family as programs for integrals want it. All of them take q² − m² as a denominator, as we do.</summary>
internal sealed class FamilyInput
{
    private FamilyInput(FamilyRecord family, IEnumerable<IReadOnlyList<int>> integrals)
    {
        Record = family;
        Lines = [.. family.Denominators.Select(text => ((Call)ExprParser.Parse(text)).Arguments).Select(den => (den[0], Expr.Pow(den[1], 2)))];
        Products = [.. family.KinematicRelation
            .Select(relation => (Product: ExprParser.Parse(relation.Key), Value: ExprParser.Parse(relation.Value)))
            .Where(relation => relation.Product is Call { Name: "SP" } && relation.Product.Symbols().All(family.ExternalMomenta.Contains))
            .Select(relation => (((Call)relation.Product).Arguments[0], ((Call)relation.Product).Arguments[1], relation.Value))];
        Integrals = [.. integrals.DistinctBy(Join).Order(Comparer<IReadOnlyList<int>>.Create((a, b) => a.ToArray().SequenceCompareTo([.. b])))];
        var scales = Products.Select(product => product.Value).Concat(Lines.Select(line => line.MassSquared)).SelectMany(value => value.Parts()).ToList();
        Invariants = [.. scales.OfType<Symbol>().Distinct().OrderBy(symbol => symbol.Name, StringComparer.Ordinal)
            .Select(symbol => (symbol.Name, scales.Contains(Expr.Pow(symbol, 2)) ? 1 : 2))];
    }

    public FamilyRecord Record { get; }

    public string Name => $"topology{Record.Number}";

    public ImmutableArray<(Expr Momentum, Expr MassSquared)> Lines { get; }

    public IEnumerable<Expr> Propagators => Lines.Select(line => Expr.Pow(line.Momentum, 2) - line.MassSquared);

    /// <summary>The scalar product of each pair of independent legs.</summary>
    public ImmutableArray<(Expr Left, Expr Right, Expr Value)> Products { get; }

    /// <summary>Each symbol with its mass dimension, in ordinal order.</summary>
    public ImmutableArray<(string Name, int Dimension)> Invariants { get; }

    /// <summary>Index vectors, in ascending order and each once.</summary>
    public ImmutableArray<IReadOnlyList<int>> Integrals { get; }

    /// <summary>
    /// The families that have integrals: those of the reduced amplitudes where there are any, and else the diagrams' own scalar integrals.
    /// </summary>
    public static List<FamilyInput> Of(FamilyOutput output) => [.. output.Families
        .Select(family => new FamilyInput(
            family,
            output.Integrals is { } reduced ? reduced.GetValueOrDefault(family.Number, []) : family.Terms.Select(term => term.Powers)))
        .Where(family => !family.Integrals.IsEmpty)];

    public static string Join(IEnumerable<int> indices) => string.Join(',', indices.Select(index => index.ToString(CultureInfo.InvariantCulture)));

    public string MathematicaPropagators() => MathematicaFormat.List(Propagators.Select(NameTable.FireAndAmflow.Print));

    /// <summary>Scalar products as plain products, which is how FIRE and AMFlow match them.</summary>
    public string MathematicaReplacements() => MathematicaFormat.List(Products.Select(product =>
        $"{(product.Left == product.Right ? Expr.Pow(product.Left, 2) : product.Left * product.Right)} -> {NameTable.FireAndAmflow.Print(product.Value)}"));
}
