using System.Globalization;
using System.Text;
using FeAmGen.Algebra;

namespace FeAmGen.Amplitudes;

/// <summary>
/// Printed text with holes for what differs from one use of a Feynman rule to the next. In an expression a hole is a symbol
/// in braces. A momentum hole combines the momenta of the rule's slots, which are stored as the legs of a <see cref="Momentum"/>.
/// </summary>
internal sealed class Template
{
    private readonly string[] literals;
    private readonly (char Kind, int Number, Momentum Momentum)[] holes;

    public Template(string text)
    {
        var parts = text.Split('{', '}');
        literals = [.. parts.Where((_, i) => i % 2 == 0)];
        holes = [.. parts.Where((_, i) => i % 2 == 1).Select(hole =>
            hole[0] == 'p' ? ('p', 0, ReadMomentum(hole)) : (hole[0], int.Parse(hole.AsSpan(1), CultureInfo.InvariantCulture), default))];
    }

    /// <summary>A slot has two Lorentz indices, numbered 2 · slot and 2 · slot + 1; only spin 2 uses the second.</summary>
    public static Symbol Index(int number) => new($"{{i{number}}}");

    public static Symbol Dummy(int number) => new($"{{d{number}}}");

    public static Symbol Hole(Momentum slots) =>
        new($"{{p{new string([.. Enumerable.Range(0, Momentum.MaxLegs).Select(slot => (char)('N' + slots.Legs[slot]))])}}}");

    public static Momentum? MomentumOf(Expr expr) => expr is Symbol { Name: ['{', 'p', ..] name } ? ReadMomentum(name[1..^1]) : null;

    public static IEnumerable<Momentum> MomentaIn(Expr expr) => expr.Parts().Select(MomentumOf).OfType<Momentum>();

    public void Fill(StringBuilder text, Site site)
    {
        text.Append(literals[0]);
        for (var i = 0; i < holes.Length; i++)
        {
            var (kind, number, momentum) = holes[i];
            text.Append(kind switch
            {
                'i' => site.Indices[number],
                'd' => Site.DummyName(site.FirstDummy + number),
                _ => site.Printer.Print(momentum.ReplaceLegs(site.Momenta)),
            }).Append(literals[i + 1]);
        }
    }

    private static Momentum ReadMomentum(string hole) =>
        hole.Skip(1).Select((letter, slot) => (letter - 'N') * Momentum.OfLeg(slot)).Aggregate((a, b) => a + b);
}
