using System.Numerics;
using FeAmGen.Algebra;
using FeAmGen.Models;
using FeAmGen.Processes;

namespace FeAmGen.Amplitudes;

/// <summary>i^<paramref name="Phase"/> · numerator · <c>Den</c>(p, <paramref name="Mass"/>, <paramref name="Width"/>)^<paramref name="Power"/>.</summary>
/// <param name="Numerator">Null for a scalar's 1, a fermion's p̸ + m, and a vector's metric, which just joins two indices.</param>
/// <param name="Phase">The power of i.</param>
/// <param name="Mass">Of the denominator.</param>
/// <param name="Width">Of the denominator, outside loops.</param>
/// <param name="Power">0 where the model's denominator is no power of <c>Den</c> and has become part of the numerator.</param>
internal sealed record Propagator(VertexRule? Numerator, int Phase, string Mass, string Width, int Power = 1)
{
    private const int MaxPower = 8;

    public bool IsMassless => Power > 0 && Mass == Denominator.None;

    public static Propagator Of(Particle particle, Process process)
    {
        var source = new RuleSource($"the propagator of {particle}", particle.Location);
        var standard = new Propagator(null, particle.Spin == Spin.Vector ? 3 : 1, particle.Mass, particle.Width);
        return particle switch
        {
            { Spin: Spin.Vector } when process.GaugeParameters.TryGetValue(particle.Name, out var xi) =>
                With(ExprParser.Parse("Metric(1,2)*P(-1,1)^2") - ((1 - xi) * ExprParser.Parse("P(1,1)*P(2,1)"))) with { Power = 2 },
            { Propagator: { } custom } => Custom(particle, custom, source),
            { Spin: Spin.Vector, IsMassless: false } when process.Theory.UnitaryGauge => With(Projector(1, 2)),
            { Spin: Spin.Tensor } => With(
                (new Rational(1, 2) * ((Projector(1001, 1002) * Projector(2001, 2002)) + (Projector(1001, 2002) * Projector(2001, 1002))))
                - (Projector(1001, 2001) * Projector(1002, 2002) / (particle.IsMassless ? ExprParser.Parse("diim-2") : 3))),
            _ => standard,
        };

        Propagator With(Expr numerator) => standard with { Numerator = VertexRule.Of(particle, numerator, source) };

        Expr Projector(int mu, int nu) => Expr.Apply("Metric", mu, nu)
            - (particle.IsMassless ? 0 : Expr.Apply("P", mu, 1) * Expr.Apply("P", nu, 1) * Expr.Pow(new Symbol(particle.Mass), -2));
    }

    private static Propagator Custom(Particle particle, CustomPropagator custom, RuleSource source)
    {
        if (custom.Numerator.Parts().Concat(custom.Denominator.Parts()).OfType<Refused>().FirstOrDefault() is { } refused)
        {
            throw refused.Reason.ToException();
        }

        var denominator = new LorentzReader([particle, particle], [0, 1], source).ReadScalar(custom.Denominator);
        var known = denominator.Symbols().Where(name => name is not ("im" or ['{', ..])).Prepend(Denominator.None).ToList();
        var matches =
            from mass in known
            from width in mass == Denominator.None ? [Denominator.None] : known
            from power in Enumerable.Range(1, MaxPower)
            from sign in new[] { 1, -1 }
            where IsPowerOfDen(sign * denominator, mass, width, power, known)
            select new Propagator(VertexRule.Of(particle, sign * custom.Numerator, source), 1, mass, width, power);
        return matches.FirstOrDefault()
            ?? new Propagator(VertexRule.Of(particle, custom.Numerator / custom.Denominator, source), 1, particle.Mass, particle.Width, 0);
    }

    /// <summary>Compares the two at points at which the symbols have unrelated values.</summary>
    private static bool IsPowerOfDen(Expr denominator, string mass, string width, int power, List<string> symbols)
    {
        var square = new Symbol("{p^2}");
        var inSquare = denominator.Rewrite(part => part is Call { Name: "SP", Arguments: [var p, var q] } ? p == q ? square : -square : null);
        var isClosed = inSquare.Parts().All(part => part is not Call call || Numerics.Functions.ContainsKey(call.Name));
        return isClosed && Enumerable.Range(1, 3).All(point =>
        {
            var expected = Complex.Pow(Value(square.Name) - (Value(mass) * Value(mass)) + (Complex.ImaginaryOne * Value(mass) * Value(width)), power);
            return Complex.Abs(Numerics.Evaluate(inSquare, symbol => Value(symbol.ToString())) - expected) <= 1e-10 * Complex.Abs(expected);

            Complex Value(string name) => name == Denominator.None ? 0 : Math.Log(1.7 + point + (Math.PI * (symbols.IndexOf(name) + 1)));
        });
    }
}
