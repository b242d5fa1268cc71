namespace FeAmGen.Diagrams;

/// <summary>
/// Embeds a multigraph in the plane, block by block, adding one path at a time to a face that can take it
/// (Demoucron, Malgrange and Pertuiset). Dart 2e runs along edge e and dart 2e + 1 against it.
/// </summary>
internal sealed class PlanarEmbedding
{
    private readonly Edge[] edges;
    private readonly List<int> waiting;
    private readonly bool[] placed;
    private readonly List<List<int>> faces = [];

    private PlanarEmbedding(int nodes, Edge[] edges, List<int> block) => (this.edges, waiting, placed) = (edges, block, new bool[nodes]);

    /// <summary>By block, its faces as cycles of darts; null if the graph is not planar.</summary>
    public static List<List<List<int>>>? Faces(int nodes, Edge[] edges)
    {
        var blocks = new List<List<List<int>>>();
        foreach (var block in Blocks.Of(nodes, edges))
        {
            var embedding = new PlanarEmbedding(nodes, edges, block);
            if (!embedding.Grow())
            {
                return null;
            }

            blocks.Add(embedding.faces);
        }

        return blocks;
    }

    private int Tail(int dart) => (dart & 1) == 0 ? edges[dart / 2].From : edges[dart / 2].To;

    private bool Grow()
    {
        var first = 2 * waiting[0];
        Place([first]);
        faces.AddRange(Tail(first) == Tail(first + 1) ? [[first], [first + 1]] : [[first, first + 1]]);
        while (waiting.Count > 0)
        {
            (List<int> Path, List<int>? Face, int Choices) best = ([], null, int.MaxValue);
            var met = new bool[edges.Length];
            for (var i = 0; i < 2 * waiting.Count && best.Choices > 1; i++)
            {
                var dart = (2 * waiting[i / 2]) + (i & 1);
                if (!met[dart / 2] && placed[Tail(dart)])
                {
                    var (path, contacts) = Fragment(dart, met);
                    var fitting = faces.FindAll(face => Touches(face, contacts));
                    best = fitting.Count < best.Choices ? (path, fitting.FirstOrDefault(), fitting.Count) : best;
                }
            }

            if (best.Face is null)
            {
                return false;
            }

            Split(best.Face, best.Path);
        }

        return true;
    }

    private bool Touches(List<int> face, List<int> contacts)
    {
        var count = 0;
        foreach (var dart in face)
        {
            count += contacts.Contains(Tail(dart)) ? 1 : 0;
        }

        return count == contacts.Count;
    }

    /// <summary>The unplaced piece that a dart leads into: a path through it to another placed node, and all placed nodes it meets.</summary>
    private (List<int> Path, List<int> Contacts) Fragment(int start, bool[] met)
    {
        List<int> trail = [], path = [], contacts = [Tail(start)];
        void Follow(int dart)
        {
            met[dart / 2] = true;
            trail.Add(dart);
            var node = Tail(dart ^ 1);
            if (!placed[node] && !trail.Exists(earlier => Tail(earlier) == node))
            {
                foreach (var e in waiting)
                {
                    if (!met[e] && (edges[e].From == node || edges[e].To == node))
                    {
                        Follow(edges[e].From == node ? 2 * e : (2 * e) + 1);
                    }
                }
            }
            else if (placed[node] && !contacts.Contains(node))
            {
                contacts.Add(node);
                path = path.Count == 0 ? [.. trail] : path;
            }

            trail.RemoveAt(trail.Count - 1);
        }

        Follow(start);
        return (path, contacts);
    }

    private void Split(List<int> face, List<int> path)
    {
        var start = face.FindIndex(dart => Tail(dart) == Tail(path[0]));
        List<int> turned = [.. face[start..], .. face[..start]];
        var end = turned.FindIndex(dart => Tail(dart) == Tail(path[^1] ^ 1));
        faces[faces.IndexOf(face)] = [.. path, .. turned[end..]];
        faces.Add([.. turned[..end], .. Enumerable.Reverse(path).Select(dart => dart ^ 1)]);
        Place(path);
    }

    private void Place(List<int> path)
    {
        foreach (var dart in path)
        {
            placed[Tail(dart)] = placed[Tail(dart ^ 1)] = true;
            waiting.Remove(dart / 2);
        }
    }
}
