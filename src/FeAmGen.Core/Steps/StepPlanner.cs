using System.Text;
using FeAmGen.Algebra;
using FeAmGen.Diagnostics;
using FeAmGen.Formats.Exports;
using FeAmGen.Jobs;
using FeAmGen.Records;
using FeAmGen.Reduction;

namespace FeAmGen.Steps;

/// <summary>The job of one diagram, with the names that its result may hold.</summary>
internal sealed record DiagramJob(int Number, Job Job, FormDeclarations Declarations);

/// <summary>One step on one process.</summary>
/// <param name="Step">The step.</param>
/// <param name="Process">The process.</param>
/// <param name="Prelude">The declarations and procedures that all its FORM jobs start with.</param>
/// <param name="Diagrams">In ascending order.</param>
internal sealed record StepWork(Step Step, StepProcess Process, string Prelude, IReadOnlyList<DiagramJob> Diagrams)
{
    public FormDeclarations Declarations => Diagrams.Aggregate(new FormDeclarations(), (all, diagram) => all.Add(diagram.Declarations));
}

/// <summary>Turns steps into jobs. A job that reads a result names it by its key, so keys chain without any result being read.</summary>
internal sealed class StepPlanner(StepStore store, Recipes recipes, IReadOnlyList<StepProcess> processes, Shard? shard)
{
    /// <summary><paramref name="earlier"/> is null for the first step of a chain. Its results must be in the store.</summary>
    public async Task<StepWork> Plan(List<Step> chain, StepProcess process, StepWork? earlier)
    {
        var (step, prelude) = (chain[^1], recipes.Prelude(process, chain));
        if (step is CommandStep command)
        {
            var recipe = recipes.Command(command, () => Encoding.UTF8.GetString(Json.Indented(process.Record)));
            return new(step, process, prelude, earlier is null
                ? ForEach(process, amplitude => FirstCommand(recipe, process, amplitude))
                : [.. earlier.Diagrams.Select(diagram => diagram with { Job = NextCommand(recipe, diagram.Job) })]);
        }

        var reduction = step is ReduceStep reduce ? new DiagramReduction(process, Tree(process), reduce.KeepScaleless) : null;
        var form = step is FormStep own
            ? await recipes.Form(step, prelude, Path.GetFileName(own.Program), recipes.Read(step, own.Program))
            : await recipes.Form(step, prelude, "reduce.frm", reduction!.Program);
        var values = step is FormStep ? new FormValues(ProcessRecords.ValuesOf(process.Record)) : null;
        DiagramJob Wrap(int number, FormInput input)
        {
            input = values is null ? input : input with
            {
                Declarations = new FormDeclarations().Add(input.Declarations).Add(values.Declarations),
                Definitions = input.Definitions + values.Procedure,
            };
            return new(number, form.Job(process.Label(number), input, values?.Call ?? ""), input.Declarations);
        }

        return new(step, process, prelude, earlier is null
            ? ForEach(process, amplitude => Wrap(amplitude.Number, reduction?.Input(amplitude) ?? Input(process.Translate(amplitude))))
            : [.. earlier.Diagrams.Select(diagram => Wrap(diagram.Number, Results(diagram.Declarations, [diagram.Job])))]);
    }

    /// <summary>
    /// The sum of a reduction has the couplings' values put in, so that diagrams with different vertices cancel.
    /// The diagrams' own results keep the names, and so stay valid when a value changes.
    /// </summary>
    public async Task<DiagramJob> Sum(StepWork work)
    {
        var (declarations, statements) = FormSyntax.Rules(work.Step is ReduceStep ? Couplings(work.Process.Record, Tree(work.Process)?.Record) : []);
        var form = await recipes.Form(work.Step, work.Prelude, "sum.frm", $"{statements}id sqrt2^-1 = sqrt2/2;\nid sqrt2^2 = 2;");
        var input = Results(declarations.Add(work.Declarations), work.Diagrams.Select(diagram => diagram.Job));
        return new(0, form.Job($"the sum of {work.Process.Record.Name}", input), declarations);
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

    private static DiagramJob FirstCommand(Recipe recipe, StepProcess process, AmplitudeRecord amplitude)
    {
        // Without its number, a diagram keeps its result when it is renumbered.
        var input = Encoding.UTF8.GetString(Json.Compact(amplitude)).Replace($"\"number\":{amplitude.Number},", "", StringComparison.Ordinal) + "\n";
        var declarations = new FormDeclarations().Add(FormSyntax.Translate(amplitude));
        return new(amplitude.Number, Job.Of(recipe, process.Label(amplitude.Number), input, input.Length), declarations);
    }

    private Job NextCommand(Recipe recipe, Job earlier) =>
        Job.Of(recipe, earlier.Label, earlier.Key, Cost.OfFile(store.Result(earlier.Key))) with { InputKey = earlier.Key };

    /// <summary>The sum of results, in an order that does not depend on the diagrams' numbers.</summary>
    private FormInput Results(FormDeclarations declarations, IEnumerable<Job> jobs)
    {
        var keys = jobs.Select(job => job.Key).Order(StringComparer.Ordinal).ToList();
        var terms = keys.Select(key => $"\n+\n#include {StepStore.FromJob}{StepStore.RelativeResult(key)}");
        return new(declarations, "", "0" + string.Concat(terms), keys.Sum(key => Cost.OfFile(store.Result(key))));
    }

    /// <summary>If several diagrams are refused, the one with the lowest number is reported, however the threads ran.</summary>
    private DiagramJob[] ForEach(StepProcess process, Func<AmplitudeRecord, DiagramJob> plan)
    {
        var amplitudes = process.Amplitudes.Where(amplitude => shard?.Owns(amplitude.Number) ?? true).ToList();
        var (jobs, errors) = (new DiagramJob[amplitudes.Count], new DiagnosticException?[amplitudes.Count]);
        Parallel.For(0, jobs.Length, (i, loop) =>
        {
            try
            {
                jobs[i] = plan(amplitudes[i]);
            }
            catch (DiagnosticException error)
            {
                errors[i] = error;
                loop.Break();
            }
        });
        return errors.FirstOrDefault(error => error is not null) is { } first ? throw first : jobs;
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
}
