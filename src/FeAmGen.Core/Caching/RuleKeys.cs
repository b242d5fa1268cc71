using FeAmGen.Algebra;
using FeAmGen.Diagrams;
using FeAmGen.IO;
using FeAmGen.Models;
using FeAmGen.Processes;

namespace FeAmGen.Caching;

/// <summary>
/// The keys of a process's amplitudes. A key covers the graph and the Feynman rules that it uses, and no path, number or parameter value.
/// Rules are numbered: first the fields of the process's table, then its interactions.
/// </summary>
internal sealed class RuleKeys
{
    private readonly FieldTable table;
    private readonly DiagramCodec codec;

    public RuleKeys(Process process, FieldTable table, DiagramCodec codec)
    {
        this.table = table;
        this.codec = codec;
        Options = Key.Of([
            $"{process.Loops} {process.CouplingFactor}",
            .. process.Legs.Select(leg => $"{leg.Particle} {leg.IsIncoming} {leg.IsOffShell}"),
            string.Join(' ', process.Kinematics.Symmetry),
            string.Join(' ', process.ColourSymmetry),
        ]);
        Rules =
        [
            .. table.Fields.Select(field => ($"particle {(field.IsAnti ? field.AntiName : field.Name)}", KeyOf(field, process))),
            .. table.Interactions.Select(vertex => ($"vertex {vertex}", Key.Of([.. vertex.Vertices.Select(TextOf)]))),
        ];
    }

    /// <summary>What the card adds to every amplitude.</summary>
    public Key Options { get; }

    public ImmutableArray<(string Name, Key Key)> Rules { get; }

    public int RuleOfVertex(int interaction) => table.Fields.Length + interaction;

    /// <summary>Those of its lines, legs first, and then those of its vertices.</summary>
    public int[] RulesOf(Diagram diagram)
    {
        var lines = diagram.Particles.Length;
        var rules = new int[lines + diagram.Interactions.Length];
        for (var i = 0; i < rules.Length; i++)
        {
            rules[i] = i < lines
                ? codec.NumberOf(diagram.Particles[i])
                : RuleOfVertex(codec.NumberOf(diagram.Interactions[i - lines]));
        }

        return rules;
    }

    public Key KeyOf(Diagram diagram, Key identity, int[] rules)
    {
        Span<Key> parts = stackalloc Key[rules.Length + 3];
        parts[^1] = identity;
        parts[^2] = Options;
        parts[^3] = new Key((ulong)diagram.SymmetryFactor, (ulong)diagram.SummedLoops);
        for (var i = 0; i < rules.Length; i++)
        {
            parts[i] = Rules[rules[i]].Key;
        }

        return Key.Of(parts);
    }

    private static Key KeyOf(Particle field, Process process) => Key.Of(
        $"{field.AntiName} {field.IsAnti} {field.Spin} {field.Colour} {field.Mass} {field.SignedMass} {field.Width}",
        $"{field is { Spin: Spin.Vector, IsMassless: false } && process.Theory.UnitaryGauge} {process.GaugeParameters.GetValueOrDefault(field.Name)}",
        field.Propagator is var (numerator, denominator) ? TextOf([numerator, denominator]) : "");

    private static string TextOf(Vertex vertex) =>
        $"{string.Join(' ', vertex.Particles)}; {TextOf([vertex.Term.Colour, vertex.Term.Lorentz, vertex.Term.Coupling])}";

    private static string TextOf(Expr[] parts) =>
        parts.Any(part => part.Parts().Any(inner => inner is Refused)) ? "refused" : string.Join<Expr>("; ", parts);
}
