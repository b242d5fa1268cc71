using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using Quad = System.Runtime.Intrinsics.Vector256<double>;

namespace FeAmGen.Masters;

/// <summary>Sixteen residues, as whole numbers of either sign that are smaller than the prime.</summary>
internal readonly record struct Residues16(Quad A, Quad B, Quad C, Quad D);

/// <summary>
/// Sixteen points at a time. A fused multiply-add gives the rounding error of a product, so all is exact in floating
/// point (van der Hoeven, Lecerf and Quintin, ACM Trans. Math. Softw. 43 (2016) 5).
/// </summary>
internal readonly struct VectorArithmetic(Field field) : IArithmetic<Residues16>
{
    public const int Width = 16;

    /// <summary>A reduced product is below 0.7 primes, so the sum of this many stays below 2⁵³.</summary>
    private const int ProductsPerReduction = 16;

    /// <summary>Adding 1.5 · 2⁵² rounds to a whole number.</summary>
    private const double Rounder = 6755399441055744.0;

    /// <summary>Elsewhere the results are the same, and far slower than <see cref="ScalarArithmetic"/>'s.</summary>
    public static bool IsFast => Fma.IsSupported || AdvSimd.Arm64.IsSupported;

    public int Lanes => Width;

    public Residues16 Load(ReadOnlySpan<ulong> lanes) =>
        new(LoadQuad(lanes), LoadQuad(lanes[4..]), LoadQuad(lanes[8..]), LoadQuad(lanes[12..]));

    public void Store(in Residues16 value, Span<ulong> lanes)
    {
        StoreQuad(value.A, lanes);
        StoreQuad(value.B, lanes[4..]);
        StoreQuad(value.C, lanes[8..]);
        StoreQuad(value.D, lanes[12..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddProducts(Residues16[] registers, ReadOnlySpan<int> pairs, out Residues16 sum)
    {
        var minusPrime = Vector256.Create(-(double)(long)field.Prime);
        var reciprocal = Vector256.Create(field.Reciprocal);
        var a = Quad.Zero;
        var b = Quad.Zero;
        var c = Quad.Zero;
        var d = Quad.Zero;
        for (var i = 0; i < pairs.Length;)
        {
            for (var end = Math.Min(pairs.Length, i + (2 * ProductsPerReduction)); i < end; i += 2)
            {
                ref readonly var left = ref registers[pairs[i]];
                ref readonly var right = ref registers[pairs[i + 1]];
                a += Multiply(left.A, right.A, minusPrime, reciprocal);
                b += Multiply(left.B, right.B, minusPrime, reciprocal);
                c += Multiply(left.C, right.C, minusPrime, reciprocal);
                d += Multiply(left.D, right.D, minusPrime, reciprocal);
            }

            a = Reduce(a, minusPrime, reciprocal);
            b = Reduce(b, minusPrime, reciprocal);
            c = Reduce(c, minusPrime, reciprocal);
            d = Reduce(d, minusPrime, reciprocal);
        }

        sum = new Residues16(a, b, c, d);
    }

    /// <summary>By Fermat's little theorem. The exponent has few bits set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Residues16 Inverse(in Residues16 value)
    {
        var minusPrime = Vector256.Create(-(double)(long)field.Prime);
        var reciprocal = Vector256.Create(field.Reciprocal);
        var exponent = field.Prime - 2;
        var (a, b, c, d) = value;
        for (var bit = BitOperations.Log2(exponent) - 1; bit >= 0; bit--)
        {
            a = Multiply(a, a, minusPrime, reciprocal);
            b = Multiply(b, b, minusPrime, reciprocal);
            c = Multiply(c, c, minusPrime, reciprocal);
            d = Multiply(d, d, minusPrime, reciprocal);
            if (((exponent >> bit) & 1) == 1)
            {
                a = Multiply(a, value.A, minusPrime, reciprocal);
                b = Multiply(b, value.B, minusPrime, reciprocal);
                c = Multiply(c, value.C, minusPrime, reciprocal);
                d = Multiply(d, value.D, minusPrime, reciprocal);
            }
        }

        return new Residues16(a, b, c, d);
    }

    private static Quad LoadQuad(ReadOnlySpan<ulong> lanes) => Vector256.ConvertToDouble(Vector256.Create(lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Quad Reduce(Quad value, Quad minusPrime, Quad reciprocal)
    {
        var quotient = Vector256.FusedMultiplyAdd(value, reciprocal, Vector256.Create(Rounder)) - Vector256.Create(
            Rounder);
        return Vector256.FusedMultiplyAdd(quotient, minusPrime, value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Quad Multiply(Quad a, Quad b, Quad minusPrime, Quad reciprocal)
    {
        var rounded = a * b;
        return Reduce(rounded, minusPrime, reciprocal) + Vector256.FusedMultiplyAdd(a, b, -rounded);
    }

    private void StoreQuad(Quad value, Span<ulong> lanes)
    {
        for (var lane = 0; lane < Quad.Count; lane++)
        {
            var residue = (long)value[lane];
            lanes[lane] = (ulong)(residue < 0 ? residue + (long)field.Prime : residue);
        }
    }
}
