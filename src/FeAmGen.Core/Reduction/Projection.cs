using FeAmGen.Algebra;
using FeAmGen.Diagnostics;
using FeAmGen.Processes;
using FeAmGen.Text;

namespace FeAmGen.Reduction;

internal enum Gamma5Scheme
{
    Larin,
    Naive,
}

/// <summary>What a card asks of <c>Reduce</c>. It has either a projector or an interference.</summary>
internal sealed record Projection(SourceLocation? Location)
{
    /// <summary>Multiplies each diagram, as a conjugate amplitude would.</summary>
    public Expr? Projector { get; init; }

    /// <summary>The full path of the card whose tree amplitude is conjugated.</summary>
    public string? Interference { get; init; }

    public Gamma5Scheme? Gamma5 { get; init; }

    /// <summary>Null if the card asks for no reduction. Errors go to the card's diagnostics.</summary>
    public static Projection? Read(Card card, bool isSeed)
    {
        var scheme = card.Get<Gamma5Scheme?>("gamma5", node => node.AsText().ToUpperInvariant() switch
        {
            "LARIN" => Gamma5Scheme.Larin,
            "NAIVE" => Gamma5Scheme.Naive,
            _ => throw node.Unlike("larin or naive"),
        }, null);
        if (card["projector"] is { } projector && (isSeed || card["interference"] is not null))
        {
            card.Diagnostics.Add(ReduceErrors.BadProjector(projector.Location, isSeed
                ? "a seed reorders its legs. List this card as a ProcessCard"
                : "the card also has an interference. Remove one of the two"));
        }

        return (card["projector"] ?? card["interference"]) is not { } key ? null : new Projection(key.Location)
        {
            Projector = card.Get<Expr?>("projector", node => node.AsExpr(), null),
            Interference = card.Get<string?>("interference", node => Path.GetFullPath(node.AsText(), Path.GetDirectoryName(key.Location.File)!), null),
            Gamma5 = scheme,
        };
    }
}
