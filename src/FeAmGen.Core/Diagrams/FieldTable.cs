using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FeAmGen.Models;
using FeAmGen.Threading;

namespace FeAmGen.Diagrams;

/// <summary>
/// The vertices of a process as an automaton. A state is a degree with the fields assigned so far, and a field leads to the next state
/// only if some interaction can still be completed. Fields are particles numbered in the order of their names.
/// </summary>
internal sealed class FieldTable
{
    private readonly Dictionary<int, int> starts = [];
    private readonly List<State> states = [];
    private readonly int[] next;

    public FieldTable(Theory theory, VertexBudget budget)
    {
        var used = budget.Interactions.SelectMany(vertex => vertex.Particles)
            .Concat(budget.LegParticles).Select(particle => particle.Name).ToHashSet();
        Fields =
            [.. theory.Particles.Where(particle => used.Contains(particle.Name) || used.Contains(particle.AntiName))];
        var numbers = Fields.Index().ToDictionary(field => field.Item.Name, field => field.Index);
        Anti = Array.ConvertAll(Fields, field => numbers[field.AntiName]);
        LegFields = [.. budget.LegParticles.Select(particle => numbers[particle.Name])];
        Interactions = [.. budget.Interactions];
        Powers = Array.ConvertAll(Interactions, vertex => budget.Sums.Select(sum => sum.Of(vertex)).ToArray());
        Words = (Fields.Length + 63) / 64;
        var known = new Dictionary<string, int>();
        foreach (var (index, vertex) in Interactions.Index())
        {
            starts[vertex.Particles.Length] = Visit(
                known, index, $"{(char)vertex.Particles.Length}", [.. vertex.Particles.Select(p => numbers[p.Name])]);
        }

        next = new int[states.Count * Fields.Length];
        Array.Fill(next, -1);
        (Leaving, Arriving) = (new ulong[states.Count * Words], new ulong[states.Count * Words]);
        var internalNames = budget.Internal.Select(particle => particle.Name).ToHashSet();
        foreach (var (number, state) in states.Index())
        {
            foreach (var (field, target) in state.Next)
            {
                next[(number * Fields.Length) + field] = target;
                var bit = internalNames.Contains(Fields[field].Name) ? 1UL : 0;
                Leaving[(number * Words) + (field / 64)] |= bit << field;
                Arriving[(number * Words) + (Anti[field] / 64)] |= bit << Anti[field];
            }
        }

        Least = [.. states.Select(state => state.Reachable.Select(i => Lanes(Powers[i])).Aggregate(Vector128.Min))];
        Most = [.. states.Select(state => state.Reachable.Select(i => Lanes(Powers[i])).Aggregate(Vector128.Max))];
        Reachable = [.. states.Select(state => state.Reachable.ToArray())];
    }

    public Particle[] Fields { get; }

    public int[] Anti { get; }

    /// <summary>By leg, the field that leaves its vertex.</summary>
    public int[] LegFields { get; }

    public Interaction[] Interactions { get; }

    /// <summary>By interaction, its share of each of the budget's sums.</summary>
    public int[][] Powers { get; }

    /// <summary>The length of a set of fields.</summary>
    public int Words { get; }

    /// <summary>By state, the set of fields that may leave the vertex on an internal line.</summary>
    public ulong[] Leaving { get; }

    /// <summary>By state, the set of fields that may arrive at the vertex on an internal line.</summary>
    public ulong[] Arriving { get; }

    /// <summary>
    /// By state, the range of the first eight sums over the interactions still possible. Later sums do not prune.
    /// </summary>
    public Vector128<short>[] Least { get; }

    public Vector128<short>[] Most { get; }

    /// <summary>By state, the interactions still possible, in the order of their names.</summary>
    public int[][] Reachable { get; }

    public static Vector128<short> Lanes(IEnumerable<int> values) =>
        Vector128.Create([.. values.Concat(new int[8]).Take(8).Select(value => (short)value)]);

    public int Start(int degree) => starts[degree];

    /// <summary>Negative if no interaction fits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(int state, int field) => next[(state * Fields.Length) + field];

    /// <summary><paramref name="key"/> is the degree and then the assigned fields in order, one character each.</summary>
    private int Visit(Dictionary<string, int> known, int interaction, string key, ImmutableArray<int> missing)
    {
        Interruption.Check();
        if (known.TryAdd(key, states.Count))
        {
            states.Add(new State([], []));
        }

        var state = states[known[key]];
        if (state.Reachable is not [.., var last] || last != interaction)
        {
            state.Reachable.Add(interaction);
            foreach (var field in missing.Distinct())
            {
                var place = 1 + key.Skip(1).Count(other => other < field);
                state.Next[field] = Visit(known, interaction, key.Insert(place, $"{(char)field}"), missing.Remove(field));
            }
        }

        return known[key];
    }

    private sealed record State(Dictionary<int, int> Next, List<int> Reachable);
}
