using FeAmGen.Algebra;
using FeAmGen.Families;

namespace FeAmGen.Tests.Families;

public class PakTests
{
    private const string DoubleBox = "q1 q1+k1 q1+k1+k2 q2 q2+k1+k2 q2+k3 q1-q2";
    private const string CrossedBox = "q1 q1+k1 q1+k1+k2 q2 q2+k3 q1-q2 q1-q2+k4";

    private static readonly Integrals TwoLoops = new(2, "0 0 > 0 0");

    [Theory]
    [InlineData(1, "q1:a q1+k1+k2:b", "x1+x2", "a^2*x1^2+(a^2+b^2-shat)*x1*x2+b^2*x2^2")]
    [InlineData(2, "q1 q2 q1+q2+k1+k2", "x1*x2+x1*x3+x2*x3", "-shat*x1*x2*x3")]
    [InlineData(1, "q1 q1+k1 q1+k1+k2 q1+k3", "x1+x2+x3+x4", "-shat*x1*x3-ver1*x2*x4")]
    [InlineData(1, "2*q1+k1+k2 q1", "4*x1+x2", "-shat*x1*x2")]
    public void Symanzik_polynomials_are_the_textbook_ones(int loops, string lines, string u, string f)
    {
        var polynomials = Symanzik.Of(TwoLoops.Lines(lines), loops, TwoLoops.Kinematics);
        Assert.Equal((u, f), (polynomials.U.ToString(), polynomials.F.ToString()));
    }

    [Fact]
    public void Rerouting_and_reordering_keep_the_canonical_polynomial()
    {
        var random = new Random(4);
        var lines = TwoLoops.Lines("q1:m q1+k1 2*q1+k3 q2 q1+q2+k2:m q1-q2");
        var forms = Enumerable.Range(0, 20)
            .Select(_ => TwoLoops.Reroute(lines.OrderBy(_ => random.Next()), random).Select(line => line.Denominator))
            .Select(copy => Pak.Canonical(Symanzik.Of([.. copy], 2, TwoLoops.Kinematics).LeePomeransky));
        Assert.Single(forms.Distinct());
    }

    [Fact]
    public void The_double_box_has_four_symmetries_of_which_one_keeps_the_legs()
    {
        var box = TwoLoops.Lines(DoubleBox);
        Assert.Equal(4, Pak.CanonicalOrderings(Symanzik.Of(box, 2, TwoLoops.Kinematics).LeePomeransky).Length);
        Assert.Single(Pak.Shifts(box, box, 2, TwoLoops.Kinematics));
        Assert.Equal(4, Pak.Shifts(box, box, 2, TwoLoops.Kinematics, permuteLegs: true).Length);
    }

    [Theory]
    [InlineData(DoubleBox, "q1 q2 q1+q2+k1+k2", true)]
    [InlineData(DoubleBox, "q1 q2 q1+q2+k1-k4", false)]
    [InlineData(DoubleBox, "q1 q2:m q1+q2+k1+k2", false)]
    [InlineData(DoubleBox, CrossedBox, false)]
    [InlineData(CrossedBox, "q1 q2 q1+q2+k1-k4", true)]
    public void Covering_and_shifts_agree(string larger, string smaller, bool covers)
    {
        var (target, source) = (TwoLoops.Lines(larger), TwoLoops.Lines(smaller));
        var shifts = Pak.Shifts(source, target, 2, TwoLoops.Kinematics);
        Assert.Equal((covers, covers), (Pak.Covers(target, source, 2, TwoLoops.Kinematics), !shifts.IsEmpty));
        Assert.All(shifts, shift => Assert.Subset(target.ToHashSet(), source.Select(shift.Apply).ToHashSet()));
        Assert.False(Pak.AreEquivalent(target, source, 2, TwoLoops.Kinematics));
    }

    [Fact]
    public void Equal_polynomials_promise_no_shift_of_the_loop_momenta()
    {
        var (first, second) = (TwoLoops.Lines("q1:m q1+k1:m"), TwoLoops.Lines("q1:m q1+k2:m"));
        Assert.True(Pak.AreEquivalent(first, second, 1, TwoLoops.Kinematics));
        Assert.Empty(Pak.Shifts(first, second, 1, TwoLoops.Kinematics));
        Assert.NotEmpty(Pak.Shifts(first, second, 1, TwoLoops.Kinematics, permuteLegs: true));
    }

    [Fact]
    public void A_shift_with_a_Jacobian_is_no_shift() =>
        Assert.Empty(Pak.Shifts(TwoLoops.Lines("q1:a q2:b"), TwoLoops.Lines("q1+q2:a q1-q2:b"), 2, TwoLoops.Kinematics));

    [Fact]
    public void Scalelessness_is_Lees_criterion_on_the_polynomial()
    {
        var (random, process) = (new Random(5), new Integrals(3, "0 0 > m"));
        var pool = process.Lines("q1 q2 q3 q1+k1 q2+k1 q3-k2 q1-q2 q2-q3 q1-q3 q1-q3+k1 q1+q2 q2-k2 q1+k1+k2:m q3:m q1+q2+q3");
        var verdicts = Enumerable.Range(0, 500).Select(_ => random.GetItems(pool.AsSpan(), random.Next(3, 9))).Select(lines => (
            Lee: IsHomogeneous(Symanzik.Of(lines, 3, process.Kinematics).LeePomeransky),
            Fast: Scalelessness.IsScaleless(lines, 3, process.Kinematics)));
        Assert.Equal([(false, false), (true, true)], verdicts.Distinct().Order());
    }

    /// <summary>Whether k·r = 1 for the powers r of all monomials can be solved for k.</summary>
    private static bool IsHomogeneous(FeynmanPolynomial polynomial)
    {
        var equations = polynomial.Terms.Select(term => term.Powers.Append(1).Select(power => (Rational)power).ToArray()).ToList();
        for (var column = 0; column < polynomial.Parameters; column++)
        {
            if (equations.Find(row => !row[column].IsZero) is { } pivot)
            {
                equations = equations.ConvertAll(row => row.Zip(pivot, (a, b) => a - (row[column] / pivot[column] * b)).ToArray());
            }
        }

        return equations.TrueForAll(row => row[^1].IsZero);
    }
}
