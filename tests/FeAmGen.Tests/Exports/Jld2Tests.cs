using System.Text.RegularExpressions;
using FeAmGen.Algebra;
using FeAmGen.Formats;
using FeAmGen.Formats.Exports;
using FeAmGen.Records;
using FeAmGen.Tests.Support;

namespace FeAmGen.Tests.Exports;

public sealed class Jld2Tests : IDisposable
{
    private const string Text =
        "H5T_STRING { STRSIZE H5T_VARIABLE; STRPAD H5T_STR_NULLPAD; CSET H5T_CSET_UTF8; CTYPE H5T_C_S1; }";
    private const string Reference = "H5T_REFERENCE { H5T_STD_REF_OBJECT }";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_checksum_is_lookup3() => Assert.Equal(0x17770551u, Lookup3.Hash("Four score and seven years ago"u8));

    /// <summary>The expected text is what <c>h5dump</c> shows of a file that JLD2 wrote for FeAmGen.jl.</summary>
    [SkippableFact]
    public async Task Header_datatypes_and_attributes_are_those_of_JLD2()
    {
        var dump = await Dump(Amplitude(Samples.Amplitude), "-B", "-H");

        Assert.StartsWith(
            "HDF5-based Julia Data Format, version 0.1.1\0", scratch.Read("card/decay_amplitudes/amp1.jld2"), StringComparison.Ordinal);
        Assert.All(
            [
                "SUPERBLOCK_VERSION 2",
                "USERBLOCK_SIZE 512",
                $"DATATYPE \"00000001\" H5T_COMPOUND {{ {Text} \"name\"; H5T_VLEN {{ {Reference}}} \"parameters\"; }} "
                    + $"{TypeAttribute("julia_type")}",
                $"H5T_COMPOUND {{ {Text} \"first\"; {Text} \"second\"; }} {TypeAttribute("julia_type")}",
                $"DATATYPE \"00000003\" {Reference}; {TypeAttribute("julia_type")} {TypeAttribute("written_type")}",
                "DATASET \"kin_relation\" { DATATYPE \"/_types/00000003\" DATASPACE SCALAR }",
                "DATASET \"couplingfactor\" { DATATYPE H5T_STRING { STRSIZE 1; STRPAD H5T_STR_NULLPAD; CSET H5T_CSET_UTF8;",
                $"DATASET \"loop_den_list\" {{ DATATYPE {Text} DATASPACE SIMPLE {{ ( 3 ) / ( 3 ) }} }}",
                "DATASET \"n_loop\" { DATATYPE H5T_STD_I64LE DATASPACE SCALAR }",
            ],
            expected => Assert.Contains(expected, dump, StringComparison.Ordinal));
        Assert.Equal(18, dump.Split("DATASET").Length - 1);
    }

    [SkippableFact]
    public async Task Values_and_dictionaries_can_be_read_whatever_their_size()
    {
        var large = string.Join('+', Enumerable.Range(1, 3000).Select(i => $"a{i}"));
        var dump = await Dump(
            Amplitude(Samples.Amplitude with { AmpLorentzList = [.. Enumerable.Repeat("gc_1", 600), large] }));

        Assert.All(
            [$"\"{large}\"", "(0): -2", "\"-1/2\"", "{ \"gc_1\", \"2/3*im*xe\" }", "{ \"mt\", \"172.5\" }", "(0): { 2, 3 }",
                "\"Base.Dict\""],
            expected => Assert.Contains(expected, dump, StringComparison.Ordinal));
    }

    [SkippableFact]
    public async Task A_family_holds_a_dictionary_of_dictionaries()
    {
        var dump = await Dump(new Jld2Format().Families(Samples.Families).Single());

        Assert.All(
            ["covering_amplitudes", "denominators", "external_momenta", "kinematic_relation", "loop_momenta"],
            key => Assert.Contains($"DATASET \"{key}\"", dump, StringComparison.Ordinal));
        Assert.Matches("""<script>"\$%_\S*/amp1.jld2", DATASET""", dump);
        Assert.Matches("""Core.Pair", \(DATASET \d+ "", DATATYPE \d+ "/_types/00000003""", dump);
    }

    [Theory]
    [InlineData("Z > e- e+", 0)]
    [InlineData("t b~ > W+ Z", 0)]
    [InlineData("Z > Z", 1)]
    public void Each_entry_of_a_chain_is_one_Dirac_matrix_and_the_value_is_kept(string reaction, int loops)
    {
        var card = Workspace.Card(
            "standard_model", reaction, loops, "restriction: four_flavours; exclude_particles: [u, d, s, c]");
        var (process, amplitudes) = Workspace.AmplitudesOf(card);
        var point = new PhaseSpacePoint(process);
        var random = new Random(7);
        foreach (var name in process.ExtMomList.Append("q1"))
        {
            point.Momenta[name] = [300, random.Next(1, 99), random.Next(1, 99), random.Next(1, 99)];
        }

        var withFermions = amplitudes.FindAll(
            amplitude => amplitude.AmpLorentzList[0].Contains("PL", StringComparison.Ordinal));
        Assert.NotEmpty(withFermions);
        foreach (var amplitude in withFermions)
        {
            var written = Jld2Format.Lorentz(amplitude).Single();
            var entries = ExprParser.Parse(written).Parts().OfType<Call>().Where(call => call.Name is "FermionChain" or "Trace")
                .SelectMany(chain => chain.Name == "Trace" ? chain.Arguments : chain.Arguments[1..^1]);
            Assert.All(entries, entry => Assert.True(entry is Call { Name: "GA" } or Symbol { Name: "PL" or "PR" or "GA5" }, written));
            Close.Equal(point.Evaluate(amplitude.AmpLorentzList.Single()), point.Evaluate(written));
        }
    }

    [Fact]
    public void Scalars_leave_a_trace_and_its_matrices_keep_their_order() => Assert.Equal(
        ["a*Trace(GA(k1),PL,GA5)+(b+c)*Trace(GA5)+4*mt"],
        Jld2Format.Lorentz(Samples.Amplitude with { AmpLorentzList = ["Trace(GA(k1)*a*PL+b+c,GA5)+Trace(mt)"] }));

    private static OutputFile Amplitude(AmplitudeRecord amplitude) =>
        new Jld2Format().Diagram(Samples.Process, amplitude).Single();

    private static string TypeAttribute(string name) =>
        $"ATTRIBUTE \"{name}\" {{ DATATYPE \"/_types/00000001\" DATASPACE SCALAR }}";

    private async Task<string> Dump(OutputFile file, params string[] options)
    {
        scratch.Write([file]);
        var result = await Programs.Run(Programs.Require("h5dump"), scratch.Root, [.. options, file.Path]);
        Assert.Equal((0, ""), (result.ExitCode, result.StandardError));
        return Regex.Replace(result.StandardOutput, @"\s+", " ");
    }
}
