using System.Runtime.Intrinsics;
using FeAmGen.Algebra;
using FeAmGen.Families;

namespace FeAmGen.Masters;

/// <summary>A term of a scalar product: a register times the operator that changes an integral's indices.</summary>
internal readonly record struct Shifted(Indices Shift, int Coefficient);

/// <summary>
/// Writes scalar products in the denominators of one family, with coefficients in a recorder's registers.
/// </summary>
internal sealed class FamilyAlgebra
{
    private readonly FamilySpace space;
    private readonly Recorder recorder;
    private readonly int[] coordinates;
    private readonly Dictionary<uint, bool> scaleless = [];
    private readonly Dictionary<Denominator, Shifted[]> propagators = [];

    /// <summary>The scalar products that hold a loop momentum, which is <c>Loop</c>.</summary>
    private readonly (Momentum Loop, Momentum Other)[] products;

    /// <summary>For each of the products, its coefficient of each denominator and then its constant.</summary>
    private readonly int[][] solved;

    /// <param name="space">Holds the family.</param>
    /// <param name="number">Names the family.</param>
    /// <param name="recorder">Takes the arithmetic.</param>
    /// <param name="coordinates">The registers of <see cref="Scales.Sampled"/>.</param>
    public FamilyAlgebra(FamilySpace space, int number, Recorder recorder, int[] coordinates)
    {
        this.space = space;
        this.recorder = recorder;
        this.coordinates = coordinates;
        Number = number;
        Lines = space.Families[number];
        var loops = Enumerable.Range(0, space.Loops).Select(Momentum.OfLoop).ToList();
        products = [.. loops.SelectMany((_, i) => loops.Skip(i).Concat(space.IndependentLegs), (loop, other) => (loop, other))];

        var matrix = Lines.Select(line =>
            Array.ConvertAll(Weights(line.Momentum, line.Momentum), RationalFunction (weight) => (Rational)weight));
        var inverse = RationalMatrix.Invert([.. matrix])
            ?? throw new ArgumentException("A family's denominators must be independent.");
        var offsets = Lines.Select(line => Record(-1 * ConstantOf(line))).ToList();
        solved = Array.ConvertAll(inverse, int[] (row) =>
        {
            var coefficients = Array.ConvertAll(row, entry => recorder.Constant(entry.Scale));
            return [.. coefficients, recorder.Shared(coefficients.Zip(offsets))];
        });
    }

    public int Number { get; }

    public ImmutableArray<Denominator> Lines { get; }

    public int Record(LinearForm form) => space.Scales.Record(form, recorder, coordinates);

    public Shifted[] Dot(Momentum a, Momentum b) => Expand(Weights(a, b), space.Kinematics.Dot(a, b));

    /// <summary>p² − m² for any line in the family's momenta.</summary>
    public Shifted[] InversePropagator(Denominator line)
    {
        if (!propagators.TryGetValue(line, out var terms))
        {
            terms = Expand(Weights(line.Momentum, line.Momentum), ConstantOf(line));
            propagators[line] = terms;
        }

        return terms;
    }

    public bool IsScaleless(uint sector)
    {
        if (!scaleless.TryGetValue(sector, out var isScaleless))
        {
            isScaleless = Scalelessness.IsScaleless(
                space.LinesOf(new SectorId(Number, sector)), space.Loops, space.Kinematics);
            scaleless[sector] = isScaleless;
        }

        return isScaleless;
    }

    /// <summary>The coefficient of one loop or leg momentum.</summary>
    public static int Share(Momentum momentum, Momentum letter) =>
        Vector128.Sum((momentum.Loops * letter.Loops) + (momentum.Legs * letter.Legs));

    /// <summary>The part of p² − m² that holds no loop momentum.</summary>
    private LinearForm ConstantOf(Denominator line) =>
        space.Kinematics.Dot(line.Momentum, line.Momentum) - LinearForm.OfMassSquared(line.Mass);

    private int[] Weights(Momentum a, Momentum b) => Array.ConvertAll(products, product =>
        (Share(a, product.Loop) * Share(b, product.Other))
        + (product.Loop == product.Other ? 0 : Share(a, product.Other) * Share(b, product.Loop)));

    private Shifted[] Expand(int[] weights, LinearForm constant)
    {
        var factors = Array.ConvertAll(weights, weight => recorder.Multiple(Recorder.One, weight));
        IEnumerable<(int, int)> Column(int place) => factors.Zip(solved, (factor, row) => (factor, row[place]));
        var lowering = Lines.Select((_, line) => new Shifted(Indices.Unit(line, -1), recorder.Shared(Column(line))));
        var rest = new Shifted(default, recorder.Shared(Column(Lines.Length).Append((Recorder.One, Record(constant)))));
        return [.. lowering.Append(rest).Where(term => term.Coefficient != Recorder.Zero)];
    }
}
