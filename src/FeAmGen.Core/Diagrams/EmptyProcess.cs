using FeAmGen.Diagnostics;
using FeAmGen.Processes;

namespace FeAmGen.Diagrams;

/// <summary>Finds why a process has no diagrams, by relaxing its card one way at a time.</summary>
internal static class EmptyProcess
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    public static Diagnostic Explain(Process process, CancellationToken cancellation)
    {
        var free = process with { Orders = [.. process.Orders.Where(limit => limit.Kind == OrderKind.Counterterm)] };
        var unfiltered = new DiagramFilters { DropTadpoles = false, DropLegCorrections = false };
        var cause = process.Legs.FirstOrDefault(leg => !process.Theory.Interactions.Any(v => v.Particles.Any(p => p.Name == leg.Particle.Name))) is { } lone
                ? $"No vertex of the model has the particle '{lone.Particle}'."
            : process.Orders.Length > 1 && Nearest() is { } other ? $"The coupling orders exclude them: there is one with {OrdersOf(other, process)}."
            : Example(process with { Filters = unfiltered }) is not null && process.Legs.Length + process.Loops > 0
                ? "The filters exclude them: check DropTadpole, DropWFcorrection, exclude_particles and the like."
            : Example(free with { Loops = process.Loops + 1 }) is not null ? $"It first occurs at the next loop order: try n_loop: {process.Loops + 1}."
            : "The model's vertices do not connect these legs at this loop order; check the legs, n_loop and the coupling orders.";
        return DiagramErrors.NoDiagrams(process, cause);

        // Frees one order before it frees all, and an order of 0 last: that one was meant to exclude something.
        Diagram? Nearest() => process.Orders.Where(limit => limit.Kind != OrderKind.Counterterm && process.Orders.Length > 2)
            .OrderBy(limit => limit.Bounds.Max == 0)
            .Select(limit => process with { Orders = process.Orders.Remove(limit) })
            .Append(free)
            .Select(Example)
            .FirstOrDefault(example => example is not null);

        Diagram? Example(Process variant) => FirstDiagram.Of(variant, Patience, cancellation);
    }

    private static string OrdersOf(Diagram diagram, Process process) => string.Join(", ", process.Orders
        .Where(limit => limit.Kind != OrderKind.Counterterm)
        .Select(limit => FormattableString.Invariant($"{limit.Key} {diagram.Interactions.Sum(limit.PowerOf)}")));
}
