using FeAmGen.Diagnostics;
using FeAmGen.Formats;
using FeAmGen.IO;
using FeAmGen.Jobs;
using FeAmGen.Masters;
using FeAmGen.Reduction;

namespace FeAmGen.Steps;

/// <summary>The masters that earlier builds have chosen, for each step and process.</summary>
internal interface IMasterPins
{
    /// <summary>The oldest first.</summary>
    IEnumerable<string> Of(string folder);

    void Pin(string folder, string master);
}

/// <summary>Takes the sums of a <see cref="ReduceStep"/> to masters, and writes them.</summary>
internal sealed class MastersRunner(
    MastersStep step, StepHost host, JobHost jobs, Executor executor, int cores, CancellationToken cancel)
{
    /// <summary>Refuses the order of steps, unless each <see cref="MastersStep"/> is last and follows a sum.</summary>
    public static void Check(List<Step> chain)
    {
        if (chain is [.., MastersStep earlier, var later and not MastersStep])
        {
            throw MastersErrors.StepAfterMasters(later.Name, earlier.Name).ToException();
        }

        if (chain is [.., MastersStep last] and not [ReduceStep { Sum: true }, _])
        {
            throw MastersErrors.NotAfterSum(last.Name).ToException();
        }
    }

    /// <summary>Refuses what can be seen before any diagram is reduced.</summary>
    public void Check(List<StepWork> reductions)
    {
        if (reductions.Find(work => work.Reduction!.IsLoopProduct) is { } product)
        {
            throw MastersErrors.LoopProduct(new SourceLocation(product.Process.Card)).ToException();
        }

        var spaces = reductions.Where(HasLoops).Select(work => PlanOf(work).Space).ToList();
        foreach (var integral in step.Preferred.Where(integral => !spaces.Exists(space => space.Has(integral))))
        {
            throw MastersErrors.UnknownIntegral(step.Name, integral.ToString()).ToException();
        }
    }

    public StepReport Run(List<StepResult> sums)
    {
        var computed = 0;
        foreach (var sum in sums)
        {
            var store = new MastersStore(step, sum.Work.Process.Record.Name, jobs, executor, cancel);
            var text = jobs.Store.Read(sum.Sum!.Job.Key);
            Write(sum, HasLoops(sum.Work) ? Reduce(sum.Work, text, store) : text);
            computed += store.HasComputed ? 1 : 0;
        }

        return new StepReport(step.Name, computed, sums.Count - computed);
    }

    private static bool HasLoops(StepWork work) => work.Process.Record.NLoop > 0;

    private static MastersPlan PlanOf(StepWork work) => new(work.Process, work.Reduction!.Values);

    private string FolderOf(StepWork work) => $"{work.Process.Output.Stem}_{step.Name}";

    private byte[] Reduce(StepWork work, byte[] sum, MastersStore store)
    {
        var options = new SolverOptions
        {
            MaxEquations = step.MaxEquations,
            MaxSamples = step.MaxSamples,
            Parallel = new ParallelOptions { MaxDegreeOfParallelism = cores, CancellationToken = cancel },
            Progress = (what, done, total) =>
                host.Progress($"Step {step.Name}", $"{what} for {work.Process.Record.Name}", done, total),
        };
        var plan = PlanOf(work);
        var pinned = host.Pins.Of(FolderOf(work)).Select(Integral.TryParse).OfType<Integral>();
        MasterSum result;
        try
        {
            result = plan.Reduce(sum, new EmbeddedSolver(plan.Space, store, options), step.Preferred, pinned);
        }
        catch (DiagnosticException failure)
        {
            var card = new SourceLocation(work.Process.Card);
            throw new DiagnosticException(
                [.. failure.Diagnostics.Select(error => error with { Location = error.Location ?? card })]);
        }

        foreach (var master in result.Masters)
        {
            host.Pins.Pin(FolderOf(work), master.Integral.ToString());
        }

        return result.Text;
    }

    private void Write(StepResult reduced, byte[] text)
    {
        var folder = FolderOf(reduced.Work);
        var basis = reduced.Work.Reduction!.Basis;
        var basisFile = basis is null ? [] : ReducedFiles.Basis(basis);
        var declarations = $"{reduced.Work.Prelude}\n{reduced.Sum!.Declarations}";
        IEnumerable<OutputFile> Files()
        {
            yield return new OutputFile($"{folder}/sum.txt", text);
            yield return new OutputFile($"{folder}/sum.json", ReducedFiles.Result(text, basis, cancel));
            yield return new OutputFile($"{folder}/declarations.h", declarations);
            if (basis is not null)
            {
                yield return new OutputFile($"{folder}/basis.json", basisFile);
            }
        }

        host.Ensure(
            Key.Of(Key.Tool, Key.Of(folder, declarations), Key.Of(text.AsSpan()), Key.Of(basisFile.AsSpan())), Files);
    }
}
