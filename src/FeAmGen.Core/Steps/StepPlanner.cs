using System.Collections.Concurrent;
using System.Text;
using FeAmGen.Algebra;
using FeAmGen.Formats.Exports;
using FeAmGen.Jobs;
using FeAmGen.Records;
using FeAmGen.Reduction;
using FeAmGen.Threading;

namespace FeAmGen.Steps;

/// <summary>The job of one diagram, with the names that its result may hold. Diagrams share their declarations: do not add to them.</summary>
internal sealed record DiagramJob(int Number, Job Job, FormDeclarations Declarations);

/// <summary>One step on one process.</summary>
/// <param name="Step">The step.</param>
/// <param name="Process">The process.</param>
/// <param name="Prelude">The declarations and procedures that all its FORM jobs start with.</param>
/// <param name="Setup">FORM's setup for these jobs and their sum.</param>
/// <param name="Diagrams">In ascending order.</param>
internal sealed record StepWork(Step Step, StepProcess Process, string Prelude, FormSetup Setup, IReadOnlyList<DiagramJob> Diagrams)
{
    public FormDeclarations Declarations =>
        Diagrams.Select(diagram => diagram.Declarations).Distinct().Aggregate(new FormDeclarations(), (all, own) => all.Add(own));
}

/// <summary>Turns steps into jobs. A job that reads a result names it by its key, so keys chain without any result being read.</summary>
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
        var works = new List<StepWork>();
        foreach (var (place, process) in chosen.Index())
        {
            cancel.ThrowIfCancellationRequested();
            var plan = await Plan(chain, process, earlier?[place]);

            // Only a few amplitudes are in memory at a time. Of several that are refused, the first is reported.
            var diagrams = new List<DiagramJob>();
            var options = new ParallelOptions { MaxDegreeOfParallelism = settings.Cores, CancellationToken = cancel };
            using var workers = new OrderedWorkers<DiagramJob>(options, diagram =>
            {
                diagrams.Add(diagram);
                done++;
                host.Progress($"Step {step.Name}", "diagrams prepared", done, total);
            });
            foreach (var makeJob in plan.Jobs)
            {
                workers.Add(makeJob);
            }

            workers.Finish();
            works.Add(new StepWork(step, process, plan.Prelude, plan.Setup, diagrams));
        }

        return works;
    }

    /// <summary>
    /// The sum of a reduction has the couplings' values put in, so that diagrams with different vertices cancel.
    /// The diagrams' own results keep the names, and so stay valid when a value changes.
    /// </summary>
    public async Task<DiagramJob> Sum(StepWork work)
    {
        var couplings = work.Step is ReduceStep ? Couplings(work.Process.Record, Tree(work.Process)?.Record) : [];
        var (declarations, statements) = FormSyntax.Rules(couplings);
        var program = $"{statements}id sqrt2^-1 = sqrt2/2;\nid sqrt2^2 = 2;";
        var form = await recipes.Form(work.Step, work.Setup, work.Prelude, "sum.frm", program);
        var input = Results(declarations.Add(work.Declarations), work.Diagrams.Select(diagram => diagram.Job));
        return new DiagramJob(0, form.Job(host.Spool, $"the sum of {work.Process.Record.Name}", input), declarations);
    }

    private static IEnumerable<(Expr, Expr)> Couplings(ProcessRecord process, ProcessRecord? tree)
    {
        var conjugation = new Conjugation(process);
        return process.ModelCouplingDict.UnionBy(tree?.ModelCouplingDict ?? process.ModelCouplingDict, coupling => coupling.Key).Select(FormKinematics.Parse)
            .SelectMany(rule => new[] { rule, (conjugation.Of(rule.Left), conjugation.Of(rule.Right)) });
    }

    /// <summary>A name that two processes define differently. In a product of their amplitudes it can have only one meaning.</summary>
    /// <remarks>The first one's <c>values</c> hold for both, so the tree's card need not repeat them.</remarks>
    private static string? Conflict(ProcessRecord loop, ProcessRecord tree) => new[] { loop, tree }
        .SelectMany(process => process.ModelCouplingDict.Concat(process.ModelParameterDict))
        .Where(definition => loop.Values?.ContainsKey(definition.Key) != true)
        .Concat(new[] { loop, tree }.SelectMany(process => process.Values ?? ImmutableDictionary<string, string>.Empty))
        .Distinct()
        .CountBy(definition => definition.Key).FirstOrDefault(name => name.Value > 1).Key;

    private static FormInput Input(Expr amplitude) => new(new FormDeclarations().Add(amplitude), "", amplitude.ToString(), Cost.Of(amplitude));

    private async Task<ProcessPlan> Plan(List<Step> chain, StepProcess process, StepWork? earlier)
    {
        var step = chain[^1];
        var prelude = recipes.Prelude(process, chain);
        var setup = recipes.Setup(chain, earlier?.Setup ?? FormSetup.OfProgram("", step.Folder));
        if (step is ReduceStep reduce)
        {
            return new ProcessPlan(prelude, setup, Reductions(reduce, process));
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

    private IEnumerable<Func<DiagramJob>> Reductions(ReduceStep step, StepProcess process)
    {
        var reduction = CardProjector.Reduction(process, Tree(process), step.KeepScaleless);
        var recipe = recipes.BuiltIn(step, "reduce", reduction.Setting);
        return ForEach(process, amplitude =>
        {
            var task = reduction.Input(amplitude);
            var job = host.Spool.Add(recipe, process.Label(amplitude.Number), task.Text, task.Cost);
            return new DiagramJob(amplitude.Number, job, Share(task.Declarations));
        });
    }

    private static IEnumerable<Func<DiagramJob>> ForEach(StepWork earlier, Func<DiagramJob, DiagramJob> plan) =>
        earlier.Diagrams.Select(Func<DiagramJob> (diagram) => () => plan(diagram));

    private IEnumerable<Func<DiagramJob>> ForEach(StepProcess process, Func<AmplitudeRecord, DiagramJob> plan) =>
        process.Loaders.Where((_, place) => IsOwn(process.Output.Numbers[place])).Select(Func<DiagramJob> (load) => () => plan(load()));

    private bool IsOwn(int number) => settings.Shard?.Owns(number) ?? true;

    private FormDeclarations Share(FormDeclarations declarations) => sharedDeclarations.GetOrAdd(declarations.ToString(), declarations);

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
        return new FormInput(declarations, "", "0" + string.Concat(terms), keys.Sum(key => Cost.OfFile(host.Store.Result(key))));
    }

    private StepProcess? Tree(StepProcess process)
    {
        if (process.Projection is not { Interference: { } card } projection)
        {
            return null;
        }

        static IEnumerable<object> Legs(ProcessRecord record) =>
            [.. record.Incoming, "", .. record.Outgoing, .. record.KinRelation.Where(rule => rule.Key.StartsWith("SP(", StringComparison.Ordinal))];
        var candidates = processes.Where(other => other.Card == card).ToList();
        var tree = candidates.Find(other => Legs(other.Record).SequenceEqual(Legs(process.Record)));
        var problem = candidates.Count == 0 ? "it is no ProcessCard or SeedCard of this project"
            : tree is null ? $"it has no process with the legs, masses and symmetries of {process.Record.Name}"
            : tree.Record.NLoop > 0 ? "it has loops"
            : Conflict(process.Record, tree.Record) is { } name ? $"its model gives '{name}' another value"
            : null;
        return problem is null ? tree : throw ReduceErrors.BadInterference(projection.Location, card, problem).ToException();
    }

    /// <summary>A step's work on a process before its jobs are made. Any thread may call each of <paramref name="Jobs"/>.</summary>
    private sealed record ProcessPlan(string Prelude, FormSetup Setup, IEnumerable<Func<DiagramJob>> Jobs);
}
