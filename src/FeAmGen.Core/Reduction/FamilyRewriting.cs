using System.Runtime.Intrinsics;
using FeAmGen.Algebra;
using FeAmGen.Formats.Exports;
using FeAmGen.Records;

namespace FeAmGen.Reduction;

/// <summary>Scalar products with loop momenta in terms of one family's inverse propagators, which FORM knows as <c>fgD1</c>, <c>fgD2</c>, ….</summary>
internal sealed class FamilyRewriting
{
    private readonly FamilyInput family;

    /// <summary>The products q·q and q·k that span all others.</summary>
    private readonly List<(Momentum Left, Momentum Right)> basis;

    /// <summary>Row i gives product i of the basis in terms of the loop-dependent parts of the squared line momenta.</summary>
    private readonly Rational[][] inverse;

    public FamilyRewriting(FamilyRecord record)
    {
        family = new FamilyInput(record, []);
        var loops = Enumerable.Range(0, record.LoopMomenta.Count).Select(Momentum.OfLoop).ToList();
        var legs = family.Kinematics.Independent.Select(Momentum.OfLeg).ToList();
        basis = [.. loops.SelectMany((q, i) => loops.Skip(i).Concat(legs).Select(p => (q, p)))];
        inverse = Invert([.. family.Lines.Select(line => Coordinates(line.Momentum, line.Momentum))]);
    }

    public string Name => family.Name;

    public static Symbol Line(int line) => new($"fgD{line + 1}");

    /// <summary>Each product of the amplitude's own momenta, with its value after the term's shift.</summary>
    public IEnumerable<(string Product, Expr Value)> Rules(TermRecord term)
    {
        var names = family.Kinematics.Names;
        Momentum Image(Momentum p) => names.Print(p) is var name
            && (term.Shift.GetValueOrDefault(name) ?? term.ExternalShift?.GetValueOrDefault(name)) is { } image
            ? names.Parse(image)
            : p;
        return basis.Select(product => ($"{names.Print(product.Left)}.{names.Print(product.Right)}", Dot(Image(product.Left), Image(product.Right))));
    }

    /// <summary>The smallest sets of lines whose loss leaves a term's integral without a scale. Every larger set does so too.</summary>
    public List<int[]> FatalLosses(TermRecord term)
    {
        var present = Enumerable.Range(0, term.Powers.Count).Where(line => term.Powers[line] > 0).ToList();
        var (fatal, harmless) = (new List<int[]>(), new List<int[]> { Array.Empty<int>() });
        while (harmless.Count > 0)
        {
            var larger = harmless.SelectMany(lost => present.Where(line => lost.Length == 0 || line > lost[^1]), (lost, line) => (int[])[.. lost, line])
                .Where(lost => !fatal.Exists(smaller => smaller.All(lost.Contains)))
                .ToLookup(lost => family.IsScaleless([.. term.Powers.Select((power, line) => lost.Contains(line) ? 0 : power)]));
            fatal.AddRange(larger[true]);
            harmless = [.. larger[false]];
        }

        return fatal;
    }

    public bool IsScaleless(TermRecord term) => family.IsScaleless([.. term.Powers]);

    private static Rational[][] Invert(Rational[][] matrix)
    {
        var size = matrix.Length;
        Rational[][] rows = [.. matrix.Select((row, i) => (Rational[])[.. row, .. row.Select((_, j) => (Rational)(i == j ? 1 : 0))])];
        for (var column = 0; column < size; column++)
        {
            var found = Array.FindIndex(rows, column, row => !row[column].IsZero);
            var pivot = Array.ConvertAll(rows[found], entry => entry / rows[found][column]);
            rows[found] = rows[column];
            rows = Array.ConvertAll(rows, row => row.Zip(pivot, (own, other) => own - (row[column] * other)).ToArray());
            rows[column] = pivot;
        }

        return Array.ConvertAll(rows, row => row[size..]);
    }

    private static int Coefficient(Momentum p, Momentum unit) =>
        Vector128.Dot(p.Loops, unit.Loops) + Vector128.Dot(p.Legs, unit.Legs);

    private Rational[] Coordinates(Momentum p, Momentum q) => [.. basis.Select(product => (Rational)(
        (Coefficient(p, product.Left) * Coefficient(q, product.Right))
        + (product.Left == product.Right ? 0 : Coefficient(p, product.Right) * Coefficient(q, product.Left))))];

    private Expr Dot(Momentum p, Momentum q)
    {
        var coordinates = Coordinates(p, q);
        var (lines, constant) = (Expr.Zero, family.Kinematics.Dot(p, q));
        foreach (var (i, line) in family.Lines.Index())
        {
            var weight = coordinates.Zip(inverse, (coordinate, row) => coordinate * row[i]).Aggregate((a, b) => a + b);
            lines += (Expr)weight * Line(i);
            constant += weight * (LinearForm.OfMassSquared(line.Mass) - family.Kinematics.Dot(line.Momentum, line.Momentum));
        }

        return lines + FormSyntax.Translate(constant.ToExpr());
    }
}
