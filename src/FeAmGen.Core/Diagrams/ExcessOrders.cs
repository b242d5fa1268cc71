using FeAmGen.Diagnostics;
using FeAmGen.Models;
using FeAmGen.Processes;

namespace FeAmGen.Diagrams;

/// <summary>
/// Finds diagrams beyond the order to which the model is complete. MadGraph drops them; here the card decides.
/// </summary>
internal static class ExcessOrders
{
    /// <summary>One for each order that the card leaves free and that some diagram has too often.</summary>
    public static List<Diagnostic> Warnings(Process process, CancellationToken cancellation)
    {
        var warnings = new List<Diagnostic>();
        foreach (var (order, most) in process.Theory.MaxOrders.OrderBy(limit => limit.Key, StringComparer.Ordinal))
        {
            if (process.Orders.Any(limit => limit.Name == order))
            {
                continue;
            }

            var beyond = new OrderLimit(OrderKind.Model, order, new Bounds(most + 1, Bounds.Open));
            var excess = process with { Orders = process.Orders.Add(beyond) };
            if (FirstDiagram.Of(excess, Timeout.InfiniteTimeSpan, cancellation) is not null)
            {
                warnings.Add(ModelOptionErrors.BeyondMaxOrder(process.Location, process.Theory.ModelName, order, most));
            }
        }

        return warnings;
    }
}
