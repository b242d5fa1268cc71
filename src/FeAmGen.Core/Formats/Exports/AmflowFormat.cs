namespace FeAmGen.Formats.Exports;

/// <summary>For each family, a script that has AMFlow evaluate its integrals at the point in the user's <c>point.m</c>.</summary>
internal sealed class AmflowFormat : OutputFormat
{
    private const int Digits = 20;

    public override string Name => "amflow";

    public override bool ListsIntegrals => true;

    public override IEnumerable<OutputFile> Families(FamilyOutput families)
    {
        var maxPower = families.Processes.Max(process => process.Record.MaxEpXpt);
        return FamilyInput.Of(families)
            .Select(family => new OutputFile($"{families.Folder}/amflow/{family.Name}.wl", Script(family, maxPower)));
    }

    private static string Script(FamilyInput family, int maxPower)
    {
        var example = MathematicaFormat.List(family.Invariants.Select(scale => $"{NameTable.FireAndAmflow.Encode(scale.Name)} -> ..."));
        var integrals = string.Join(",\n", family.Integrals.Select(indices => $"  j[{family.Name},{FamilyInput.Join(indices)}]"));
        var orders = Math.Max(0, (2 * family.Record.LoopMomenta.Count) + maxPower);
        return $$"""
            If[!FileExistsQ["point.m"], Print["Write point.m with exact numbers: {{example}}"]; Exit[1]];
            Get[FileNameJoin[{Environment["AMFLOW_DIR"], "AMFlow.m"}]];
            SetReductionOptions["IBPReducer" -> "Kira"];
            AMFlowInfo["Family"] = {{family.Name}};
            AMFlowInfo["Loop"] = {{MathematicaFormat.List(family.Record.LoopMomenta)}};
            AMFlowInfo["Leg"] = {{MathematicaFormat.List(family.Record.ExternalMomenta)}};
            AMFlowInfo["Conservation"] = {};
            AMFlowInfo["Replacement"] = {{family.MathematicaReplacements()}};
            AMFlowInfo["Propagator"] = {{family.MathematicaPropagators()}};
            AMFlowInfo["Numeric"] = Get["point.m"];
            AMFlowInfo["NThread"] = 1;
            Put[SolveIntegrals[{
            {{integrals}}
            }, {{Digits}}, {{orders}}], "{{family.Name}}.values.m"];

            """;
    }
}
