using FeAmGen.Diagnostics;
using FeAmGen.Models;
using FeAmGen.Processes;

namespace FeAmGen.Diagrams;

/// <summary>FEAM3xxx: diagrams.</summary>
internal static class DiagramErrors
{
    public static Diagnostic NoDiagrams(Process process, string cause) =>
        Diagnostic.Warning(3001, process.Location, $"{process.Name} has no diagrams. {cause}");

    public static Diagnostic TooMany(Process process, long diagrams, long? topologies, long limit) =>
        Diagnostic.Error(3002, process.Location, $"{process.Name} passes the limit of {limit} diagrams or topologies: there are {diagrams} diagrams"
            + $"{(topologies is null ? "" : $" from {topologies} topologies so far")}. "
            + "Check n_loop and the coupling orders, or raise the property FeAmGenMaxDiagrams.");

    public static Diagnostic UnboundedInsertions(Process process, Interaction vertex) =>
        Diagnostic.Error(3003, process.Location, $"The two-point vertex {vertex} can be inserted without end. "
            + "Give one of its orders an upper bound in coupling_orders, or exclude its particles.");

    public static Diagnostic OnePointVertex(Process process, Interaction vertex) =>
        Diagnostic.Error(3004, process.Location, $"The one-point vertex {vertex} is not supported. Set DropTadpole: true, or exclude its particle.");

    public static Diagnostic AmbiguousFermionLoops(Process process, Interaction vertex) =>
        Diagnostic.Error(3005, process.Location, $"Whether the vertex {vertex} closes a fermion loop differs from term to term, "
            + "so fermion_loops cannot select its diagrams. Remove that key, or exclude the vertex with coupling_orders.");

    public static Diagnostic TooLarge(Process process, int limit) =>
        Diagnostic.Error(3006, process.Location, $"The graphs of {process.Name} can have more than {limit} lines, which is FeAmGen's limit. "
            + "Lower n_loop, or the number of legs or of two-point insertions.");
}
