using System.Text.Json;
using FeAmGen.Drawing;
using FeAmGen.Records;

namespace FeAmGen.Formats.Pictures;

/// <summary>The gallery's data on one chunk of amplitudes, as <c>gallery-data.js</c> reads them.</summary>
internal static class GalleryChunk
{
    /// <summary>What the grid and its filters need. Texts and layouts are stored once and named by their index.</summary>
    public static void WriteDiagrams(Utf8JsonWriter json, ProcessOutput process, IReadOnlyList<AmplitudeRecord> amplitudes)
    {
        var legend = Legend.Of(process.Record);
        var (texts, layouts) = (new OrderedDictionary<string, int>(StringComparer.Ordinal), new OrderedDictionary<string, Layout>(StringComparer.Ordinal));
        void Text(string text)
        {
            texts.TryAdd(text, 0, out var index);
            json.WriteNumberValue(index);
        }

        json.WriteStartObject();
        json.WriteArray("diagrams", amplitudes, amplitude =>
        {
            var (graph, picture) = (amplitude.Graph, Picture.Of(amplitude.Graph, legend));
            var (low, high) = picture.Bounds();
            layouts.TryAdd(picture.Layout.Shape, picture.Layout, out var layout);
            json.WriteStartArray();
            json.WriteNumberValue(amplitude.Number);
            Text(amplitude.SignedSymmetryFactor);
            json.WriteNumberValue(graph.Planar ? 1 : 0);
            json.WriteArray(amplitude.AmpColorList.Distinct(), Text);
            json.WriteArray(graph.FermionLoops, loop => json.WriteArray(loop.Distinct(), Text));
            json.WriteArray(graph.Edges, edge => Text(edge.Particle));
            json.WriteNumberValue(layout);
            json.WriteNumberValue(picture.Scale);
            json.WriteStringValue(string.Concat(picture.Pens.Select(pen => "-.+"[pen.Flow + 1])));
            json.WriteArray(Enumerable.Range(0, graph.Nodes).Where(picture.IsCounterterm), json.WriteNumberValue);
            json.WriteArray(picture.Labels, label => Hundredths(json, label.Edge / 100.0, label.Centre.X, label.Centre.Y));
            Hundredths(json, low.X, low.Y, high.X, high.Y);
            json.WriteEndArray();
        });
        json.WriteArray("texts", texts.Keys, json.WriteStringValue);
        json.WriteArray("layouts", layouts.Values, layout => WriteLayout(json, layout));
        json.WriteEndObject();
    }

    /// <summary>What is read only when a diagram is opened.</summary>
    public static void WriteAmplitudes(Utf8JsonWriter json, IReadOnlyList<AmplitudeRecord> amplitudes) => json.WriteArray(amplitudes, amplitude =>
    {
        json.WriteStartObject();
        json.WriteNumber("number", amplitude.Number);
        json.WriteBoolean("scaleless", amplitude.Scaleless);
        json.WriteArray("ends", amplitude.Graph.Edges.SelectMany(edge => (int[])[edge.From, edge.To]), json.WriteNumberValue);
        json.WriteArray("momenta", amplitude.Graph.Edges, edge => json.WriteStringValue(edge.Momentum));
        json.WriteArray("colour", amplitude.AmpColorList, json.WriteStringValue);
        json.WriteArray("lorentz", amplitude.AmpLorentzList, json.WriteStringValue);
        json.WriteArray("dens", amplitude.LoopDenList, json.WriteStringValue);
        json.WriteArray("powers", amplitude.LoopDenXptList, json.WriteNumberValue);
        json.WriteArray("trees", amplitude.TreeDenominators, tree => json.WriteArray([tree.Value, tree.Key], json.WriteStringValue));
        json.WriteArray("orders", amplitude.CouplingOrders, order => json.WriteStringValue(FormattableString.Invariant($"{order.Key} {order.Value}")));
        json.WriteEndObject();
    });

    /// <summary>The nodes' coordinates, the arrows' fractions, and for each line its arcs' start, heading, turn and length.</summary>
    private static void WriteLayout(Utf8JsonWriter json, Layout layout)
    {
        json.WriteStartArray();
        Hundredths(json, [.. layout.Nodes.SelectMany(node => (double[])[node.X, node.Y])]);
        Hundredths(json, layout.Arrows);
        foreach (var line in layout.Lines)
        {
            Hundredths(json, [.. line.Arcs.SelectMany(arc => (double[])[arc.Start.X, arc.Start.Y, 10 * arc.Heading, 10 * arc.Turn, arc.Length])]);
        }

        json.WriteEndArray();
    }

    private static void Hundredths(Utf8JsonWriter json, params ReadOnlySpan<double> values)
    {
        json.WriteStartArray();
        foreach (var value in values)
        {
            json.WriteNumberValue((int)Math.Round(100 * value));
        }

        json.WriteEndArray();
    }
}
