using FeAmGen.IO;
using FeAmGen.Reduction;
using FeAmGen.Threading;

namespace FeAmGen.Masters;

/// <summary>
/// Solves the system for a sum's integrals once, samples the masters' coefficients in the sum, and recovers them exactly.
/// No table of the single integrals' reductions is ever made.
/// </summary>
internal sealed class EmbeddedSolver(FamilySpace space, IMastersStore store, SolverOptions options) : ISumReducer
{
    /// <summary>
    /// A round of samples is cut into about so many jobs, whatever the cores, so that any later run finds them.
    /// </summary>
    private const int JobsPerRound = 64;
    private const int MaxBatchesPerJob = 64;

    public MasterSum Reduce(byte[] sum) => MasterSum.Read(store.Read(store.Keep(
        ["sum", $"{Key.Of(sum.AsSpan())}", .. space.Description], () => Compute([.. ReducedLine.Of(sum)]).ToBytes())));

    private MasterSum Compute(List<ReducedLine> lines)
    {
        var names = lines.Select(line => line.Key.Integral).Distinct().Order(StringComparer.Ordinal).ToList();
        var integrals = names.ConvertAll(Parse);
        var system = store.Keep(
            ["system", .. space.Description, .. names], () => SystemSolver.Solve(space, integrals, options).ToBytes());
        var masters = SolvedSystem.Read(store.Read(system)).Masters;

        var splitter = Split(lines, names, integrals);
        var channels = splitter.Channels;
        var tape = splitter.ToTape().ToBytes();
        var setting = SampleJob.Setting(system, store.Keep(["channels", $"{Key.Of(tape.AsSpan())}"], () => tape));
        var box = new BlackBox(
            space.Scales.Sampled,
            channels.Count * masters.Length,
            groups: masters.Length,
            (field, points, wanted) => Sample(setting, field, points, wanted),
            options);
        var functions = Reconstructor.Recover(box, splitter.Denominators);

        var forms = new ScaleForms(space.Scales);
        var coefficients = channels.Index().GroupBy(channel => channel.Item.FormFactor)
            .SelectMany(_ => masters.Index(), (own, master) => (Channels: own, Place: master.Index, master.Item.Integral))
            .ToList();
        return MasterSum.Of(masters, options.Map("coefficients written", coefficients, entry =>
        {
            var parts =
                from channel in entry.Channels
                let sampled = functions[(channel.Index * masters.Length) + entry.Place]
                let dimension = channel.Item.Dimension + entry.Integral.Indices.Sum
                select channel.Item.Factor * forms.Restore(sampled, dimension);
            var fractions = Fractions.Add([.. parts.Where(part => !part.IsZero)]).ConvertAll(Fractions.Factorised);
            return ReducedLine.Of(new ReducedKey(entry.Channels.Key, entry.Integral.ToString()), fractions);
        }));
    }

    private Integral Parse(string name) => Integral.TryParse(name) is { } integral && space.Has(integral)
        ? integral
        : throw MastersErrors.BeyondSolver(name).ToException();

    private ChannelSplitter Split(List<ReducedLine> lines, List<string> names, List<Integral> integrals)
    {
        var splitter = new ChannelSplitter(space.Scales);
        var reader = new CoefficientReader();
        foreach (var (done, line) in lines.Index())
        {
            Interruption.Check();
            var number = names.BinarySearch(line.Key.Integral, StringComparer.Ordinal);
            foreach (var fraction in reader.Read(line.Coefficient.Span))
            {
                splitter.Add(line.Key.FormFactor, number, integrals[number].Indices.Sum, fraction);
            }

            options.Progress("coefficients read", done + 1, lines.Count);
        }

        return splitter;
    }

    private IEnumerable<ulong[]> Sample(string setting, Field field, IReadOnlyList<ulong[]> points, int[] functions)
    {
        var batches = Math.Clamp(points.Count / (JobsPerRound * VectorArithmetic.Width), 1, MaxBatchesPerJob);
        var inputs = points.Chunk(batches * VectorArithmetic.Width)
            .Select(share => SampleJob.Input(field, functions, share));
        return store.Sample(setting, [.. inputs]).SelectMany(key => SampleJob.Read(store.Read(key), functions.Length));
    }
}
