using System.Collections.Concurrent;
using System.Text;
using FeAmGen.Processes;
using FeAmGen.Threading;

namespace FeAmGen.Diagrams;

/// <summary>
/// Streams the diagrams of a process: shapes, then their legs, then their fields. The order does not depend on the
/// thread count.
/// </summary>
internal sealed class DiagramGenerator
{
    public const long DefaultLimit = 5_000_000;

    private const int TopologiesPerBatch = 64;

    /// <summary>One topology can have millions of diagrams, which must not all be in memory at once.</summary>
    private const int DiagramsPerBatch = 512;

    /// <summary>
    /// A shape takes about as long to find as this many diagrams, and counts as that many towards the limit.
    /// </summary>
    private const int ShapeCost = 8;

    private readonly Process process;
    private readonly VertexBudget budget;

    public DiagramGenerator(Process process)
    {
        this.process = process;
        budget = new VertexBudget(process);
        Table = new FieldTable(process.Theory, budget);
    }

    public FieldTable Table { get; }

    /// <summary>
    /// Everything that the diagrams depend on, as text: no coupling, Lorentz structure or mass is part of it.
    /// </summary>
    public string Input()
    {
        var filters = process.Filters;
        var text = new StringBuilder().AppendJoin(' ', process.Loops, filters.DropTadpoles, filters.DropLegCorrections, filters.OneParticleIrreducible,
            filters.DropSelfLoops, filters.DropSelfEnergies, filters.PlanarOnly, filters.Bridges.Length, filters.SummedFlavours.FirstOrDefault());
        return text.AppendJoin('\n', [
            "",
            .. process.Legs.Select(leg => $"leg {leg.IsIncoming} {leg.Particle}"),
            .. budget.Sums.Select(sum => $"sum {sum.Bounds}"),
            .. filters.Bridges.Concat(filters.FermionLoops).Select(count => $"count {count.Bounds} {string.Join(' ', count.Particles)}"),
            .. Table.Fields.Select(field => $"field {field} {field.AntiName} {field.IsAnti} {field.Spin} {budget.Internal.Contains(field)}"),
            .. Table.Interactions.Select((vertex, i) => $"vertex {vertex} {string.Join(' ', Table.Powers[i])} {budget.Flavours.Blind.Contains(vertex)}"),
        ]).ToString();
    }

    /// <summary>
    /// <paramref name="digest"/> gets each batch on a worker thread, with the diagrams of a topology next to each other.
    /// <paramref name="consume"/> gets the results in order, on the calling thread.
    /// </summary>
    public void Generate<T>(Func<List<Diagram>, T> digest, Action<T> consume, ParallelOptions parallel, long limit = DefaultLimit)
    {
        using var scope = Interruption.By(parallel.CancellationToken);
        var assignments = new ConcurrentBag<FieldAssignment>();
        using var workers = new OrderedWorkers<List<T>>(parallel, results => results.ForEach(consume));
        var batch = new List<LabelledShape>(TopologiesPerBatch);
        long diagrams = 0, topologies = 0, shapes = 0;
        var placement = new LegPlacement(Table, labelled =>
        {
            topologies++;
            batch.Add(labelled);
            if (batch.Count == TopologiesPerBatch)
            {
                Submit();
            }
        });
        var search = new ShapeSearch(process.Legs.Length, process.Filters, MostLegsAt, shape =>
        {
            Check(Math.Max(++shapes * ShapeCost, topologies) > Math.Max(limit, DefaultLimit));
            placement.Run(shape);
        }, parallel.CancellationToken);
        foreach (var partition in budget.Partitions())
        {
            search.Run(partition);
        }

        Submit();
        workers.Finish();

        void Submit()
        {
            var work = batch;
            batch = new List<LabelledShape>(TopologiesPerBatch);
            workers.Add(() => Assign(work));
        }

        List<T> Assign(List<LabelledShape> work)
        {
            var assignment = assignments.TryTake(out var idle) ? idle : new FieldAssignment(process, budget, Table);
            var (found, results) = (new List<Diagram>(DiagramsPerBatch), new List<T>());
            Action<Diagram> add = diagram =>
            {
                found.Add(diagram);
                if (found.Count == DiagramsPerBatch)
                {
                    Digest();
                }
            };
            work.ForEach(labelled => assignment.Run(labelled, add));
            Digest();
            assignments.Add(assignment);
            return results;

            void Digest()
            {
                Check(Interlocked.Add(ref diagrams, found.Count) > limit);
                results.Add(digest(found));
                found = new List<Diagram>(DiagramsPerBatch);
            }
        }

        void Check(bool isPastLimit)
        {
            parallel.CancellationToken.ThrowIfCancellationRequested();
            if (isPastLimit)
            {
                throw DiagramErrors.TooMany(process, diagrams, topologies, limit).ToException();
            }
        }
    }

    /// <summary>The most legs that a vertex of this degree can carry.</summary>
    private int MostLegsAt(int degree) => Table.Interactions.Where(vertex => vertex.Particles.Length == degree)
        .Select(vertex => vertex.Particles.CountBy(particle => particle.Name)
            .Sum(same => Math.Min(same.Value, budget.LegParticles.Count(particle => particle.Name == same.Key))))
        .DefaultIfEmpty()
        .Max();
}
