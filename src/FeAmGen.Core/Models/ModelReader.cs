using System.Globalization;
using FeAmGen.Algebra;
using FeAmGen.Diagnostics;
using FeAmGen.Text;

namespace FeAmGen.Models;

/// <summary>Reads the project's own model format, which <c>docs/models.md</c> describes.</summary>
internal sealed partial class ModelReader
{
    private readonly ModelDocument document;
    private readonly DiagnosticBag diagnostics;
    private readonly Dictionary<string, YamlNode> sections;
    private readonly HashSet<string> names = [];

    /// <summary>The parameters, couplings and Lorentz structures that something names.</summary>
    private readonly HashSet<string> used = [];

    private ModelReader(ModelDocument document, DiagnosticBag diagnostics)
    {
        this.document = document;
        this.diagnostics = diagnostics;
        sections = document.Root.Fields(ModelKeys.Sections, diagnostics);
    }

    /// <summary>Throws with every error found. Warnings go to <paramref name="diagnostics"/>.</summary>
    public static Model Read(string name, ModelDocument document, DiagnosticBag diagnostics) =>
        new ModelReader(document, diagnostics).Read(name);

    /// <summary>For each file by itself, before it is merged with others.</summary>
    public static void CheckVersion(YamlMap file)
    {
        if (file.Field("format_version") is { } version && version.AsInt() != 1)
        {
            throw ModelErrors.NewerFormat(version.Location, version.AsInt()).ToException();
        }
    }

    private Model Read(string name)
    {
        document.Warnings.ForEach(Warn);
        foreach (var (key, _) in Section("parameters").Concat(Section("couplings")))
        {
            diagnostics.Try(() => Declare(key));
        }

        var parameters = Each("parameters", Parameter);
        var couplings = Each("couplings", Definition);
        var particles = Particles([.. Section("parameters").Select(entry => entry.Key.Text)]);
        diagnostics.ThrowIfErrors();
        var vertices = Vertices(particles);
        diagnostics.ThrowIfErrors();
        DefinitionOrder.RefuseCycles([.. parameters, .. couplings]);
        var terms = vertices.SelectMany(vertex => vertex.Terms).ToImmutableArray();
        var declared = sections.GetValueOrDefault("orders")?.AsList().Select(order => order.AsText()) ?? [];
        var model = new Model
        {
            Name = name,
            Particles = [.. particles.Values.OrderBy(particle => particle.Name, StringComparer.Ordinal)],
            Parameters = parameters,
            Couplings = couplings,
            Terms = terms,
            OrderNames = [.. declared.Union(terms.SelectMany(term => term.Orders.Keys)).Order(StringComparer.Ordinal)],
        };
        model = WithOptions(model);
        if (document.Files.Values.Any(file => file.IsHandWritten))
        {
            var review = new ModelReview(document, model, vertices, used);
            review.Doubts().Concat(UnreadEntries.Of(document.Root)).ToList().ForEach(Warn);
        }

        return model;
    }

    private void Warn(Diagnostic warning)
    {
        if (document.IsHandWritten(warning.Location))
        {
            diagnostics.Add(warning);
        }
    }

    private ImmutableArray<(YamlScalar Key, YamlNode Value)> Section(string name) =>
        sections.GetValueOrDefault(name)?.AsMap().Entries ?? [];

    private ImmutableArray<T> Each<T>(string section, Func<YamlScalar, YamlNode, T> read)
    {
        var results = ImmutableArray.CreateBuilder<T>();
        foreach (var (key, value) in Section(section))
        {
            diagnostics.Try(() => results.Add(read(key, value)));
        }

        return results.ToImmutable();
    }

    private void Declare(YamlScalar key)
    {
        if (key.Text is not [var first, ..] || !char.IsAsciiLetter(first) || !key.Text.All(c => char.IsAsciiLetterOrDigit(c) || c == '_'))
        {
            throw key.Unlike("a name of letters, digits and underscores that starts with a letter");
        }

        if (!names.Add(key.Text))
        {
            throw ModelErrors.Twice(key.Location, key.Text).ToException();
        }
    }

    /// <summary>Only a parameter has an entry in restriction cards.</summary>
    private Definition Parameter(YamlScalar key, YamlNode node)
    {
        var lha = (node as YamlMap)?.Field("lha")?.AsText("a block and its code, such as MASS 6");
        var former = lha is null ? document.FormerEntries.GetValueOrDefault(key.Text) : null;
        return Definition(key, node) with { Lha = lha, FormerLha = former };
    }

    private Definition Definition(YamlScalar key, YamlNode node)
    {
        if (node is not YamlMap map)
        {
            return new Definition(key.Text, Expression(node, new Origin(key.Location)), null, key.Location);
        }

        var fields = map.Fields(ModelKeys.Definition, diagnostics);
        var origin = OriginOf(fields, key);
        return new Definition(key.Text, Expression(fields.Required("value", map), origin), null, origin.Location);
    }

    /// <summary>The UFO reader writes <c>{unsupported: reason}</c> for what it cannot translate.</summary>
    private Expr Expression(YamlNode node, Origin origin, IReadOnlyDictionary<string, Expr>? structures = null)
    {
        if (node is YamlMap map && map["unsupported"] is { } reason)
        {
            return new Refused(ModelErrors.Unsupported(origin.Location, reason.AsText()));
        }

        var typed = Parse(node, origin);
        used.UnionWith(typed.Symbols());
        var expr = structures is null ? typed : typed.Substitute(structures);
        return expr.Symbols().FirstOrDefault(symbol => !names.Contains(symbol) && !SymbolTable.Constants.Contains(symbol)) is { } unknown
            ? throw UnknownSymbol(node, unknown, names.Concat(structures?.Keys ?? [])).ToException()
            : expr;
    }

    private static Diagnostic UnknownSymbol(YamlNode node, string symbol, IEnumerable<string> valid) => symbol is "i" or "I"
        ? ModelErrors.ImaginaryUnit(node.Location, symbol)
        : ModelErrors.UnknownName(node.Location, "parameter", symbol, valid.Concat(SymbolTable.Constants));

    /// <summary>
    /// A converted model is not the user's to mend, so a value such as <c>1/ZERO</c> is refused only where it is
    /// needed.
    /// </summary>
    private static Expr Parse(YamlNode node, Origin origin)
    {
        try
        {
            return node.AsExpr();
        }
        catch (DiagnosticException failure) when (origin.ConvertedFile == node.Location.File)
        {
            return new Refused(failure.Diagnostics[0] with { Location = origin.Location });
        }
    }

    /// <summary>
    /// An entry's <c>source</c> counts while no other file has changed the entry, and the file that it names is
    /// there.
    /// </summary>
    private Origin OriginOf(Dictionary<string, YamlNode> fields, YamlNode entry)
    {
        if (!fields.TryGetValue("source", out var source))
        {
            return new Origin(entry.Location);
        }

        var holder = source.Location.File;
        if (source.AsText().Split(':') is not [var file, var line]
            || !int.TryParse(line, CultureInfo.InvariantCulture, out var number))
        {
            Warn(ModelFileErrors.Doubtful(source.Location, "This source is not used. Write it as file:line."));
            return new Origin(entry.Location);
        }

        var path = holder == entry.Location.File ? document.Files[holder].FindSource(file) : null;
        return new Origin(path is null ? entry.Location : new SourceLocation(path, number), holder);
    }

    /// <summary>Where messages about an entry point, and the file into which it was converted, if it was.</summary>
    private readonly record struct Origin(SourceLocation Location, string? ConvertedFile = null);
}
