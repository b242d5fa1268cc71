using FeAmGen.Algebra;
using Factor = (string Constant, FeAmGen.Algebra.Rational Power);

namespace FeAmGen.Models;

/// <summary>
/// The QCD counterterms that rescaling gives: each coloured field by √Z, each power of the order QCD by Z_g,
/// and the mass and Yukawa coupling of each massive coloured field by its Z_m. Gauge fixing is not rescaled.
/// </summary>
internal sealed class Counterterms(Model model, Dictionary<string, Particle> particles, ParameterValues values, int maxOrder)
{
    private static readonly Expr Im = new Symbol("im");
    private static readonly Rational Half = new(1, 2);

    public IEnumerable<TheoryTerm> Of(IReadOnlyList<TheoryTerm> terms) => Enumerable.Range(1, maxOrder)
        .SelectMany(order => terms.Select(term => Rescaled(term, order))
            .Concat(particles.Values.Where(particle => particle is { Colour: not 1, IsAnti: false }).SelectMany(field => TwoPoint(field, order))))
        .Where(term => !term.Vertex.Term.Coupling.IsZero);

    /// <summary>
    /// Letters and digits as they are, so the top quark has <c>dZ2t</c>; any other character by its code.
    /// </summary>
    private static string Tag(Particle particle) => string.Concat((particle.IsAnti ? particle.AntiName : particle.Name)
        .Select(c => char.IsAsciiLetterOrDigit(c) ? c.ToString() : $"_{(int)c:x}"));

    private string FieldConstant(Particle particle) => particle switch
    {
        { IsMassless: true, Spin: Spin.Vector, Colour: 8 } when IsOnlyOneLike(particle) => "dZ3",
        { IsMassless: true, Spin: Spin.Ghost, Colour: 8 } when IsOnlyOneLike(particle) => "dtZ3",
        { IsMassless: true, Spin: Spin.Fermion, Colour: 3 or -3 } => "dZ2",
        _ => $"dZ2{Tag(particle)}",
    };

    private bool IsOnlyOneLike(Particle particle) =>
        particles.Values.Count(other => other is { IsMassless: true, IsAnti: false, Colour: 8 } && other.Spin == particle.Spin) == 1;

    private TheoryTerm Rescaled(TheoryTerm term, int order)
    {
        var vertex = term.Vertex;
        var coloured = vertex.Particles.Where(particle => particle.Colour != 1).ToList();
        List<Factor> factors = [("dZg", term.Orders.GetValueOrDefault("QCD")), .. coloured.Select(particle => (FieldConstant(particle), Half))];
        var scaling = Expr.One;
        foreach (var massive in coloured.Where(particle => !particle.IsMassless).DistinctBy(Tag))
        {
            if (MassPower(vertex, massive) is { } power)
            {
                factors.Add(($"dZm{Tag(massive)}", power));
            }
            else
            {
                var reason =
                    $"its coupling is no single power of the mass of {massive}, so its counterterm cannot be derived";
                scaling = new Refused(ModelErrors.Unsupported(vertex.Location ?? default, reason));
            }
        }

        var coupling = vertex.Term.Coupling * scaling * Renormalisation.Coefficient(factors, order);
        return new TheoryTerm(vertex with { Term = vertex.Term with { Coupling = coupling } }, term.Orders, order);
    }

    /// <summary>A Yukawa coupling that the model gives as a free number still scales like the mass.</summary>
    private Rational? MassPower(Vertex vertex, Particle massive)
    {
        var masses = values.MassParameters(model.Particles.First(p => p.Name == massive.Name))
            .Select(name => values.Symbols[name]).ToHashSet();
        var power = Degree(vertex.Term.Coupling * vertex.Term.Lorentz, masses);
        var isYukawa = vertex.Particles.Length == 3 && vertex.Particles.Any(particle => particle is { Spin: Spin.Scalar, Colour: 1 })
            && vertex.Particles.Count(particle => particle.Spin == Spin.Fermion && Tag(particle) == Tag(massive)) == 2
            && !vertex.Term.Lorentz.Parts().Any(part => part is Call { Name: "P" or "Gamma" });
        return power is { IsZero: true } && isYukawa ? Rational.One : power;
    }

    /// <summary>Null unless the expression is homogeneous in the masses.</summary>
    private Rational? Degree(Expr expr, HashSet<string> masses) => expr switch
    {
        Symbol symbol when masses.Contains(symbol.Name) => Rational.One,
        Symbol symbol when values.ValueOfSymbol(symbol.Name) is { } value => Degree(value, masses),
        Product product => product.Factors.Aggregate((Rational?)Rational.Zero, (sum, factor) => sum + Degree(factor, masses)),
        Sum sum => sum.Terms.Select(term => Degree(term, masses)).Distinct().ToList() is [var degree] ? degree : null,
        Power { Exponent: Number exponent } power => Degree(power.Base, masses) * exponent.Value,
        Call { Name: "sqrt", Arguments: [var argument] } => Degree(argument, masses) * Half,
        Call { Name: "conj" or "Re" or "Im" or "abs", Arguments: [var argument] } => Degree(argument, masses),
        Call call => call.Arguments.All(argument => Degree(argument, masses) is { IsZero: true }) ? Rational.Zero : null,
        Power power => Degree(power.Base, masses) is { IsZero: true } && Degree(power.Exponent, masses) is { IsZero: true } ? Rational.Zero : null,
        _ => Rational.Zero,
    };

    private IEnumerable<TheoryTerm> TwoPoint(Particle field, int order)
    {
        var (kinetic, mass, massPower) = field switch
        {
            { Propagator: not null } or { Spin: Spin.Tensor or Spin.ThreeHalves } => (null, "1", 2),
            { Spin: Spin.Fermion } => ("P(-1,2)*Gamma(-1,2,1)", "-Identity(2,1)", 1),
            { Spin: Spin.Vector } => ("P(1,2)*P(2,2)-P(-1,2)^2*Metric(1,2)", "Metric(1,2)", 2),
            _ => ((string?)"P(-1,2)^2", "-1", 2),
        };
        var refusal = ModelErrors.Unsupported(
            field.Location ?? default, $"no counterterm can be derived for the propagator of {field}");
        Factor rescaling = (FieldConstant(field), 1);
        yield return Term(kinetic is null ? new Refused(refusal) : ExprParser.Parse(kinetic), Renormalisation.Coefficient([rescaling], order));
        yield return Term(
            ExprParser.Parse(mass),
            Expr.Pow(Denominator.ScaleToExpr(field.SignedMass), massPower) * Renormalisation.Coefficient([rescaling, ($"dZm{Tag(field)}", massPower)], order));

        TheoryTerm Term(Expr lorentz, Expr constant) => new(
            new Vertex([particles[field.AntiName], field], new VertexTerm(Expr.Apply("Identity", 1, 2), lorentz, Im * constant), field.Location),
            ImmutableSortedDictionary.Create<string, int>(StringComparer.Ordinal),
            order);
    }
}
