using FeAmGen.Algebra;

namespace FeAmGen.Formats.Exports;

/// <summary>For each family, a script that makes one pySecDec package per integral.</summary>
internal sealed class PySecDecFormat : OutputFormat
{
    private static readonly NameTable Names = NameTable.PySecDec;

    public override string Name => "pysecdec";

    public override bool ListsIntegrals => true;

    public override IEnumerable<OutputFile> Families(FamilyOutput families)
    {
        var maxPower = families.Processes.Max(process => process.Record.MaxEpXpt);
        return FamilyInput.Of(families)
            .Select(family => new OutputFile($"{families.Folder}/pysecdec/{family.Name}.py", Script(family, maxPower)));
    }

    private static string Script(FamilyInput family, int maxPower) => $"""
        import pySecDec as psd

        PROPAGATORS = {Strings(family.Propagators.Select(Names.Print))}
        LOOP_MOMENTA = {Strings(family.Record.LoopMomenta)}
        EXTERNAL_MOMENTA = {Strings(family.Record.ExternalMomenta)}
        REPLACEMENT_RULES = [{string.Join(", ", family.Products.Select(Rule))}]
        REAL_PARAMETERS = {Strings(family.Invariants.Select(scale => Names.Encode(scale.Name)))}
        REQUESTED_ORDER = {FamilyInput.Join([maxPower])}
        INTEGRALS = [
        {string.Join('\n', family.Integrals.Select(indices => $"    [{FamilyInput.Join(indices)}],"))}
        ]

        if __name__ == "__main__":
            for powers in INTEGRALS:
                integral = psd.LoopIntegralFromPropagators(
                    propagators=PROPAGATORS,
                    loop_momenta=LOOP_MOMENTA,
                    external_momenta=EXTERNAL_MOMENTA,
                    powerlist=powers,
                    replacement_rules=REPLACEMENT_RULES,
                )
                psd.loop_package(
                    name="{family.Name}_" + "_".join(str(power).replace("-", "m") for power in powers),
                    loop_integral=integral,
                    real_parameters=REAL_PARAMETERS,
                    requested_orders=[REQUESTED_ORDER],
                )

        """;

    private static string Rule((Expr Left, Expr Right, Expr Value) rule) => $"(\"{rule.Left}*{rule.Right}\", \"{Names.Print(rule.Value)}\")";

    private static string Strings(IEnumerable<string> items) => $"[{string.Join(", ", items.Select(item => $"\"{item}\""))}]";
}
