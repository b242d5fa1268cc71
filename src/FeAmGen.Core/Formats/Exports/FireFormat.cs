namespace FeAmGen.Formats.Exports;

/// <summary>For each family, the script that makes FIRE's start file, the configuration and the integrals.</summary>
internal sealed class FireFormat : OutputFormat
{
    public override string Name => "fire";

    public override bool ListsIntegrals => true;

    public override IEnumerable<OutputFile> Families(FamilyOutput families) =>
        FamilyInput.Of(families).SelectMany(family => Files($"{families.Folder}/fire/{family.Name}", family));

    private static OutputFile[] Files(string stem, FamilyInput family) =>
    [
        new($"{stem}.prepare.m", Prepare(family)),
        new($"{stem}.config", Config(family)),
        new($"{stem}.m", Integrals(family)),
    ];

    private static string Prepare(FamilyInput family) => $"""
        SetDirectory[Environment["FIREPATH"]];
        Get["FIRE6.m"];
        ResetDirectory[];
        Internal = {MathematicaFormat.List(family.Record.LoopMomenta)};
        External = {MathematicaFormat.List(family.Record.ExternalMomenta)};
        Propagators = {family.MathematicaPropagators()};
        Replacements = {family.MathematicaReplacements()};
        PrepareIBP[];
        Prepare[AutoDetectRestrictions -> True];
        SaveStart["{family.Name}"];

        """;

    private static string Config(FamilyInput family) => $"""
        #threads 1
        #variables {string.Join(',', family.Invariants.Select(scale => NameTable.FireAndAmflow.Encode(scale.Name)).Prepend("d"))}
        #start
        #problem {family.Record.Number} {family.Name}.start
        #integrals {family.Name}.m
        #output {family.Name}.tables

        """;

    private static string Integrals(FamilyInput family) =>
        "{" + string.Join(",\n", family.Integrals.Select(indices => $"{{{family.Record.Number},{{{FamilyInput.Join(indices)}}}}}")) + "}\n";
}
