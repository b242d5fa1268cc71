using FeAmGen.Algebra;
using FeAmGen.Diagnostics;
using FeAmGen.Text;

namespace FeAmGen.Models;

/// <summary>The terms that one entry of <c>vertices</c> gives.</summary>
internal sealed record VertexEntry(YamlScalar Key, ImmutableArray<ModelTerm> Terms);

/// <summary>Finds entries of a model file that can be read, and are most likely slips.</summary>
/// <remarks><c>used</c> holds the parameters, couplings and Lorentz structures that something names.</remarks>
internal sealed class ModelReview(
    ModelDocument document, Model model, ImmutableArray<VertexEntry> vertices, HashSet<string> used)
{
    public IEnumerable<Diagnostic> Doubts() =>
        [.. MissedOverrides(), .. OfParticles(), .. EmptyVertices(), .. RepeatedTerms(), .. OrdersInTwoCases()];

    private static string LegsOf(ModelTerm term) => string.Join(' ', term.Particles.Order(StringComparer.Ordinal));

    private static string InteractionOf(ModelTerm term) =>
        $"{LegsOf(term)} {string.Concat(term.Orders)} {term.Counterterm} {string.Join(' ', term.Loops.SelectMany(loop => loop))}";

    /// <summary>A misspelt name adds an entry, and the base's stays in force.</summary>
    private IEnumerable<Diagnostic> MissedOverrides() => document.Additions
        .Where(addition => IsPresent(addition.Section, addition.Key.Text) && IsPresent(addition.Section, addition.Resembles))
        .Where(addition => addition.Section switch
        {
            "parameters" or "couplings" or "lorentz" => !used.Contains(addition.Key.Text),
            "vertices" => InteractionsOf(addition.Key.Text).Intersect(InteractionsOf(addition.Resembles)).Any(),
            _ => false,
        })
        .DistinctBy(addition => addition.Key.Location)
        .Select(addition => ModelFileErrors.OverridesNothing(addition.Key.Location, addition.Key.Text, addition.Resembles));

    private bool IsPresent(string section, string name) =>
        document.Root.Field(section) is YamlMap entries && entries[name] is not null;

    private IEnumerable<string> InteractionsOf(string vertex) => vertices.Where(entry => entry.Key.Text == vertex)
        .SelectMany(entry => entry.Terms)
        .Select(InteractionOf);

    private IEnumerable<Diagnostic> OfParticles()
    {
        var declared = model.Particles.Where(particle => !particle.IsAnti && document.IsHandWritten(particle.Location));
        foreach (var particle in declared)
        {
            if (particle.IsSelfConjugate && (!particle.Charge.IsZero || Math.Abs(particle.Colour) is 3 or 6))
            {
                yield return ModelFileErrors.Doubtful(particle.Location!.Value, $"'{particle}' is its own antiparticle, "
                    + "but has a charge or a complex colour representation. Name its antiparticle with the key anti.");
            }

            if (particle.IsMassless && particle.Width != Denominator.None)
            {
                yield return ModelFileErrors.Doubtful(particle.Location!.Value, $"The width of '{particle}' has no effect, "
                    + "because it has no mass. Give it a mass, or write width: 0.");
            }
        }
    }

    private IEnumerable<Diagnostic> EmptyVertices() => vertices.Where(entry => entry.Terms.IsEmpty).Select(entry =>
        ModelFileErrors.Doubtful(
            entry.Key.Location, $"The vertex '{entry.Key.Text}' has no terms, and no effect. Add one, or remove it."));

    /// <summary>Terms add up, so one that stands twice doubles its coupling.</summary>
    private IEnumerable<Diagnostic> RepeatedTerms() => vertices
        .SelectMany(entry => entry.Terms, (entry, term) => (entry.Key, Term: term))
        .GroupBy(entry => (string.Join(' ', entry.Term.Particles), entry.Term.Term, InteractionOf(entry.Term)))
        .Where(same => same.Count() > 1)
        .DistinctBy(same => same.Last().Key.Location)
        .Select(same => ModelFileErrors.Doubtful(same.Last().Key.Location, $"'{same.Last().Key.Text}' repeats a term of "
            + $"'{same.First().Key.Text}' for ({LegsOf(same.First().Term)}), and the two are added. "
            + "Remove one, or double the coupling."));

    /// <summary>A vertex with the order <c>qcd</c> escapes every limit on <c>QCD</c>, and its counterterms.</summary>
    private IEnumerable<Diagnostic> OrdersInTwoCases() =>
        from entry in vertices
        from order in entry.Terms.SelectMany(term => term.Orders.Keys).Distinct()
        where order.Any(char.IsLower)
        from other in model.OrderNames
        where other != order && Spelling.IsAlike(other, order)
        select ModelFileErrors.Doubtful(
            entry.Key.Location, $"The order '{order}' is not the model's '{other}'. Spell the two alike.");
}
