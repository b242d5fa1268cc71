using System.Collections.Concurrent;
using System.Globalization;
using FeAmGen.Algebra;
using FeAmGen.Families;
using FeAmGen.Processes;
using FeAmGen.Records;

namespace FeAmGen.Formats.Exports;

/// <summary>A family as programs for integrals want it. All of them take q² − m² as a denominator, as we do.</summary>
internal sealed class FamilyInput
{
    private readonly ConcurrentDictionary<string, bool> scalelessSectors = [];

    public FamilyInput(FamilyRecord family, IEnumerable<IReadOnlyList<int>> integrals)
    {
        (Record, Kinematics) = (family, RecordKinematics.Of(family));
        Lines = [.. family.Denominators.Select(text => Denominator.Parse(text, Kinematics.Names))];
        Integrals = [.. integrals.Select(indices => indices.ToArray()).DistinctBy(Join).Where(indices => !IsScaleless(indices))
            .Order(Comparer<int[]>.Create((a, b) => a.SequenceCompareTo(b)))];
    }

    public FamilyRecord Record { get; }

    public Kinematics Kinematics { get; }

    public ImmutableArray<Denominator> Lines { get; }

    /// <summary>Index vectors, in ascending order and each once; none is scaleless.</summary>
    public ImmutableArray<int[]> Integrals { get; }

    public string Name => $"topology{Record.Number}";

    public IEnumerable<Expr> Propagators => Lines.Select(line => Expr.Pow(Kinematics.Names.ToExpr(line.Momentum), 2) - MassSquared(line));

    /// <summary>The scalar product of each pair of independent legs.</summary>
    public IEnumerable<(Expr Left, Expr Right, Expr Value)> Products =>
        from i in Kinematics.Independent
        from j in Kinematics.Independent
        where i <= j
        let p = Momentum.OfLeg(i)
        let q = Momentum.OfLeg(j)
        select (Kinematics.Names.ToExpr(p), Kinematics.Names.ToExpr(q), Kinematics.Dot(p, q).ToExpr());

    /// <summary>Each symbol with its mass dimension, in ordinal order.</summary>
    public IEnumerable<(string Name, int Dimension)> Invariants =>
        Kinematics.Scales.Union(Lines.Where(line => !line.IsMassless).Select(MassSquared))
            .Select(scale => (Name: scale.Symbols().Single(), Dimension: scale is Power ? 1 : 2))
            .OrderBy(scale => scale.Name, StringComparer.Ordinal);

    /// <summary>The families that have integrals: those of the reduced amplitudes, or else the diagrams' own scalar integrals.</summary>
    public static List<FamilyInput> Of(FamilyOutput output) => [.. output.Families
        .Select(family => new FamilyInput(
            family,
            output.Integrals is { } reduced ? reduced.GetValueOrDefault(family.Number, []) : family.Terms.Select(term => term.Powers)))
        .Where(family => !family.Integrals.IsEmpty)];

    public static Expr MassSquared(Denominator line) => LinearForm.OfMassSquared(line.Mass).ToExpr();

    public static string Join(IEnumerable<int> indices) =>
        string.Join(',', indices.Select(index => index.ToString(CultureInfo.InvariantCulture)));

    /// <summary>One digit per line, the first line leftmost.</summary>
    public static string Sector(int[] indices) => string.Concat(indices.Select(index => index > 0 ? '1' : '0'));

    public bool IsScaleless(int[] indices) => scalelessSectors.GetOrAdd(
        Sector(indices), _ => Scalelessness.IsScaleless([.. Lines.Where((_, i) => indices[i] > 0)], Record.LoopMomenta.Count, Kinematics));

    public string MathematicaPropagators() => MathematicaFormat.List(Propagators.Select(NameTable.FireAndAmflow.Print));

    /// <summary>Scalar products as plain products, which is how FIRE and AMFlow match them.</summary>
    public string MathematicaReplacements() => MathematicaFormat.List(Products.Select(rule =>
        $"{(rule.Left == rule.Right ? Expr.Pow(rule.Left, 2) : rule.Left * rule.Right)} -> {NameTable.FireAndAmflow.Print(rule.Value)}"));
}
