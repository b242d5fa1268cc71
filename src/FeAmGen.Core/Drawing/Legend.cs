using System.Runtime.CompilerServices;
using FeAmGen.Models;
using FeAmGen.Records;

namespace FeAmGen.Drawing;

internal enum Stroke
{
    Plain,
    Dashed,
    Dotted,
    Wavy,
    Curly,

    /// <summary>A wave and its mirror image.</summary>
    Braided,

    /// <summary>Curls over a plain line.</summary>
    CurlyPlain,
}

/// <summary>How a particle's lines are drawn.</summary>
/// <param name="Stroke">By spin and colour.</param>
/// <param name="Flow">1 if the arrow points the way the particle goes, −1 if against it, 0 for none.</param>
/// <param name="Name">The label of an internal line, which names the particle that goes with the arrow; null for a gluon.</param>
internal sealed record Pen(Stroke Stroke, int Flow, Symbol? Name)
{
    /// <summary>How far the stroke strays from its curve.</summary>
    public double Reach => Stroke >= Stroke.Wavy ? 0.09 : 0.04;
}

/// <summary>All that pictures take from a process.</summary>
internal sealed class Legend
{
    private static readonly ConditionalWeakTable<ProcessRecord, Legend> Known = [];

    private Legend(ProcessRecord process)
    {
        Incoming = process.NInc;
        Symbols = process.Particles.Keys.ToDictionary(name => name, name => TexNames.Of(name, process.Particles));
        Pens = process.Particles.ToDictionary(entry => entry.Key, entry => PenOf(entry.Key, entry.Value));
        Legs = [.. process.Incoming.Concat(process.Outgoing).Zip(
            process.ExtMomList, (name, momentum) => (Symbol[])[Symbols[name], new("("), TexNames.Of(momentum), new(")")])];
    }

    public int Incoming { get; }

    public IReadOnlyDictionary<string, Symbol> Symbols { get; }

    public IReadOnlyDictionary<string, Pen> Pens { get; }

    /// <summary>Each leg's label: its particle and momentum.</summary>
    public IReadOnlyList<Symbol[]> Legs { get; }

    public static Legend Of(ProcessRecord process) => Known.GetValue(process, key => new Legend(key));

    /// <summary>Changes whenever the legend does.</summary>
    public static string InputOf(ProcessRecord process) => string.Join('\n', process.Particles.OrderBy(entry => entry.Key, StringComparer.Ordinal)
        .Select(entry => $"{entry.Key} {entry.Value with { Mass = IsMassless(entry.Value) ? "0" : "m" }}").Concat(process.ExtMomList));

    private static bool IsMassless(ParticleRecord particle) => particle.Mass == Algebra.Denominator.None;

    private Pen PenOf(string name, ParticleRecord particle)
    {
        var flow = particle.Antiname == name ? 0 : particle.IsAnti ? -1 : 1;
        var stroke = (Spin)particle.Spin switch
        {
            Spin.Ghost => Stroke.Dotted,
            Spin.Scalar => Stroke.Dashed,
            Spin.Vector => particle.Color == 8 ? Stroke.Curly : Stroke.Wavy,
            Spin.Tensor => Stroke.Braided,
            _ => particle.Color == 8 && flow == 0 ? Stroke.CurlyPlain : Stroke.Plain,
        };
        var label = Symbols.GetValueOrDefault(flow < 0 ? particle.Antiname : name);
        return new Pen(stroke, flow, stroke == Stroke.Curly && IsMassless(particle) ? null : label);
    }
}
