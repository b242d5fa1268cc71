using FeAmGen.Diagnostics;

namespace FeAmGen.Algebra;

/// <summary>
/// <c>Den(p,m,w)</c> = 1/(p² − m² + i m w). Mass and width are symbols, or <see cref="None"/>.
/// The momentum's sign is normalised, so equal denominators compare equal.
/// </summary>
internal readonly record struct Denominator(Momentum Momentum, string Mass, string Width = Denominator.None) : IComparable<Denominator>
{
    public const string None = "0";

    public Momentum Momentum { get; init => field = value.Normalised; } = Momentum.Normalised;

    public bool IsMassless => Mass == None;

    public static Expr ScaleToExpr(string massOrWidth) => massOrWidth == None ? Expr.Zero : new Symbol(massOrWidth);

    public static Denominator Parse(string text, MomentumNames names, SourceLocation? location = null) =>
        ExprParser.Parse(text, location) is Call { Name: "Den", Arguments: [var p, var m, var w] }
            && names.TryRead(p) is { } momentum && (m is Symbol || m.IsZero) && (w is Symbol || w.IsZero)
            ? new Denominator(momentum, m.ToString(), w.ToString())
            : throw TextErrors.BadExpression(location, text, "it is not Den(momentum, mass, width) with a name or 0 for mass and width").ToException();

    public Expr ToExpr(MomentumNames names) => Expr.Apply("Den", names.ToExpr(Momentum), ScaleToExpr(Mass), ScaleToExpr(Width));

    public string Print(MomentumNames names) => $"Den({names.Print(Momentum)},{Mass},{Width})";

    public int CompareTo(Denominator other) =>
        Momentum.CompareTo(other.Momentum) is not 0 and var byMomentum ? byMomentum
        : string.CompareOrdinal(Mass, other.Mass) is not 0 and var byMass ? byMass
        : string.CompareOrdinal(Width, other.Width);

    public override string ToString() => Print(MomentumNames.Generic);
}

internal readonly record struct DenominatorPower(Denominator Denominator, int Power);
