using FeAmGen.Algebra;
using FeAmGen.Processes;
using FeAmGen.Records;

namespace FeAmGen.Formats.Exports;

/// <summary>The kinematics of a process, and the FORM procedures that depend on nothing else of it.</summary>
internal sealed class FormKinematics(ProcessRecord process)
{
    public Kinematics Kinematics { get; } = RecordKinematics.Of(process);

    private MomentumNames Names => Kinematics.Names;

    public static (Expr Left, Expr Right) Parse(KeyValuePair<string, string> rule) =>
        (ExprParser.Parse(rule.Key), ExprParser.Parse(rule.Value));

    /// <summary>Replaces each <c>SP</c> and <c>Den</c> that holds only leg momenta by its value. A propagator that is on shell stays.</summary>
    public Expr Evaluate(Expr expr) => expr.Rewrite(part => part switch
    {
        Call { Name: "SP", Arguments: [var p, var q] } => Dot(p, q)?.ToExpr(),
        Call { Name: "Den", Arguments: [var p, var m, var w] } when Dot(p, p) is { } square =>
            (square - LinearForm.OfMassSquared(m.ToString())).ToExpr() + (new Symbol("im") * m * w) is { IsZero: false } inverse ? Expr.Pow(inverse, -1) : null,
        _ => null,
    });

    /// <summary><c>SumPolarisations</c> and <c>Kinematics</c>, after their declarations.</summary>
    public string Procedures()
    {
        var products = process.KinRelation.Select(Parse).Where(rule => rule.Left is Call { Name: "SP" });
        var (declarations, rules) = FormSyntax.Rules(process.DependentMomenta.Select(Parse).Concat(products));
        declarations.Add(Expr.Add([.. Enumerable.Range(0, process.NLoop).Select(loop => new Symbol(MomentumNames.Loop(loop)))]));
        var sums = "";
        foreach (var (leg, sum) in PolarisationSums())
        {
            var translated = FormSyntax.Translate(sum);
            declarations.Add(translated);
            sums += $"id VecEp({leg},dum1?,?a)*VecEpC({leg},dum2?,?b) = {translated};\n";
        }

        return $"{declarations}\n#procedure SumPolarisations()\n{sums}#endprocedure\n\n#procedure Kinematics()\n{rules}#endprocedure\n";
    }

    /// <summary>In the indices <c>dum1</c> and <c>dum2</c>, for each vector leg that has one. Legs count from 1.</summary>
    public SortedDictionary<int, Expr> PolarisationSums()
    {
        var sums = new SortedDictionary<int, Expr>();
        foreach (var (leg, name) in process.Incoming.Concat(process.Outgoing).Index())
        {
            if (process.Particles[name] is { Spin: 3 } vector && PolarisationSum(leg, ExprParser.Parse(vector.Mass)) is { } sum)
            {
                sums[leg + 1] = sum;
            }
        }

        return sums;
    }

    private LinearForm? Dot(Expr left, Expr right) =>
        Names.TryRead(left) is { HasLoop: false } p && Names.TryRead(right) is { HasLoop: false } q ? Kinematics.Dot(p, q) : null;

    /// <summary>
    /// The sum over physical polarisations. A massless vector takes another leg as its reference, a massless one if it can;
    /// the sum is null if no leg will do.
    /// </summary>
    private Expr? PolarisationSum(int leg, Expr mass)
    {
        Expr k = new Symbol(Names.Legs[leg]), mu = new Symbol("dum1"), nu = new Symbol("dum2");
        Expr Outer(Expr a, Expr b) => Expr.Apply("FV", a, mu) * Expr.Apply("FV", b, nu);
        var metric = Expr.Apply("LMT", mu, nu);
        if (!mass.IsZero)
        {
            return (Outer(k, k) / Expr.Pow(mass, 2)) - metric;
        }

        if (Names.Legs.Select(name => new Symbol(name)).Where(other => !Dot(k, other)!.IsZero)
            .MinBy(other => !Dot(other, other)!.IsZero) is not { } n)
        {
            return null;
        }

        var (kn, nn) = (Dot(k, n)!.ToExpr(), Dot(n, n)!.ToExpr());
        return ((Outer(k, n) + Outer(n, k)) / kn) - (nn * Outer(k, k) / Expr.Pow(kn, 2)) - metric;
    }
}
