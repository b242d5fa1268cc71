using System.Text;
using FeAmGen.Algebra;
using FeAmGen.Records;
using FeAmGen.Text;

namespace FeAmGen.Formats.Exports;

/// <summary>
/// A folder for each process: declarations and procedures, one fold per diagram, and a program that reads them all.
/// </summary>
internal sealed class FormFormat : OutputFormat
{
    private const string Main = """
        * Reads every diagram. Copy this file elsewhere to edit it, and run it with form -p <this folder>.
        #-
        #include declarations.h
        #do N = {`AMPLITUDES',}
          #if "`N'" != ""
            #call Amplitude(`N')
            .sort
            Drop;
            .sort
          #endif
        #enddo
        .end

        """;

    public override string Name => "form";

    public override bool WritesChunks => true;

    public override IEnumerable<OutputFile> Chunk(ProcessOutput process, int chunk, IReadOnlyList<AmplitudeRecord> amplitudes)
    {
        var text = new StringBuilder();
        foreach (var amplitude in amplitudes)
        {
            var (name, expr) = ($"amp{amplitude.Number}", FormSyntax.Translate(amplitude));
            text.AppendJoin(
                "", "*--#[ ", name, " :\n", new FormDeclarations().Add(expr), "Local ", name, " =\n  ", expr, ";\n*--#] ", name, " :\n");
        }

        return [new($"{process.Stem}_form/amplitudes{chunk}.h", text.ToString())];
    }

    public override IEnumerable<OutputFile> Process(ProcessOutput process) =>
    [
        new($"{process.Stem}_form/procedures.h", Resource.Read("procedures.frm")),
        new($"{process.Stem}_form/declarations.h", Declarations(process)),
        new($"{process.Stem}_form/main.frm", Main),
        new($"{process.Stem}_form/names.tsv", NameTable.Form.Table(process.Record)),
    ];

    private static string Declarations(ProcessOutput process)
    {
        var (record, kinematics) = (process.Record, new FormKinematics(process.Record));
        var factor = FormSyntax.Translate(ExprParser.Parse(record.Couplingfactor));
        var trees = record.KinRelation.Select(FormKinematics.Parse).Where(rule => rule.Left is Call { Name: "Den" });
        return string.Join(
            '\n',
            "#include procedures.h",
            $"#define AMPLITUDES \"{FamilyInput.Join(process.Numbers)}\"",
            $"{new FormDeclarations().Add(factor)}#define COUPLINGFACTOR \"({factor})\"\n",
            $"#procedure Amplitude(N)\n#include amplitudes{{(`N'-1)/{ChunkSize}+1}}.h # amp`N'\n#endprocedure\n",
            ReducedNames(record),
            kinematics.Procedures(),
            Procedure("TreeDenominators", trees.DistinctBy(rule => rule.Right)
                .Select(rule => (rule.Right, kinematics.Evaluate(rule.Left)))),
            Procedure("Couplings", record.ModelCouplingDict.Select(FormKinematics.Parse)));
    }

    /// <summary>
    /// What the results of <c>Reduce</c> may hold: integrals, form factors, parameters, and colour indices that stay
    /// open.
    /// </summary>
    private static string ReducedNames(ProcessRecord record)
    {
        var symbols = record.ModelParameterDict.Keys.Concat(record.GaugeSymbols ?? [])
            .Append("pi").Select(name => new Symbol(name));
        var functions = Numerics.Functions.Keys.Append("FormFactor").Select(name => Expr.Apply(name));
        var colours = record.Incoming.Concat(record.Outgoing).Index().Where(leg => record.Particles[leg.Item].Color != 1)
            .Select(leg => Expr.Apply("SUNTrace", new Symbol($"{(leg.Index < record.NInc ? "clb" : "cla")}{leg.Index + 1}")));
        var names = new FormDeclarations().Add(FormSyntax.Translate(Expr.Add([.. symbols, .. functions, .. colours])));
        return $"AutoDeclare CFunctions topology;\n{names}";
    }

    private static string Procedure(string name, IEnumerable<(Expr, Expr)> rules)
    {
        var (declarations, statements) = FormSyntax.Rules(rules);
        return $"{declarations}#procedure {name}()\n{statements}#endprocedure\n";
    }
}
