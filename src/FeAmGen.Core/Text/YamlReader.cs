using FeAmGen.Diagnostics;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace FeAmGen.Text;

/// <summary>The one place where YAML is read, for cards and models alike.</summary>
internal sealed class YamlReader
{
    public const int MaxDepth = 32;
    public const int MaxAliasedNodes = 100_000;

    private const string StandardTags = "tag:yaml.org,2002:";

    private readonly Parser parser;
    private readonly string text;
    private readonly string file;
    private readonly List<Diagnostic> repeatedKeys = [];
    private readonly Dictionary<string, (YamlNode Node, int Size)> anchors = [];
    private int nodes;
    private int aliasedNodes;

    /// <summary>
    /// YAML reads <c>key:{a: 1}</c> as the key <c>key:{a</c>, and the value <c>&gt;1</c> as an empty block of text.
    /// </summary>
    private bool looksMistyped;

    private YamlReader(string text, string file)
    {
        parser = new Parser(new StringReader(text));
        this.text = text;
        this.file = file;
    }

    /// <summary>
    /// Throws if the text is not YAML. A repeated key goes to <paramref name="diagnostics"/>, and its first value
    /// stands.
    /// </summary>
    public static YamlNode Read(string text, string file, DiagnosticBag diagnostics)
    {
        // Text that is pasted from a page or a paper often has no-break spaces.
        var asTyped = new YamlReader(text.Replace('\u00A0', ' '), file);
        var (root, error) = asTyped.TryRead();
        var repeatedKeys = asTyped.repeatedKeys;
        if (root is null or YamlScalar || asTyped.looksMistyped)
        {
            var mended = new YamlReader(Shorthand.Mended(asTyped.text), file);
            if (mended.TryRead().Root is YamlMap map)
            {
                root = map;
                repeatedKeys = mended.repeatedKeys;
            }
        }

        repeatedKeys.ForEach(diagnostics.Add);
        return root ?? throw error!.ToException();
    }

    private (YamlNode? Root, Diagnostic? Error) TryRead()
    {
        try
        {
            return (Document(), null);
        }
        catch (YamlException error)
        {
            // For some tabs the scanner gives no place.
            long? line = error.Message.Contains("invalid tab", StringComparison.Ordinal) ? null : error.End.Line;
            var isFence = text.AsSpan(Math.Min((int)error.Start.Index, text.Length)).StartsWith("```");
            var reason = isFence ? "the line with ``` is Markdown, and must go." : error.Message;
            return (null, FirstTab(line) ?? TextErrors.BadYaml(At(error.Start), reason));
        }
        catch (InvalidOperationException)
        {
            // YamlDotNet's scanner throws this for some unclosed brackets.
            var place = At(parser.Current?.End ?? Mark.Empty);
            return (null, FirstTab(place.Line) ?? TextErrors.BadYaml(place, "a bracket is not closed."));
        }
    }

    /// <summary>The parser blames a tab on the line before it, if it names the tab at all.</summary>
    private Diagnostic? FirstTab(long? errorLine) => text.Split('\n')
        .Select((line, index) => (Text: line, Number: index + 1))
        .Where(line => line.Text.TrimStart(' ').StartsWith('\t') && line.Text.Trim().Length > 0)
        .Where(line => errorLine is not { } near || Math.Abs(line.Number - near) <= 1)
        .Select(line => TextErrors.Tab(new SourceLocation(file, line.Number, line.Text.IndexOf('\t') + 1)))
        .FirstOrDefault();

    /// <summary>A stray <c>---</c> starts an empty document, which says nothing.</summary>
    private YamlNode Document()
    {
        parser.Consume<StreamStart>();
        YamlNode root = new YamlScalar("", true, new SourceLocation(file, 1, 1));
        while (parser.TryConsume<DocumentStart>(out var start))
        {
            var document = Node(0);
            parser.Consume<DocumentEnd>();
            if (!document.IsEmpty())
            {
                const string Second = "a second document starts, and a file holds one.";
                root = root.IsEmpty() ? document : throw TextErrors.BadYaml(At(start.Start), Second).ToException();
            }
        }

        return root;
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

        if (!start.Tag.IsEmpty && !start.Tag.Value.StartsWith(StandardTags, StringComparison.Ordinal))
        {
            var reason = $"YAML takes '{start.Tag.Value}' for a tag, which means nothing here.";
            throw TextErrors.BadYaml(place, reason).ToException();
        }

        if (start is Scalar { Value: "", Anchor.IsEmpty: false })
        {
            throw TextErrors.BadYaml(place, $"YAML takes '&{start.Anchor}' for an anchor, and no value follows.").ToException();
        }

        looksMistyped |= start is Scalar { Style: ScalarStyle.Folded, Value: "" }
            || (start is Scalar { Style: ScalarStyle.Plain } plain && plain.Value.Contains(":{", StringComparison.Ordinal));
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
            var (key, value) = Entry(depth + 1);
            if (lines.TryAdd(key.Verbatim, key.Location.Line))
            {
                entries.Add((key, value));
            }
            else
            {
                repeatedKeys.Add(TextErrors.RepeatedKey(key.Location, key.Verbatim, lines[key.Verbatim]));
            }
        }

        return new YamlMap(entries.ToImmutable(), place);
    }

    /// <summary>To YAML, the <c>QED:0</c> of <c>{QED:0}</c> is a key without a value.</summary>
    private (YamlScalar Key, YamlNode Value) Entry(int depth)
    {
        parser.Accept<Scalar>(out var typed);
        var first = Node(depth);
        var key = first as YamlScalar
            ?? throw TextErrors.BadYaml(first.Location, "a key must be a single name.").ToException();
        var value = Node(depth);
        if (typed is null || !value.IsEmpty() || text.AsSpan((int)typed.End.Index).TrimStart().StartsWith(':'))
        {
            return (key, value);
        }

        var entry = typed.Style == ScalarStyle.Plain ? Shorthand.Entry(key) : null;
        return entry ?? (key with { Separator = "" }, value);
    }

    private SourceLocation At(Mark mark) => new(file, (int)mark.Line, (int)mark.Column);
}
