using FeAmGen.Algebra;
using FeAmGen.Models;

namespace FeAmGen.Soundness;

/// <summary>
/// The coupling orders that count operators of higher dimension. An effective theory is often gauge invariant only to
/// first order in them, because it leaves out the vertices of second order.
/// </summary>
internal sealed class EffectiveOrders
{
    /// <summary>By order, the least power that an operator of higher dimension has.</summary>
    private readonly Dictionary<string, int> units = [];

    public EffectiveOrders(VertexIndex index)
    {
        // The orders that all the minimal couplings of a particle to a vector share are those of gauge couplings.
        var gaugeOrders = index.Interactions
            .Where(interaction => IsCurrent(interaction) && !HasHigherDimension(interaction))
            .GroupBy(interaction => index.CodeOf(interaction.Particles))
            .SelectMany(like =>
                like.First().Orders.Keys.Where(order => like.All(other => other.Orders.ContainsKey(order))))
            .ToHashSet();
        var operators = index.Interactions.Where(HasHigherDimension);
        foreach (var (order, power) in operators.SelectMany(interaction => interaction.Orders))
        {
            if (power > 0 && !gaugeOrders.Contains(order))
            {
                units[order] = Math.Min(power, units.GetValueOrDefault(order, power));
            }
        }
    }

    public bool IsEffective(Interaction interaction) => units.Keys.Any(interaction.Orders.ContainsKey);

    public bool IsFirstOrder(Tree tree) => tree.Vertices.Count(IsEffective) <= 1
        && units.All(unit => tree.Vertices.Sum(vertex => vertex.Orders.GetValueOrDefault(unit.Key)) <= unit.Value);

    private static bool IsCurrent(Interaction interaction) => interaction.Particles.Length == 3
        && interaction.Particles.Any(vector => vector.Spin == Spin.Vector
            && interaction.Particles.Remove(vector) is [var first, var second] && first.AntiName == second.Name);

    private static bool HasHigherDimension(Interaction interaction)
    {
        var fields = interaction.Particles.Sum(particle => particle.HasSpinorIndex ? 1.5 : 1);
        return interaction.Vertices.Any(vertex => fields + Derivatives(vertex.Term.Lorentz) > 4);
    }

    private static int Derivatives(Expr lorentz) => lorentz switch
    {
        Call { Name: "P" or "PSlash" } => 1,
        Sum sum => sum.Terms.Max(Derivatives),
        Product product => product.Factors.Sum(Derivatives),
        Power power => 2 * Derivatives(power.Base),
        Call call => call.Arguments.Sum(Derivatives),
        _ => 0,
    };
}
