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

    /// <summary>
    /// Replaces each <c>SP</c> and <c>Den</c> that holds only leg momenta by its value. A propagator that is on shell
    /// stays.
    /// </summary>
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
        declarations.Add(
            Expr.Add([.. Enumerable.Range(0, process.NLoop).Select(loop => new Symbol(MomentumNames.Loop(loop)))]));
        var sums = "";
        foreach (var (leg, sum) in PolarisationSums())
        {
            var translated = FormSyntax.Translate(sum);
            declarations.Add(translated);
            sums += $"id VecEp({leg},dum1?,?a)*VecEpC({leg},dum2?,?b) = {translated};\n";
        }

        return $"{declarations}\n#procedure SumPolarisations()\n{sums}#endprocedure\n\n#procedure Kinematics()\n{rules}#endprocedure\n";
    }

    /// <summary>For each vector leg, counted from 1.</summary>
    public IEnumerable<(int Leg, Expr Sum)> PolarisationSums()
    {
        foreach (var (leg, name) in process.Incoming.Concat(process.Outgoing).Index())
        {
            if (process.Particles[name] is { Spin: 3 } vector)
            {
                var reference = PolarisationSum.Reference(Kinematics, leg, product => product.IsZero);
                yield return (leg + 1, PolarisationSum.Of(Kinematics, leg, ExprParser.Parse(vector.Mass), reference));
            }
        }
    }

    private LinearForm? Dot(Expr left, Expr right) =>
        Names.TryRead(left) is { HasLoop: false } p && Names.TryRead(right) is { HasLoop: false } q
            ? Kinematics.Dot(p, q)
            : null;
}
