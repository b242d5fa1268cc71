using System.Collections.Concurrent;
using System.Text;
using FeAmGen.Algebra;
using FeAmGen.Formats.Exports;
using FeAmGen.Jobs;
using FeAmGen.Records;
using FeAmGen.Reduction;
using FeAmGen.Threading;

namespace FeAmGen.Steps;

/// <summary>
/// The job of one diagram, with the names that its result may hold. Diagrams share their declarations: do not add to
/// them.
/// </summary>
internal sealed record DiagramJob(int Number, Job Job, FormDeclarations Declarations);

/// <summary>One step on one process.</summary>
/// <param name="Step">The step.</param>
/// <param name="Process">The process.</param>
/// <param name="Prelude">The declarations and procedures that all its FORM jobs start with.</param>
/// <param name="Setup">FORM's setup for these jobs and their sum.</param>
/// <param name="Diagrams">In ascending order.</param>
internal sealed record StepWork(Step Step, StepProcess Process, string Prelude, FormSetup Setup, IReadOnlyList<DiagramJob> Diagrams)
{
    /// <summary>Null unless the step is a <see cref="ReduceStep"/>.</summary>
    public ReductionPlan? Reduction { get; init; }

    /// <summary>
    /// The diagrams of the <see cref="ReductionPlan.Partner"/>. The sum reads them, and they get no files.
    /// </summary>
    public StepWork? Partner { get; init; }

    public IEnumerable<Job> Jobs => Diagrams.Concat(Partner?.Diagrams ?? []).Select(diagram => diagram.Job);

    public FormDeclarations Declarations =>
        Diagrams.Select(diagram => diagram.Declarations).Distinct()
            .Aggregate(new FormDeclarations(), (all, own) => all.Add(own));
}

/// <summary>
/// Turns steps into jobs. A job that reads a result names it by its key, so keys chain without any result being read.
/// </summary>
internal sealed class StepPlanner(
    JobHost host, Recipes recipes, IReadOnlyList<StepProcess> processes, StepSettings settings, CancellationToken cancel)
{
    private readonly ConcurrentDictionary<string, FormDeclarations> sharedDeclarations = [];

    /// <summary>
    /// The last step of <paramref name="chain"/>, on every process that it applies to.
    /// <paramref name="earlier"/> is the work of the step before, if there is one.
    /// </summary>
    public async Task<List<StepWork>> Plan(List<Step> chain, List<StepWork>? earlier)
    {
        var step = chain[^1];
        var chosen = earlier?.ConvertAll(work => work.Process)
            ?? [.. processes.Where(process => step is not ReduceStep || process.Projection is not null)];
        if (step is ReduceStep && chosen.Count == 0)
        {
            throw ReduceErrors.NothingToReduce().ToException();
        }

        var total = chosen.Sum(process => process.Output.Numbers.Count(IsOwn));
        var done = 0;
        List<DiagramJob> MakeJobs(IEnumerable<Func<DiagramJob>> makers)
        {
            // Only a few amplitudes are in memory at a time. Of several that are refused, the first is reported.
            var diagrams = new List<DiagramJob>();
            var options = new ParallelOptions { MaxDegreeOfParallelism = settings.Cores, CancellationToken = cancel };
            using var workers = new OrderedWorkers<DiagramJob>(options, diagram =>
            {
                diagrams.Add(diagram);
                done++;
                host.Progress($"Step {step.Name}", "diagrams prepared", done, total);
            });
            foreach (var makeJob in makers)
            {
                workers.Add(makeJob);
            }

            workers.Finish();
            return diagrams;
        }

        var works = new List<StepWork>();
        foreach (var (place, process) in chosen.Index())
        {
            cancel.ThrowIfCancellationRequested();
            var plan = await Plan(chain, process, earlier?[place]);
            var work = new StepWork(step, process, plan.Prelude, plan.Setup, MakeJobs(plan.Jobs)) { Reduction = plan.Reduction };
            if (plan.Reduction?.Partner is { } partner)
            {
                total += partner.Output.Numbers.Count(IsOwn);
                var diagrams = MakeJobs(Reductions(step, plan.Reduction, partner));
                work = work with { Partner = work with { Process = partner, Diagrams = diagrams } };
            }

            works.Add(work);
        }

        return works;
    }

    public async Task<DiagramJob> Sum(StepWork work)
    {
        var label = $"the sum of {work.Process.Record.Name}";
        if (work.Reduction is { } reduction)
        {
            return SumOfReduction(work, reduction, label);
        }

        var form = await recipes.Form(
            work.Step, work.Setup, work.Prelude, "sum.frm", "id sqrt2^-1 = sqrt2/2;\nid sqrt2^2 = 2;");
        var input = Results(work.Declarations, work.Diagrams.Select(diagram => diagram.Job));
        return new DiagramJob(0, form.Job(host.Spool, label, input), input.Declarations);
    }

    private static FormInput Input(Expr amplitude) =>
        new(new FormDeclarations().Add(amplitude), "", amplitude.ToString(), Cost.Of(amplitude));

    private async Task<ProcessPlan> Plan(List<Step> chain, StepProcess process, StepWork? earlier)
    {
        var step = chain[^1];
        var prelude = recipes.Prelude(process, chain);
        var setup = recipes.Setup(chain, earlier?.Setup ?? FormSetup.OfProgram("", step.Folder));
        if (step is ReduceStep reduce)
        {
            var reduction = new ReductionPlan(process, processes, reduce.KeepScaleless, cancel);
            return new ProcessPlan(prelude, setup, Reductions(step, reduction, process), reduction);
        }

        if (step is CommandStep command)
        {
            var recipe = recipes.Command(command, () => Encoding.UTF8.GetString(Json.Indented(process.Record)));
            return new ProcessPlan(prelude, setup, earlier is null
                ? ForEach(process, amplitude => FirstCommand(recipe, process, amplitude))
                : ForEach(earlier, diagram => diagram with { Job = NextCommand(recipe, diagram.Job) }));
        }

        var program = ((FormStep)step).Program;
        var form = await recipes.Form(step, setup, prelude, Path.GetFileName(program), recipes.Read(step, program));
        var values = new FormValues(ProcessRecords.ValuesOf(process.Record));
        DiagramJob Wrap(int number, FormInput input)
        {
            input = input with
            {
                Declarations = new FormDeclarations().Add(input.Declarations).Add(values.Declarations),
                Definitions = input.Definitions + values.Procedure,
            };
            var job = form.Job(host.Spool, process.Label(number), input, values.Call);
            return new DiagramJob(number, job, Share(input.Declarations));
        }

        return new ProcessPlan(prelude, setup, earlier is null
            ? ForEach(process, amplitude => Wrap(amplitude.Number, Input(process.Translate(amplitude))))
            : ForEach(earlier, diagram => Wrap(diagram.Number, Results(diagram.Declarations, [diagram.Job]))));
    }

    private IEnumerable<Func<DiagramJob>> Reductions(Step step, ReductionPlan reduction, StepProcess process)
    {
        var (setting, inputOf) = reduction.JobsOf(process);
        var recipe = recipes.BuiltIn(step, "reduce", setting);
        return ForEach(process, amplitude =>
        {
            var task = inputOf(amplitude);
            var job = host.Spool.Add(recipe, process.Label(amplitude.Number), task.Text, task.Cost);
            return new DiagramJob(amplitude.Number, job, Share(task.Declarations));
        });
    }

    private DiagramJob SumOfReduction(StepWork work, ReductionPlan reduction, string label)
    {
        static IEnumerable<string> Keys(StepWork side) => side.Diagrams.Select(diagram => diagram.Job.Key);
        var other = work.Partner ?? work;
        var input = SumJob.Input(Keys(work), reduction.IsLoopProduct ? Keys(other) : []);
        var cost = work.Jobs.Sum(job => Cost.OfFile(host.Store.Result(job.Key)));
        var sum = host.Spool.Add(recipes.BuiltIn(work.Step, "reduce-sum", reduction.SumSetting), label, input, cost);
        return new DiagramJob(0, sum, work.Declarations.Add(other.Declarations).Add(reduction.Declarations));
    }

    private static IEnumerable<Func<DiagramJob>> ForEach(StepWork earlier, Func<DiagramJob, DiagramJob> plan) =>
        earlier.Diagrams.Select(Func<DiagramJob> (diagram) => () => plan(diagram));

    private IEnumerable<Func<DiagramJob>> ForEach(StepProcess process, Func<AmplitudeRecord, DiagramJob> plan) =>
        process.Loaders.Where((_, place) => IsOwn(process.Output.Numbers[place]))
            .Select(Func<DiagramJob> (load) => () => plan(load()));

    private bool IsOwn(int number) => settings.Shard?.Owns(number) ?? true;

    private FormDeclarations Share(FormDeclarations declarations) =>
        sharedDeclarations.GetOrAdd(declarations.ToString(), declarations);

    private DiagramJob FirstCommand(Recipe recipe, StepProcess process, AmplitudeRecord amplitude)
    {
        // Without its number, a diagram keeps its result when it is renumbered.
        var record = Encoding.UTF8.GetString(Json.Compact(amplitude));
        var input = record.Replace($"\"number\":{amplitude.Number},", "", StringComparison.Ordinal) + "\n";
        var job = host.Spool.Add(recipe, process.Label(amplitude.Number), input, input.Length);
        return new DiagramJob(amplitude.Number, job, Share(new FormDeclarations().Add(FormSyntax.Translate(amplitude))));
    }

    private Job NextCommand(Recipe recipe, Job earlier) =>
        host.Spool.Add(recipe, earlier.Label, earlier.Key, Cost.OfFile(host.Store.Result(earlier.Key))) with { InputKey = earlier.Key };

    /// <summary>The sum of results, in an order that does not depend on the diagrams' numbers.</summary>
    private FormInput Results(FormDeclarations declarations, IEnumerable<Job> jobs)
    {
        var keys = jobs.Select(job => job.Key).Order(StringComparer.Ordinal).ToList();
        var terms = keys.Select(key => $"\n+\n#include {StepStore.FromJob}{StepStore.RelativeResult(key)}");
        return new FormInput(
            declarations, "", "0" + string.Concat(terms), keys.Sum(key => Cost.OfFile(host.Store.Result(key))));
    }

    /// <summary>
    /// A step's work on a process before its jobs are made. Any thread may call each of <paramref name="Jobs"/>.
    /// </summary>
    private sealed record ProcessPlan(
        string Prelude, FormSetup Setup, IEnumerable<Func<DiagramJob>> Jobs, ReductionPlan? Reduction = null);
}
