using System.CommandLine;
using FeAmGen.Diagnostics;
using FeAmGen.Loading;
using FeAmGen.Logging;
using FeAmGen.Models;
using FeAmGen.Pipeline;

namespace FeAmGen.Cli;

/// <summary>Lists what a model holds.</summary>
internal static class ModelCommand
{
    public static Command Create(Terminal terminal)
    {
        var name = new Argument<string>("name") { Description = $"A model in a model path, or one of {string.Join(", ", ModelLibrary.Bundled)}." };
        var words =
            new Argument<string[]>("search") { Description = "Show only what has all these particles or orders." };
        var paths = BuildCommands.ModelPathOption();
        return terminal.Does(new Command("model", "List a model's particles, vertices and coupling orders.") { name, words, paths }, (call, cancellation) =>
        {
            using var log = BuildLog.To((_, message) => terminal.Errors.WriteLine(message));
            using var stores = Stores.In(terminal.Folder, log, cancellation);
            var library = stores.Models(call.GetValue(paths)!.Select(terminal.FullPath), new(), new());
            var model = library.Load(call.GetValue(name)!, new SourceLocation(terminal.FullPath("feamgen"))).Model;
            var theory = TheoryBuilder.Build(model, new TheoryOptions());
            var search = call.GetValue(words)!;
            var particles = theory.Particles.Where(particle =>
                !particle.IsAnti && (search.Length == 0 || Has(search, particle.Name) || Has(search, particle.AntiName)))
                .Select(p => new { p.Name, Antiname = p.AntiName, p.Pdg, Spin = $"{p.Spin}", p.Colour, Charge = $"{p.Charge}", Mass = p.SignedMass, p.Width }).ToList();
            var vertices = theory.Interactions.Where(vertex => Matches(vertex, search))
                .Select(vertex => new { vertex.Name, vertex.Orders, Terms = vertex.Vertices.Select(Describe).ToList() }).ToList();
            var gauges = new[] { Gauges.Unitary, Gauges.Feynman }.Where(gauge => model.Gauges.HasFlag(gauge))
                .Select(gauge => $"{gauge}".ToLowerInvariant()).ToList();
            var content = new { Particles = particles, Vertices = vertices, Gauges = gauges, Orders = theory.OrderNames };
            return terminal.Print(call, content, [
                "Particles:",
                .. particles.Select(p => $"  {p.Name,-8} {p.Antiname,-8} {p.Spin,-8} colour {p.Colour,-2} charge {p.Charge,-4} mass {p.Mass}, width {p.Width}"),
                "Vertices:",
                .. vertices.SelectMany(vertex => vertex.Terms.Select(term => $"    {term}").Prepend($"  {vertex.Name}")),
                $"Gauges: {string.Join(", ", gauges)}",
                $"Orders: {string.Join(", ", theory.OrderNames)}",
            ]);
        });
    }

    private static bool Has(IEnumerable<string> names, string name) =>
        names.Contains(name, StringComparer.OrdinalIgnoreCase);

    /// <summary>A particle that is named twice must appear twice.</summary>
    private static bool Matches(Interaction vertex, string[] search) => search.CountBy(word => word, StringComparer.OrdinalIgnoreCase).All(word =>
        Has(vertex.Orders.Keys, word.Key) || vertex.Particles.Count(particle => Has([particle.Name], word.Key)) >= word.Value);

    private static string Describe(Vertex vertex) =>
        vertex.Term.Parts().OfType<Algebra.Refused>().FirstOrDefault() is { } refused
            ? $"not supported: {refused.Reason.Message}"
            : vertex.Text;
}
