using FeAmGen.Algebra;

namespace FeAmGen.Models;

/// <summary>One term of the theory's Lagrangian, before terms are gathered into interactions.</summary>
internal sealed record TheoryTerm(
    Vertex Vertex, ImmutableSortedDictionary<string, int> Orders, int CountertermOrder, bool OrdersCountLoop = false);

internal static class TheoryBuilder
{
    public static Theory Build(Model model, TheoryOptions options)
    {
        var values = new ParameterValues(model, options);
        var valued = options.Values.IsEmpty ? values : new ParameterValues(model.With(options.Values), options);
        var fields = model.Particles.Where(particle => !options.UnitaryGauge || !IsAbsentInUnitaryGauge(particle))
            .Select(particle => Translate(particle, values, options.UnitaryGauge))
            .ToList();
        var widths = new SignedWidths(fields, model, options, valued);
        var particles = fields.ToDictionary(particle => particle.Name, widths.Apply);
        var inLoops = particles.Keys.Except(options.Excluded).ToHashSet();
        var terms = model.Terms
            .Where(term => term.Particles.All(particles.ContainsKey) && (term.Counterterm is null || IsWanted(term.Counterterm, options)))
            .Select(term => Translate(ForLoopsOf(inLoops, term), particles, values))
            .Where(term => term.Vertex.Term is { Coupling.IsZero: false, Lorentz.IsZero: false, Colour.IsZero: false })
            .ToList();
        if (options is { CountertermOrder: > 0, ModelCounterterms: [] })
        {
            terms.AddRange(new Counterterms(model, particles, values, options.CountertermOrder).Of([.. terms]));
        }

        return new Theory
        {
            ModelName = model.Name,
            Particles = [.. particles.Values.OrderBy(particle => particle.Name, StringComparer.Ordinal)],
            Interactions = [.. terms.GroupBy(term => Gather([term]).Name, (_, like) => Gather([.. like])).OrderBy(i => i.Name, StringComparer.Ordinal)],
            OrderNames = model.OrderNames,
            Parameters = BySymbol(model.Parameters).SetItems(widths.Definitions),
            Couplings = BySymbol(model.Couplings),
            Places = model.Parameters.Concat(model.Couplings).ToDictionary(d => values.Symbols[d.Name], d => d.Location),
            RenamedParameters = model.Parameters.Where(p => !values.Symbols[p.Name].Equals(p.Name, StringComparison.OrdinalIgnoreCase))
                .ToImmutableSortedDictionary(p => p.Name, p => values.Symbols[p.Name], StringComparer.Ordinal),
            UnitaryGauge = options.UnitaryGauge,
            Gauges = model.Gauges,
            MaxOrders = model.MaxOrders,
        };

        ImmutableSortedDictionary<string, Expr> BySymbol(ImmutableArray<Definition> definitions) =>
            definitions.ToImmutableSortedDictionary(
                d => values.Symbols[d.Name], d => valued.ValueOf(d.Name), StringComparer.Ordinal);
    }

    private static bool IsAbsentInUnitaryGauge(Particle particle) =>
        particle.IsGoldstone || particle is { Spin: Spin.Ghost } and not { Colour: 8, IsMassless: true };

    /// <summary><c>UV</c> also selects UFO's <c>UVmass</c>, <c>UVloop</c> and <c>UVtree</c>.</summary>
    private static bool IsWanted(string kind, TheoryOptions options) =>
        options.CountertermOrder > 0
            && options.ModelCounterterms.Any(wanted => kind.StartsWith(wanted, StringComparison.OrdinalIgnoreCase));

    /// <summary>A counterterm counts once for each of its loops that these particles can form.</summary>
    private static ModelTerm ForLoopsOf(HashSet<string> particles, ModelTerm term)
    {
        if (term.Loops.IsEmpty)
        {
            return term;
        }

        var loops = term.Loops.Count(loop => loop.All(particles.Contains));
        return term with { Term = term.Term with { Coupling = loops * term.Term.Coupling } };
    }

    private static Particle Translate(Particle particle, ParameterValues values, bool isUnitary)
    {
        var custom = (isUnitary ? particle.UnitaryPropagator : null) ?? particle.Propagator;
        return particle with
        {
            Mass = values.Scale(particle.Mass),
            SignedMass = values.SignedMass(particle.Mass),
            Width = values.IsAbsent(particle.Mass) ? Denominator.None : values.Scale(particle.Width),
            Propagator = custom is null ? null : Translate(custom, particle, values),
            UnitaryPropagator = null,
        };
    }

    /// <summary>
    /// A name for the square of the mass, or for its complex form, is spelt out so that the pole can be found.
    /// </summary>
    private static CustomPropagator Translate(CustomPropagator custom, Particle particle, ParameterValues values)
    {
        var scales =
            new[] { particle.Mass, particle.Width }.Select(name => values.Symbols.GetValueOrDefault(name)).ToHashSet();
        var place = particle.Location ?? default;
        var denominator = values.Translate(custom.Denominator, place);
        return new CustomPropagator(values.Translate(custom.Numerator, place), denominator.Rewrite(InScales));

        Expr? InScales(Expr part)
        {
            if (part is not Symbol { Name: var name } || scales.Contains(name) || values.ValueOfSymbol(name) is not { } value)
            {
                return null;
            }

            var spelt = value.Rewrite(InScales);
            var isPolynomial = spelt.Parts().All(inner => inner is not (Call or Refused));
            var symbols = spelt.Symbols().Except(["im"]).ToList();
            return isPolynomial && symbols.Count > 0 && symbols.TrueForAll(scales.Contains) ? spelt : null;
        }
    }

    private static TheoryTerm Translate(ModelTerm term, Dictionary<string, Particle> particles, ParameterValues values)
    {
        var (colour, lorentz, coupling) = term.Term;
        var translated = new VertexTerm(
            values.Translate(colour, term.Location), values.Translate(lorentz, term.Location), values.Translate(coupling, term.Location));
        var vertex = new Vertex([.. term.Particles.Select(name => particles[name])], translated, term.Location);
        return new TheoryTerm(vertex, term.Orders, term.Counterterm is null ? 0 : 1, term.Counterterm is not null);
    }

    private static Interaction Gather(List<TheoryTerm> terms) => new()
    {
        Particles = [.. terms[0].Vertex.Particles.OrderBy(particle => particle.Name, StringComparer.Ordinal)],
        Orders = terms[0].Orders,
        CountertermOrder = terms[0].CountertermOrder,
        OrdersCountLoop = terms[0].OrdersCountLoop,
        Vertices = terms is [var only] ? [only.Vertex] : [.. terms.Select(term => term.Vertex).OrderBy(SortKey, StringComparer.Ordinal)],
    };

    private static string SortKey(Vertex vertex) => vertex.Term.Parts().Any(part => part is Refused) ? "" : vertex.Text;
}
