using FeAmGen.Algebra;
using FeAmGen.Diagnostics;

namespace FeAmGen.Models;

/// <summary>What a card asks of a model before any diagram is drawn.</summary>
internal sealed record TheoryOptions
{
    public bool UnitaryGauge { get; init; }

    public Restriction? Restriction { get; init; }

    /// <summary>Particles, by their model names, whose masses become 0.</summary>
    public ImmutableArray<string> Massless { get; init; } = [];

    /// <summary>Counterterm vertices are added up to this order.</summary>
    public int CountertermOrder { get; init; }

    /// <summary>
    /// Kinds of the model's own counterterm vertices (<c>UV</c>, <c>R2</c>) to use in place of the derived ones.
    /// </summary>
    public ImmutableArray<string> ModelCounterterms { get; init; } = [];

    /// <summary>Particles that run in no loop, so that the model's counterterms for their loops go too.</summary>
    public ImmutableArray<string> Excluded { get; init; } = [];

    /// <summary>
    /// Numbers that replace definitions, by the model's names. The Feynman rules do not depend on them.
    /// </summary>
    public ImmutableDictionary<string, Expr> Values { get; init; } = [];
}

/// <summary>A model in one gauge and with one restriction: the Feynman rules that diagrams are made of.</summary>
internal sealed class Theory
{
    public required string ModelName { get; init; }

    /// <summary>Particles and antiparticles, in ordinal order of their names.</summary>
    public required ImmutableArray<Particle> Particles { get; init; }

    /// <summary>In ordinal order of their names.</summary>
    public required ImmutableArray<Interaction> Interactions { get; init; }

    /// <summary>Every order that the model declares or uses, in ordinal order.</summary>
    public required ImmutableArray<string> OrderNames { get; init; }

    /// <summary>Values by symbol, in ordinal order.</summary>
    public required ImmutableSortedDictionary<string, Expr> Parameters { get; init; }

    /// <summary>Values of the named couplings by symbol, in ordinal order.</summary>
    public required ImmutableSortedDictionary<string, Expr> Couplings { get; init; }

    /// <summary>The symbol of each parameter whose symbol is not simply its model name in lower case.</summary>
    public required ImmutableSortedDictionary<string, string> RenamedParameters { get; init; }

    /// <summary>Where the model defines each parameter and coupling, by symbol.</summary>
    public IReadOnlyDictionary<string, SourceLocation> Places { get; init; } = new Dictionary<string, SourceLocation>();

    public bool UnitaryGauge { get; init; }

    /// <summary>The gauges that the model allows, which need not include the card's.</summary>
    public Gauges Gauges { get; init; } = Gauges.Both;

    /// <summary>As <see cref="Model.MaxOrders"/>.</summary>
    public ImmutableDictionary<string, int> MaxOrders { get; init; } = [];

    /// <summary>The symbols of all parameters and couplings.</summary>
    public IEnumerable<string> Symbols => Parameters.Keys.Concat(Couplings.Keys);

    private Dictionary<string, Particle> ByName => field ??= Particles.ToDictionary(particle => particle.Name);

    public Particle this[string name] => ByName[name];

    public Particle Anti(Particle particle) => ByName[particle.AntiName];
}
