using System.CommandLine;
using System.Globalization;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using FeAmGen.Benchmarks;

// launchSettings.json gives this process the nursery that a build gives its stages. The builds that it starts must not inherit that.
Environment.SetEnvironmentVariable("DOTNET_GCgen0size", null);
CultureInfo.CurrentCulture = CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
var form = new Option<string>("--form5") { Description = "FORM 5's executable." };
var feynson = new Option<string>("--feynson") { Description = "feynson's executable." };
var inputs = new Option<string>("--peer-inputs") { Description = "A folder with <case>.frm for FORM 5 and wt-wt-3loop-forward.feynson." };
var baseline = new Option<string>("--baseline") { Description = "Another checkout, which the parts incremental, loops and reduce measure too." };
var yardstick = new Option<string>("--yardstick") { Description = "The FORM program whose time is the unit of the parts reduce and masters." };
var cases = new Option<string[]>("--case") { Description = "A case of the part reduce or masters. The default is all of them." };
var parts = new Argument<string[]>("parts")
{
    Description =
    "Any of machine, generation, cold, amplitudes, families, incremental, steps, loops, reduce, masters, million and kernels."
};
var command = new RootCommand("Prints FeAmGen's speed beside its targets. It needs GNU time. Without parts, it runs all but million and kernels.")
{
    parts, form, feynson, inputs, baseline, yardstick, cases,
};
command.SetAction(call =>
{
    var peers = new Peers(call.GetValue(form), call.GetValue(feynson), call.GetValue(inputs));
    var (stages, builds) = (new StageBenchmarks(peers), new BuildBenchmarks(peers));
    var all = new OrderedDictionary<string, Action>
    {
        ["machine"] = StageBenchmarks.Machine,
        ["generation"] = stages.Generation,
        ["cold"] = builds.ColdGeneration,
        ["amplitudes"] = StageBenchmarks.Amplitudes,
        ["families"] = () => Array.ForEach([stages.Families, builds.ColdBuild], part => part()),
        ["incremental"] = () => Edits.Run(call.GetValue(baseline)),
        ["steps"] = StageBenchmarks.Steps,
        ["loops"] = () => ManyLoops.Run(call.GetValue(baseline)),
        ["reduce"] = new ReduceBenchmarks(call.GetValue(yardstick), call.GetValue(baseline), call.GetValue(cases) ?? []).Run,
        ["masters"] = new MastersBenchmarks(call.GetValue(yardstick), call.GetValue(cases) ?? []).Run,
        ["million"] = BuildBenchmarks.Million,
        ["kernels"] = () => BenchmarkRunner.Run<Kernels>(DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))),
    };
    Console.WriteLine($"{peers.Describe()}\n\n| What | Measured | Target | Holds |\n|---|---|---|---|");
    foreach (var part in call.GetValue(parts) is [_, ..] chosen ? chosen : [.. all.Keys.SkipLast(2)])
    {
        all[part]();
    }
});
return command.Parse(args).Invoke();
