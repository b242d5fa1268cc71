using System.Globalization;
using FeAmGen.Algebra;
using FeAmGen.Diagnostics;
using FeAmGen.Text;

namespace FeAmGen.Models;

/// <summary>Reads the project's own model format, which <c>docs/models.md</c> describes.</summary>
internal sealed partial class ModelReader
{
    private static readonly string[] Keys = ["format_version", "extends", "orders", "parameters", "couplings", "lorentz", "particles", "vertices"];
    private static readonly string[] DefinitionKeys = ["value", "lha", "source"];

    private readonly DiagnosticBag diagnostics;
    private readonly string sourceFolder;
    private readonly Dictionary<string, YamlNode> sections;
    private readonly HashSet<string> names = [];

    private ModelReader(YamlMap document, string sourceFolder, DiagnosticBag diagnostics)
    {
        (this.diagnostics, this.sourceFolder) = (diagnostics, sourceFolder);
        sections = document.Fields(Keys, diagnostics);
    }

    /// <summary>
    /// <paramref name="document"/> has its base merged in. An entry's <c>source</c> is relative to <paramref name="sourceFolder"/>.
    /// Throws with every error found.
    /// </summary>
    public static Model Read(string name, YamlMap document, string sourceFolder, DiagnosticBag diagnostics)
    {
        if (document["format_version"] is { } version && version.AsInt() != 1)
        {
            throw ModelErrors.NewerFormat(version.Location, version.AsInt()).ToException();
        }

        return new ModelReader(document, sourceFolder, diagnostics).Read(name);
    }

    private Model Read(string name)
    {
        foreach (var (key, _) in Section("parameters").Concat(Section("couplings")))
        {
            diagnostics.Try(() => Declare(key));
        }

        var (parameters, couplings) = (Each("parameters", Definition), Each("couplings", Definition));
        var particles = Particles([.. Section("parameters").Select(entry => entry.Key.Text)]);
        diagnostics.ThrowIfErrors();
        var terms = Terms(particles);
        diagnostics.ThrowIfErrors();
        DefinitionOrder.RefuseCycles([.. parameters, .. couplings]);
        var declared = sections.GetValueOrDefault("orders")?.AsList().Select(order => order.AsText()) ?? [];
        return new Model
        {
            Name = name,
            Particles = [.. particles.Values.OrderBy(particle => particle.Name, StringComparer.Ordinal)],
            Parameters = parameters,
            Couplings = couplings,
            Terms = terms,
            OrderNames = [.. declared.Union(terms.SelectMany(term => term.Orders.Keys)).Order(StringComparer.Ordinal)],
        };
    }

    private ImmutableArray<(YamlScalar Key, YamlNode Value)> Section(string name) => sections.GetValueOrDefault(name)?.AsMap().Entries ?? [];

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

    private Definition Definition(YamlScalar key, YamlNode node)
    {
        if (node is not YamlMap map)
        {
            return new Definition(key.Text, Expression(node, key.Location), null, key.Location);
        }

        var fields = map.Fields(DefinitionKeys, diagnostics);
        var place = Source(fields, key);
        return new Definition(key.Text, Expression(fields.Required("value", map), place), fields.GetValueOrDefault("lha")?.AsText(), place);
    }

    /// <summary>The UFO reader writes <c>{unsupported: reason}</c> for what it cannot translate.</summary>
    private Expr Expression(YamlNode node, SourceLocation owner, IReadOnlyDictionary<string, Expr>? structures = null)
    {
        if (node is YamlMap map && map["unsupported"] is { } reason)
        {
            return new Refused(ModelErrors.Unsupported(owner, reason.AsText()));
        }

        var expr = structures is null ? Parse(node, owner) : Parse(node, owner).Substitute(structures);
        return expr.Symbols().FirstOrDefault(symbol => !names.Contains(symbol) && !SymbolTable.Constants.Contains(symbol)) is { } unknown
            ? throw ModelErrors.UnknownName(node.Location, "parameter", unknown, names.Concat(structures?.Keys ?? [])).ToException()
            : expr;
    }

    /// <summary>A converted model is not the user's to mend, so a value such as <c>1/ZERO</c> is refused only where it is needed.</summary>
    private static Expr Parse(YamlNode node, SourceLocation owner)
    {
        try
        {
            return node.AsExpr();
        }
        catch (DiagnosticException failure) when (owner.File != node.Location.File)
        {
            return new Refused(failure.Diagnostics[0] with { Location = owner });
        }
    }

    private SourceLocation Source(Dictionary<string, YamlNode> fields, YamlNode entry) =>
        fields.GetValueOrDefault("source")?.AsText().Split(':') is [var file, var line] && int.TryParse(line, CultureInfo.InvariantCulture, out var n)
            ? new SourceLocation(Path.Combine(sourceFolder, file), n)
            : entry.Location;
}
