using System.Text;
using FeAmGen.Formats.Exports;

namespace FeAmGen.Tests.Exports;

public class MathematicaTests
{
    [Fact]
    public void An_amplitude_is_an_association_with_the_keys_of_FeAmGen_jl_and_the_definitions_that_it_needs() => Assert.Equal(
        """
        Association[
          "ampColorList" -> {cf*DeltaFun[cla2,cla3]},
          "ampLorentzList" -> {I*gcsub1*xFsubA[psq1]*DiracTrace[GA[q1+mt*unity],g*NonCommutativeMultiply[PL,GA[K1]]]},
          "loopDenList" -> {Den[q1,0,0], Den[q1+K2,mt,0], Den[q1-K1+K2,mt,0]},
          "loopDenXptList" -> {1, 1, 1},
          "signedSymmetryFactor" -> -1/2,
          "couplingFactor" -> 1,
          "kinRelation" -> {SP[K1,K1] -> psq1},
          "momSymmetry" -> {},
          "colorSymmetry" -> {2 -> 3},
          "modelCouplingDict" -> {gcsub1 -> 2/3*I*e},
          "modelParameterDict" -> {mt -> 345/2, e -> Sqrt[4/137*Pi], g -> 2^(1/2)}
        ]

        """,
        Encoding.UTF8.GetString(new MathematicaFormat().Diagram(
            Samples.Process with { Record = Samples.Record with { KinRelation = Samples.Map("SP(K1,K1)", "psq1", "Den(K1,0,0)", "ver1") } },
            Samples.Amplitude with { AmpLorentzList = ["im*gc_1*F_A(psq1)*Trace(GA(q1+mt*unity),PL*g*GA(K1))"] }).Single().Content.Span));

    [Fact]
    public void A_folder_name_stays_a_string() => Assert.Contains(
        """Association["amplitude" -> "../<script>\"$%_\:00e9/amp1.m", "shift" -> {q1 -> -q1}, "coefficient" -> 1,""",
        Encoding.UTF8.GetString(new MathematicaFormat().Families(Samples.Families).Single().Content.Span),
        StringComparison.Ordinal);
}
