using FeAmGen.Algebra;

namespace FeAmGen.Families;

/// <summary>A momentum over a positive integer. The lines of a graph never need a divisor; arbitrary denominators may.</summary>
internal readonly record struct MomentumFraction(Momentum Numerator, int Divisor = 1)
{
    /// <summary>The same momentum after <paramref name="line"/>, which must depend on that loop momentum, has become it.</summary>
    public MomentumFraction With(MomentumFraction line, int loop)
    {
        var (own, pivot) = (Numerator.Loops[loop], line.Numerator.Loops[loop]);
        if (own == 0)
        {
            return this;
        }

        var numerator = Routing.Combine(pivot, Numerator, -own, line.Numerator - (line.Divisor * Momentum.OfLoop(loop)), Math.Sign(pivot));
        var result = new MomentumFraction(numerator, Math.Abs(pivot) * Divisor);
        for (var factor = result.Divisor; factor > 1; factor--)
        {
            if (result.Divisor % factor == 0 && Divide(numerator, factor) is { } reduced)
            {
                return new MomentumFraction(reduced, result.Divisor / factor);
            }
        }

        return result;
    }

    /// <summary>Null unless the result has integer coefficients.</summary>
    public Momentum? Substitute(ReadOnlySpan<Momentum> images) => Divide(Numerator.ShiftLoops(images), Divisor);

    private static Momentum? Divide(Momentum momentum, int divisor)
    {
        var quotient = divisor == 1 ? momentum : new Momentum(momentum.Loops / (sbyte)divisor, momentum.Legs / (sbyte)divisor);
        return divisor * quotient == momentum ? quotient : null;
    }
}
