using FeAmGen.Algebra;

namespace FeAmGen.Formats.Exports;

/// <summary>One Kira project for all families of a folder, so that Kira finds the master integrals that they share.</summary>
internal sealed class KiraFormat : OutputFormat
{
    private static readonly NameTable Names = NameTable.Kira;

    public override string Name => "kira";

    public override bool ListsIntegrals => true;

    public override IEnumerable<OutputFile> Families(FamilyOutput families)
    {
        var (all, folder) = (FamilyInput.Of(families), $"{families.Folder}/kira");
        return all.Count == 0 ? [] :
        [
            new($"{folder}/config/integralfamilies.yaml", "integralfamilies:\n" + string.Concat(all.Select(Family))),
            new($"{folder}/config/kinematics.yaml", Kinematics(all)),
            new($"{folder}/jobs.yaml", Jobs(all)),
            .. all.Select(family => new OutputFile(
                $"{folder}/{family.Name}.integrals",
                Lines(family.Integrals, indices => $"{family.Name}[{FamilyInput.Join(indices)}]") + "\n")),
        ];
    }

    private static string Family(FamilyInput family) => $"""
          - name: "{family.Name}"
            loop_momenta: [{string.Join(", ", family.Record.LoopMomenta)}]
            top_level_sectors: [{TopSectors(family)}]
            propagators:
        {Lines(family.Lines, line => Propagator(family.Kinematics.Names.Print(line.Momentum), FamilyInput.MassSquared(line)))}

        """;

    private static string Kinematics(List<FamilyInput> all) => $"""
        kinematics:
          incoming_momenta: [{string.Join(", ", all[0].Record.ExternalMomenta)}]
          outgoing_momenta: []
          kinematic_invariants:
        {Lines(all.SelectMany(family => family.Invariants).Distinct(), Invariant)}
          scalarproduct_rules:
        {Lines(all[0].Products, product => $"    - [[{product.Left}, {product.Right}], \"{Names.Print(product.Value)}\"]")}

        """;

    private static string Jobs(List<FamilyInput> all) => $"""
        jobs:
          - reduce_sectors:
              reduce:
        {Lines(all, family => $"        - {{topologies: [{family.Name}], sectors: [{TopSectors(family)}], {Bounds(family)}}}")}
              select_integrals:
                select_mandatory_list:
        {Lines(all, family => $"          - [{family.Name}, \"{family.Name}.integrals\"]")}
              run_initiate: true
              run_triangular: true
              run_back_substitution: true
          - kira2form:
              target:
        {Lines(all, family => $"        - [{family.Name}, \"{family.Name}.integrals\"]")}
          - kira2math:
              target:
        {Lines(all, family => $"        - [{family.Name}, \"{family.Name}.integrals\"]")}

        """;

    private static string Propagator(string momentum, Expr massSquared) => $"      - [\"{momentum}\", \"{Names.Print(massSquared)}\"]";

    private static string Invariant((string Name, int Dimension) scale) => $"    - [\"{Names.Encode(scale.Name)}\", {scale.Dimension}]";

    /// <summary>With no dot or no numerator among the seeds, Kira leaves master integrals that are none.</summary>
    private static string Bounds(FamilyInput family)
    {
        var r = family.Integrals.Max(indices => Math.Max(indices.Where(index => index > 0).Sum(), indices.Count(index => index > 0) + 1));
        var s = family.Integrals.Max(indices => Math.Max(-indices.Where(index => index < 0).Sum(), 1));
        return $"r: {r}, s: {s}";
    }

    /// <summary>The sectors that lie in no other.</summary>
    private static string TopSectors(FamilyInput family)
    {
        var sectors = family.Integrals.Select(FamilyInput.Sector).Distinct().ToList();
        return string.Join(", ", sectors
            .Where(sector => !sectors.Exists(other => other != sector && sector.Zip(other).All(line => line.First <= line.Second)))
            .Select(sector => "b" + sector));
    }

    private static string Lines<T>(IEnumerable<T> items, Func<T, string> line) => string.Join('\n', items.Select(line));
}
