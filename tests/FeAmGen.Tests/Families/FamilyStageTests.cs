using FeAmGen.Algebra;
using FeAmGen.Families;
using FeAmGen.Formats.Exports;
using FeAmGen.Records;
using FeAmGen.Tests.Support;
using static FeAmGen.Tests.Support.Workspace;

namespace FeAmGen.Tests.Families;

public class FamilyStageTests
{
    [Theory]
    [InlineData("sm_tbW", "b g > W- t", 2, "unitary_gauge: true; coupling_orders: {QCD: 5, QED: 0}", 7)]
    [InlineData("sm_tbW", "b g > W- t", 2, "unitary_gauge: true; coupling_orders: {QCD: 5, QED: 0}; mode: Canonicalization", 8)]
    [InlineData("sm_tbW", "t > W+ b", 3, "unitary_gauge: true; coupling_orders: {QCD: 6, QED: 0}; mode: Canonicalization", 7)]
    [InlineData("sm", "t > t", 2, "coupling_orders: {QCD: 0}; exclude_particles: [W+, G+, H, G0]", 7)]
    [InlineData("qcd", "g g > t t~", 1, "", 6)]
    [InlineData("qcd", "g g > t t~", 1, "check_momentum_shifts: false", 12)]
    [InlineData("qcd", "g g > t t~", 1, "find_external_momentum_shifts: true", 5)]
    public void The_terms_of_each_amplitude_add_up_to_its_denominators(string model, string reaction, int loops, string more, int most)
    {
        using var workspace = new Workspace(Card(model, reaction, loops, more));
        Assert.InRange(workspace.Build().Families, 1, most);
        var ((process, amplitudes), families) = (workspace.Amplitudes(), workspace.Families());
        var kinematics = RecordKinematics.Of(process);
        foreach (var amplitude in amplitudes.Where(amplitude => !amplitude.Scaleless))
        {
            var terms = families.SelectMany(family => family.Terms, (Family, Term) => (Family, Term))
                .Where(t => t.Term.AmplitudeNumber == amplitude.Number).ToList();
            var lines = amplitude.LoopDenList.Select(line => Denominator.Parse(line, kinematics.Names)).ToList();

            // Each of a term's lines is the image of one of the amplitude's, whose value at this point is known.
            var point = RandomPoint(process);
            var sum = terms.Sum(t => point.Real(t.Term.Coefficient) * t.Family.Denominators.Zip(t.Term.Powers).Where(line => line.Second != 0).Aggregate(1.0,
                (product, line) => product * Math.Pow(point.Real(lines.Single(own => Image(own, t.Term) == line.First).Print(kinematics.Names)), line.Second)));
            Close.Equal(amplitude.LoopDenList.Zip(amplitude.LoopDenXptList)
                .Aggregate(1.0, (product, line) => product * Math.Pow(point.Real(line.First), line.Second)), sum, 1e-7);
        }

        Assert.All(families, family =>
        {
            var lines = family.Denominators.Select(line => Denominator.Parse(line, kinematics.Names)).ToImmutableArray();
            Assert.True(FamilySearch.IsValid(new Family(lines), loops, kinematics));
            Assert.True(!more.Contains("Canonicalization", StringComparison.Ordinal) || CanonicalFamily.Holds(new Sector(lines, loops)));
        });

        string Image(Denominator line, TermRecord term) => (line with
        {
            Momentum = kinematics.Names.TryRead(kinematics.Names.ToExpr(line.Momentum).Substitute(term.Shift.Concat(term.ExternalShift ?? term.Shift).Distinct()
                .ToDictionary(rule => rule.Key, rule => ExprParser.Parse(rule.Value))))!.Value,
        }).Print(kinematics.Names);
    }

    [Fact]
    public void A_shifted_amplitude_is_the_amplitude_at_the_shifted_momenta()
    {
        using var workspace = new Workspace(Card("qcd", "u u~ > t t~", 1, "shifted_amplitudes: true"));
        workspace.Build();
        var (process, amplitudes) = workspace.Amplitudes();
        var shifts = 0;
        foreach (var amplitude in amplitudes)
        {
            var term = Json.Read<ShiftedRecord>(File.ReadAllBytes(
                Path.Combine(workspace.Folder("_shifted"), $"shifted_amp{amplitude.Number}.json"))).Terms.Single();
            var point = RandomPoint(process);
            point.States[1] = 1;
            var shifted =
                point.Sum([amplitude with { AmpLorentzList = term.AmpLorentzList, LoopDenList = term.LoopDenList, LoopDenXptList = term.LoopDenXptList }]);
            var image = ExprParser.Parse(term.Shift.GetValueOrDefault("q1", "q1"));
            point.Momenta["q1"] = [.. Enumerable.Range(0, 4).Select(mu => Numerics.Evaluate(image, name => point.Momenta[$"{name}"][mu]).Real)];
            var largest = shifted.Index().MaxBy(component => component.Item.Magnitude);
            Close.Equal(point.Sum([amplitude])[largest.Index], largest.Item);
            shifts += term.Shift.Count;
        }

        Assert.True(shifts > 0);
    }

    [Fact]
    public void Subprocesses_share_families_on_request_and_a_recheck_lists_every_family_that_fits()
    {
        using var workspace = new Workspace(Card("qcd", "parton parton > t t~", 1, "partons: [g, u, u~]; shared_families: true"));
        workspace.Build();
        var families = workspace.Families("shared_0_0_TO_mt_mt_1Loop");
        Assert.Equal(6, families.Count);
        Assert.Equal(2, families.SelectMany(family => family.Terms, (_, term) => Path.GetDirectoryName(term.Amplitude)).Distinct().Count());
        Assert.All(families.SelectMany(family => family.Terms), term =>
            Assert.True(File.Exists(Path.Combine(workspace.Folder("_topologies"), term.Amplitude))));
        workspace.Build(properties: ("RecheckMomentumShifts", "true"));
        Assert.Equal(families.Sum(family => family.Terms.Count), workspace.Families().Sum(family => family.Terms.Count));
        Assert.True(workspace.Families().Sum(family => family.CoveringAmplitudes.Count) > families.Sum(family => family.CoveringAmplitudes.Count));
    }

    [Fact]
    public void Exports_name_the_same_amplitude_files_in_either_layout()
    {
        using var workspace = new Workspace(Card("qcd", "u u~ > t t~", 1)) { Properties = { ["Formats"] = "jld2;mathematica" } };
        workspace.Build();
        var files = workspace.Output();
        workspace.Build(properties: ("Layout", "packed"));
        Assert.Equal(files, workspace.Output());
    }

    /// <summary>Off shell unless there are four legs; partial fractions here need no more than momentum conservation.</summary>
    private static PhaseSpacePoint RandomPoint(ProcessRecord process)
    {
        var point = process.ExtMomList.Count == 4 ? PhaseSpacePoint.OfCollision(process, 500, 1) : new PhaseSpacePoint(process);
        var random = new Random(1);
        foreach (var name in process.ExtMomList.Concat(["q1", "q2", "q3"]))
        {
            point.Momenta.TryAdd(name, [.. Enumerable.Range(0, 4).Select(_ => 200 * random.NextDouble())]);
        }

        return point;
    }
}
