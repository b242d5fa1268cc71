using FeAmGen.Algebra;
using FeAmGen.Diagnostics;

namespace FeAmGen.Models;

/// <summary>
/// One summand of a vertex. Colour and Lorentz structure are in UFO's vocabulary with legs counted from 1
/// (<c>T(3,2,1)</c>, <c>Gamma(3,2,-1)*ProjM(-1,1)</c>); scalars in all three parts are in the output syntax.
/// </summary>
/// <param name="Colour">1 for a vertex without colour.</param>
/// <param name="Lorentz">1 for a vertex of scalars.</param>
/// <param name="Coupling">A named coupling, or any expression in parameters, couplings and renormalisation constants.</param>
internal sealed record VertexTerm(Expr Colour, Expr Lorentz, Expr Coupling)
{
    public IEnumerable<Expr> Parts() => Colour.Parts().Concat(Lorentz.Parts()).Concat(Coupling.Parts());
}

/// <summary>One term of a vertex as the model wrote it, in its own order of legs, with all particles outgoing.</summary>
internal sealed record Vertex(ImmutableArray<Particle> Particles, VertexTerm Term, SourceLocation? Location)
{
    /// <summary>All that the term says, without its place. Throws if a part of it is refused.</summary>
    public string Text => $"{string.Join(' ', Particles)}; {Term.Colour}; {Term.Lorentz}; {Term.Coupling}";
}

/// <summary>
/// What a node of a diagram stands for: the sum of all vertex terms with the same particles, the same coupling orders
/// and the same counterterm order. Instances belong to one <see cref="Theory"/> and compare by reference.
/// </summary>
internal sealed class Interaction
{
    /// <summary>The outgoing particles, in ordinal order of their names.</summary>
    public required ImmutableArray<Particle> Particles { get; init; }

    /// <summary>The powers that are not zero, in ordinal order of their names. A power may be negative.</summary>
    public required ImmutableSortedDictionary<string, int> Orders { get; init; }

    public int CountertermOrder { get; init; }

    /// <summary>True for a model's own counterterm, whose orders include those of the loop that it stands for.</summary>
    public bool OrdersCountLoop { get; init; }

    /// <summary>The summands, in an order that depends on their content alone. Each has its own leg order.</summary>
    public required ImmutableArray<Vertex> Vertices { get; init; }

    /// <summary>Unique in a theory and independent of the rest of the model: <c>(c c~ g) QCD=1</c>.</summary>
    public string Name => field ??= $"({string.Join(' ', Particles)})"
        + string.Concat(Orders.Select(order => FormattableString.Invariant($" {order.Key}={order.Value}")))
        + (CountertermOrder > 0 ? $" counterterm={CountertermOrder}" : "");

    public override string ToString() => Name;
}
