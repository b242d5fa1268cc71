using FeAmGen.Diagnostics;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace FeAmGen.Text;

/// <summary>The one place where YAML is read, for cards and models alike.</summary>
internal sealed class YamlReader
{
    public const int MaxDepth = 32;
    public const int MaxAliasedNodes = 100_000;

    private readonly Parser parser;
    private readonly string file;
    private readonly DiagnosticBag diagnostics;
    private readonly Dictionary<string, (YamlNode Node, int Size)> anchors = [];
    private int nodes;
    private int aliasedNodes;

    private YamlReader(string text, string file, DiagnosticBag diagnostics)
    {
        parser = new Parser(new StringReader(text));
        this.file = file;
        this.diagnostics = diagnostics;
    }

    /// <summary>Throws if the text is not YAML. A repeated key goes to <paramref name="diagnostics"/>, and its first value stands.</summary>
    public static YamlNode Read(string text, string file, DiagnosticBag diagnostics)
    {
        // Text that is pasted from a page or a paper often has no-break spaces.
        var reader = new YamlReader(text.Replace('\u00A0', ' '), file, diagnostics);
        try
        {
            return reader.Document();
        }
        catch (YamlException error)
        {
            // For some tabs the scanner gives no place.
            long? line = error.Message.Contains("invalid tab", StringComparison.Ordinal) ? null : error.End.Line;
            throw (FirstTab(text, file, line) ?? TextErrors.BadYaml(reader.At(error.Start), error.Message)).ToException();
        }
        catch (InvalidOperationException)
        {
            // YamlDotNet's scanner throws this for some unclosed brackets.
            var place = reader.At(reader.parser.Current?.End ?? Mark.Empty);
            throw (FirstTab(text, file, place.Line) ?? TextErrors.BadYaml(place, "a bracket is not closed.")).ToException();
        }
    }

    /// <summary>The parser blames a tab on the line before it, if it names the tab at all.</summary>
    private static Diagnostic? FirstTab(string text, string file, long? errorLine) => text.Split('\n')
        .Select((line, i) => (Line: i + 1, Column: line.TrimStart(' ').StartsWith('\t') && line.Trim().Length > 0 ? line.IndexOf('\t') + 1 : 0))
        .Where(tab => tab.Column > 0 && Math.Abs(tab.Line - errorLine ?? 0) <= 1)
        .Select(tab => TextErrors.Tab(new SourceLocation(file, tab.Line, tab.Column)))
        .FirstOrDefault();

    private YamlNode Document()
    {
        parser.Consume<StreamStart>();
        if (!parser.TryConsume<DocumentStart>(out _))
        {
            return new YamlScalar("", true, new SourceLocation(file, 1, 1));
        }

        var root = Node(0);
        parser.Consume<DocumentEnd>();
        return parser.Accept<DocumentStart>(out var second)
            ? throw TextErrors.BadYaml(At(second.Start), "a second document starts, and a file holds one.").ToException()
            : root;
    }

    private YamlNode Node(int depth)
    {
        if (parser.TryConsume<AnchorAlias>(out var alias))
        {
            return Aliased(alias);
        }

        var start = parser.Consume<NodeEvent>();
        var place = At(start.Start);
        if (depth > MaxDepth)
        {
            throw TextErrors.YamlLimit(place, "levels of nesting", MaxDepth).ToException();
        }

        var before = nodes++;
        YamlNode node = start switch
        {
            Scalar scalar => new YamlScalar(scalar.Value, scalar is { Style: ScalarStyle.Plain, Value: "" or "~" or "null" }, place),
            SequenceStart => List(place, depth),
            _ => Map(place, depth),
        };
        if (!start.Anchor.IsEmpty)
        {
            anchors[start.Anchor.Value] = (node, nodes - before);
        }

        return node;
    }

    private YamlNode Aliased(AnchorAlias alias)
    {
        if (!anchors.TryGetValue(alias.Value.Value, out var target))
        {
            throw TextErrors.BadYaml(At(alias.Start), $"no anchor '&{alias.Value}' comes before this alias.").ToException();
        }

        nodes += target.Size;
        aliasedNodes += target.Size;
        return aliasedNodes > MaxAliasedNodes
            ? throw TextErrors.YamlLimit(At(alias.Start), "values repeated by aliases", MaxAliasedNodes).ToException()
            : target.Node;
    }

    private YamlList List(SourceLocation place, int depth)
    {
        var items = ImmutableArray.CreateBuilder<YamlNode>();
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(Node(depth + 1));
        }

        return new YamlList(items.ToImmutable(), place);
    }

    private YamlMap Map(SourceLocation place, int depth)
    {
        var entries = ImmutableArray.CreateBuilder<(YamlScalar, YamlNode)>();
        var lines = new Dictionary<string, int>();
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var first = Node(depth + 1);
            var key = first as YamlScalar ?? throw TextErrors.BadYaml(first.Location, "a key must be a single name.").ToException();
            var value = Node(depth + 1);
            if (lines.TryAdd(key.Text, key.Location.Line))
            {
                entries.Add((key, value));
            }
            else
            {
                diagnostics.Add(TextErrors.RepeatedKey(key.Location, key.Text, lines[key.Text]));
            }
        }

        return new YamlMap(entries.ToImmutable(), place);
    }

    private SourceLocation At(Mark mark) => new(file, (int)mark.Line, (int)mark.Column);
}
