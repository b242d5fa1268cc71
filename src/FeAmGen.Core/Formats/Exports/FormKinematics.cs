using FeAmGen.Algebra;

namespace FeAmGen.Formats.Exports;

/// <summary>The kinematics of a process, and the FORM procedures that depend on nothing else of it.</summary>
internal sealed class FormKinematics
{
    private readonly ProcessRecord process;
    private readonly MomentumNames names;
    private readonly List<(Expr Left, Expr Right)> products;

    public FormKinematics(ProcessRecord process)
    {
        this.process = process;
        names = new MomentumNames([.. process.ExtMomList]);
        products = [.. process.KinRelation.Where(rule => rule.Key.StartsWith("SP(", StringComparison.Ordinal)).Select(Parse)];
    }

    public static (Expr Left, Expr Right) Parse(KeyValuePair<string, string> rule) => (ExprParser.Parse(rule.Key), ExprParser.Parse(rule.Value));

    /// <summary>Replaces each <c>SP</c> and <c>Den</c> that holds only leg momenta by its value.</summary>
    public Expr Evaluate(Expr expr) => expr.Rewrite(part => part switch
    {
        Call { Name: "SP", Arguments: [var p, var q] } => Dot(p, q),
        Call { Name: "Den", Arguments: [var p, var m, var w] } when Dot(p, p) is { } square =>
            Expr.Pow(Collect(square - Expr.Pow(m, 2)) + (new Symbol("im") * m * w), -1),
        _ => null,
    });

    /// <summary><c>SumPolarisations</c> and <c>Kinematics</c>, after their declarations.</summary>
    public string Procedures()
    {
        var (declarations, rules) = FormSyntax.Rules(process.DependentMomenta.Select(Parse).Concat(products));
        var sums = "";
        foreach (var (leg, name) in process.Incoming.Concat(process.Outgoing).Index())
        {
            if (process.Particles[name] is { Spin: 3 } vector && PolarisationSum(leg, ExprParser.Parse(vector.Mass)) is { } sum)
            {
                var translated = FormSyntax.Translate(sum);
                declarations.Add(translated);
                sums += $"id VecEp({leg + 1},dum1?,?a)*VecEpC({leg + 1},dum2?,?b) = {translated};\n";
            }
        }

        return $"{declarations}\n#procedure SumPolarisations()\n{sums}#endprocedure\n\n#procedure Kinematics()\n{rules}#endprocedure\n";
    }

    /// <summary>Adds up equal scales in a linear combination, so that equal denominators look the same.</summary>
    private static Expr Collect(Expr linear) => Expr.Add([.. Terms(linear, 1)
        .GroupBy(term => term.Scale, (scale, terms) => (Scale: scale, Total: terms.Aggregate(Rational.Zero, (sum, term) => sum + term.Factor)))
        .OrderBy(term => term.Scale.ToString(), StringComparer.Ordinal)
        .Select(term => (Expr)term.Total * term.Scale)]);

    private static IEnumerable<(Rational Factor, Expr Scale)> Terms(Expr linear, Rational factor) => linear switch
    {
        Sum sum => sum.Terms.SelectMany(term => Terms(term, factor)),
        Product { Factors: [Number number, .. var rest] } => Terms(Expr.Multiply(rest.AsSpan()), factor * number.Value),
        _ => linear.IsZero ? [] : [(factor, linear)],
    };

    private Expr? Dot(Expr left, Expr right)
    {
        if (names.TryRead(left) is not { HasLoop: false } p || names.TryRead(right) is not { HasLoop: false } q)
        {
            return null;
        }

        return Collect(Expr.Add([.. products.Select(product =>
        {
            var legs = ((Call)product.Left).Arguments.Select(leg => names.Legs.IndexOf(leg.ToString())).ToList();
            var (i, j) = (legs[0], legs[1]);
            return ((p.Legs[i] * q.Legs[j]) + (i == j ? 0 : p.Legs[j] * q.Legs[i])) * product.Right;
        })]));
    }

    /// <summary>
    /// The sum over physical polarisations. A massless vector takes another leg as its reference, a massless one if it can;
    /// the sum is null if no leg will do.
    /// </summary>
    private Expr? PolarisationSum(int leg, Expr mass)
    {
        Expr k = new Symbol(names.Legs[leg]), mu = new Symbol("dum1"), nu = new Symbol("dum2");
        Expr Outer(Expr a, Expr b) => Expr.Apply("FV", a, mu) * Expr.Apply("FV", b, nu);
        var metric = Expr.Apply("LMT", mu, nu);
        if (!mass.IsZero)
        {
            return (Outer(k, k) / Expr.Pow(mass, 2)) - metric;
        }

        return names.Legs.Select(Expr (name) => new Symbol(name)).Where(n => !Dot(k, n)!.IsZero).MinBy(n => !Dot(n, n)!.IsZero) is { } reference
            ? ((Outer(k, reference) + Outer(reference, k)) / Dot(k, reference)!)
                - (Dot(reference, reference)! * Outer(k, k) / Expr.Pow(Dot(k, reference)!, 2)) - metric
            : null;
    }
}
