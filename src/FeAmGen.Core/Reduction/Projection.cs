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

/// <summary>A projector or a structure as the card gives it. A card's only projector needs no name.</summary>
internal sealed record CardExpression(string? Name, Expr Value, SourceLocation? Location);

/// <summary>An entry of <c>reference_momenta</c>. The leg counts from 1.</summary>
internal sealed record ReferenceMomentum(int Leg, Expr Momentum, SourceLocation? Location);

/// <summary>What a card asks of <c>Reduce</c>: projectors, an interference, or else form factors.</summary>
internal sealed record Projection(SourceLocation? Location)
{
    private const string ProjectorKey = "projector";
    private const string InterferenceKey = "interference";
    private const string FormFactorsKey = "form_factors";
    private const string ReferencesKey = "reference_momenta";
    private const string Gamma5Key = "gamma5";

    /// <summary>Each multiplies each diagram, as a conjugate amplitude would.</summary>
    public ImmutableArray<CardExpression> Projectors { get; init; } = [];

    /// <summary>The full path of the card whose amplitude is conjugated.</summary>
    public string? Interference { get; init; }

    /// <summary>The card's own basis for form factors; empty if the basis is to be found.</summary>
    public ImmutableArray<CardExpression> Structures { get; init; } = [];

    public ImmutableArray<ReferenceMomentum> References { get; init; } = [];

    public Gamma5Scheme? Gamma5 { get; init; }

    /// <summary>Null if the card asks for no reduction. Errors go to the card's diagnostics.</summary>
    public static Projection? Read(Card card, bool isSeed)
    {
        var scheme = card.Get<Gamma5Scheme?>(Gamma5Key, ReadScheme, null);
        var references = card.Map(ReferencesKey, ReadReference);
        var hasStructures = card.HasEntries(FormFactorsKey);
        var asked = new[] { ProjectorKey, InterferenceKey, FormFactorsKey }
            .Where(key => key == FormFactorsKey ? hasStructures || card.Get(key, ReadFlag, false) : card[key] is not null)
            .ToList();
        if (asked.Count == 0)
        {
            foreach (var key in new[] { Gamma5Key, ReferencesKey }.Where(key => card[key] is not null))
            {
                const string Reason = "the card has no projector, interference or form_factors";
                card.Diagnostics.Add(CardErrors.NoEffect(card[key]!.Location, key, Reason));
            }

            return null;
        }

        var location = card[asked[0]]!.Location;
        var projection = new Projection(location)
        {
            Projectors = card.HasEntries(ProjectorKey)
                ? Named(card, ProjectorKey)
                : card.Get(ProjectorKey, ReadProjector, []),
            Interference = card.Get<string?>(InterferenceKey, ReadPath, null),
            Structures = hasStructures ? Named(card, FormFactorsKey) : [],
            References = references,
            Gamma5 = scheme,
        };
        if (card[ProjectorKey] is YamlMap map && map.Entries.All(entry => entry.Value.IsEmpty()))
        {
            card.Diagnostics.Add(ReduceErrors.BadKey(map.Location, ProjectorKey, "it holds no expression. Give it one"));
        }

        if (asked.Count > 1)
        {
            var reason = $"the card also has '{asked[1]}'. Remove one of the two";
            card.Diagnostics.Add(ReduceErrors.BadKey(location, asked[0], reason));
        }

        foreach (var key in new[] { ProjectorKey, ReferencesKey, FormFactorsKey })
        {
            if (isSeed && card[key] is { } numbered && (key != FormFactorsKey || hasStructures))
            {
                const string Reason = "a seed reorders its legs. List this card as a ProcessCard";
                card.Diagnostics.Add(ReduceErrors.BadKey(numbered.Location, key, Reason));
            }
        }

        foreach (var repeated in references.GroupBy(entry => entry.Leg).SelectMany(entries => entries.Skip(1)))
        {
            card.Diagnostics.Add(FormFactorErrors.BadReference(repeated.Location, $"leg {repeated.Leg} has one already"));
        }

        return projection;
    }

    private static Gamma5Scheme? ReadScheme(YamlNode node) => node.AsText().ToUpperInvariant() switch
    {
        "LARIN" => Gamma5Scheme.Larin,
        "NAIVE" => Gamma5Scheme.Naive,
        _ => throw node.Unlike("larin or naive"),
    };

    private static bool ReadFlag(YamlNode node)
    {
        try
        {
            return node.AsBool();
        }
        catch (DiagnosticException)
        {
            throw node.Unlike("true, false, or the structures, with one name and its expression to a line");
        }
    }

    private static ReferenceMomentum ReadReference(YamlScalar leg, YamlNode momentum) =>
        new(leg.AsInt(1, Momentum.MaxLegs), momentum.AsExpr(), leg.Location);

    private static ImmutableArray<CardExpression> ReadProjector(YamlNode node) =>
        [new(null, node.AsExpr(), node.Location)];

    private static string ReadPath(YamlNode node) =>
        Path.GetFullPath(node.AsText(), Path.GetDirectoryName(node.Location.File)!);

    private static ImmutableArray<CardExpression> Named(Card card, string key) =>
        card.Map(key, ReadName, (name, value) => new CardExpression(name, value.AsExpr(), value.Location));

    private static string ReadName(YamlScalar key)
    {
        var name = key.AsText();
        var isPlain = name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_');
        return isPlain && !name.StartsWith(FormFactorBasis.RestPrefix, StringComparison.Ordinal)
            ? name
            : throw key.Unlike($"a name of letters, digits and _ that does not start with {FormFactorBasis.RestPrefix}, "
                + "with one name and its expression to a line");
    }
}
