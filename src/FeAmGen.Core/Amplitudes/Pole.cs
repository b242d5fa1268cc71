using FeAmGen.Algebra;

namespace FeAmGen.Amplitudes;

/// <summary>The power of p² − m² + i m w by which a propagator divides.</summary>
internal sealed record Pole(string Mass, string Width, int Power)
{
    /// <summary>Stands for p² in rational functions. Like every hole, it can be no model's symbol.</summary>
    public static Symbol Square { get; } = new("{square}");

    /// <summary>Without its power.</summary>
    private RationalFunction Denominator
    {
        get
        {
            var mass = Algebra.Denominator.ScaleToExpr(Mass);
            var width = Algebra.Denominator.ScaleToExpr(Width);
            return RationalFunction.Of(Square - (mass * mass) + (new Symbol("im") * mass * width));
        }
    }

    /// <summary>
    /// The least pole that clears all these fractions of p². Its power is 0 if they divide by no function of p².
    /// Null if they divide by anything else, or have two different poles.
    /// </summary>
    public static Pole? Of(IEnumerable<RationalFunction> fractions)
    {
        const string None = Algebra.Denominator.None;
        var divisors = fractions.SelectMany(fraction => fraction.Factors)
            .Where(factor => factor.Exponent < 0 && HasSquare(RationalFunction.Of(factor.Base)))
            .ToList();
        if (divisors.Count == 0)
        {
            return new Pole(None, None, 0);
        }

        if (divisors.Select(factor => factor.Base).Distinct().ToList() is not [var divisor])
        {
            return null;
        }

        var symbols = divisor.ToExpr().Symbols().Except([Square.Name, "im"]).Prepend(None).ToList();
        var power = divisors.Max(factor => -factor.Exponent);
        return symbols.SelectMany(_ => symbols, (mass, width) => new Pole(mass, width, power))
            .FirstOrDefault(pole => !HasSquare(pole.Denominator / RationalFunction.Of(divisor)));
    }

    public static bool HasSquare(RationalFunction function) =>
        function.Variables.Any(variable => variable.Atom.Symbols().Contains(Square.Name));

    /// <summary>What is left of a fraction when this pole is taken out of it.</summary>
    public RationalFunction Residue(RationalFunction fraction) => fraction * Denominator.Pow(Power);
}
