using FeAmGen.Algebra;
using FeAmGen.Models;
using FeAmGen.Processes;

namespace FeAmGen.Amplitudes;

/// <summary>
/// i^<paramref name="Phase"/> · numerator · <c>Den</c>(p, <paramref name="Mass"/>,
/// <paramref name="Width"/>)^<paramref name="Power"/>.
/// </summary>
/// <param name="Numerator">Null for a scalar's 1, a fermion's p̸ + m, and a vector's metric, which just joins two indices.</param>
/// <param name="Phase">The power of i.</param>
/// <param name="Mass">Of the denominator.</param>
/// <param name="Width">Of the denominator, outside loops.</param>
/// <param name="Power">0 where the model's denominator is no power of <c>Den</c> and has become part of the numerator.</param>
internal sealed record Propagator(VertexRule? Numerator, int Phase, string Mass, string Width, int Power = 1)
{
    public bool IsMassless => Power > 0 && Mass == Denominator.None;

    public static Propagator Of(Particle particle, Process process)
    {
        var source = new RuleSource($"the propagator of {particle}", particle.Location);
        var standard = new Propagator(null, particle.Spin == Spin.Vector ? 3 : 1, particle.Mass, particle.Width);
        return particle switch
        {
            { Spin: Spin.Vector } when process.GaugeParameters.TryGetValue(particle.Name, out var xi) =>
                With(ExprParser.Parse("Metric(1,2)*P(-1,1)^2") - ((1 - xi) * ExprParser.Parse("P(1,1)*P(2,1)"))) with { Power = 2 },
            { Propagator: { } custom } => new CustomPropagatorReader(particle, source).Read(custom),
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
}
