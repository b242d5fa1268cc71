using FeAmGen.Algebra;
using FeAmGen.Diagnostics;

namespace FeAmGen.Models;

/// <summary>
/// A parameter or a named coupling. <paramref name="Lha"/> is its entry in a parameter card, as in <c>MASS 6</c>.
/// </summary>
internal sealed record Definition(string Name, Expr Value, string? Lha, SourceLocation Location)
{
    /// <summary>
    /// The entry of the base's definition that this one replaces. It still tells a Yukawa mass, and is no longer set.
    /// </summary>
    public string? FormerLha { get; init; }
}

/// <summary>
/// One term of a vertex with its own orders. <paramref name="Counterterm"/> is the kind of a model's own counterterm.
/// </summary>
internal sealed record ModelTerm(
    ImmutableArray<string> Particles,
    VertexTerm Term,
    ImmutableSortedDictionary<string, int> Orders,
    string? Counterterm,
    SourceLocation Location)
{
    /// <summary>
    /// The particles of each loop that a counterterm stands for. It counts once for each; without any, once.
    /// </summary>
    public ImmutableArray<ImmutableArray<string>> Loops { get; init; } = [];
}

/// <summary>The gauges of the massive vectors in which a model's vertices are complete.</summary>
[Flags]
internal enum Gauges
{
    Unitary = 1,
    Feynman = 2,
    Both = Unitary | Feynman,
}

/// <summary>A model as its file states it, in its own spelling of names. No definition depends on itself.</summary>
internal sealed record Model
{
    public required string Name { get; init; }

    /// <summary>Particles and antiparticles, in ordinal order of their names.</summary>
    public required ImmutableArray<Particle> Particles { get; init; }

    public required ImmutableArray<Definition> Parameters { get; init; }

    public required ImmutableArray<Definition> Couplings { get; init; }

    public required ImmutableArray<ModelTerm> Terms { get; init; }

    /// <summary>Every order that the model declares or uses, in ordinal order.</summary>
    public required ImmutableArray<string> OrderNames { get; init; }

    /// <summary>As the model declares them. One that says nothing allows both.</summary>
    public Gauges Gauges { get; init; } = Gauges.Both;

    /// <summary>
    /// The highest power of an order to which the model's amplitudes are complete: UFO's <c>expansion_order</c>.
    /// </summary>
    public ImmutableDictionary<string, int> MaxOrders { get; init; } = [];

    /// <summary>The restrictions that the model file itself holds, by name.</summary>
    public ImmutableDictionary<string, Restriction> Restrictions { get; init; } = [];

    /// <summary>The model with these definitions replaced. No restriction card changes them any more.</summary>
    public Model With(IReadOnlyDictionary<string, Expr> values)
    {
        return this with { Parameters = [.. Parameters.Select(Replaced)], Couplings = [.. Couplings.Select(Replaced)] };

        Definition Replaced(Definition definition) =>
            values.TryGetValue(definition.Name, out var value)
                ? definition with { Value = value, Lha = null }
                : definition;
    }
}
