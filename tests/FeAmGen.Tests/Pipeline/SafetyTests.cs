using CliWrap;
using CliWrap.Buffered;
using FeAmGen.Caching;
using FeAmGen.IO;
using FeAmGen.Pipeline;
using FeAmGen.Tests.Support;

namespace FeAmGen.Tests.Pipeline;

public sealed class SafetyTests : IDisposable
{
    private readonly Workspace workspace = new(Workspace.Card("qcd", "g g > t t~", 1, "values: {wt: 0}"));

    [Theory]
    [InlineData("truncate", true)]
    [InlineData("truncate", false)]
    [InlineData("overwrite", true)]
    [InlineData("overwrite", false)]
    [InlineData("garbage", false)]
    [InlineData("newer", false)]
    public void A_damaged_cache_is_noticed_and_rebuilt(string damage, bool isSealed)
    {
        var computed = workspace.Build().Computed;
        var (before, file) = (workspace.Output(), workspace["obj/feamgen/cache.db"]);
        var bytes = File.ReadAllBytes(file);
        switch (damage)
        {
            case "truncate":
                File.WriteAllBytes(file, bytes[..(bytes.Length / 2)]);
                break;
            case "overwrite":
                File.WriteAllBytes(file, [.. bytes.Select((value, i) => i > 8192 && i % 8192 is > 200 and < 260 ? (byte)~value : value)]);
                break;
            case "garbage":
                File.WriteAllBytes(file, [.. bytes.Reverse()]);
                break;
            default:
                using (var database = new LiteDB.LiteDatabase(file))
                {
                    database.UserVersion = CacheDatabase.Format + 1;
                }

                break;
        }

        File.Delete(workspace[isSealed ? "nothing" : "obj/feamgen/cache.seal"]);
        var outcome = workspace.Build();
        Assert.Equal((6002, computed, 0), (outcome.Numbers.Single(), outcome.Computed, outcome.Written));
        Assert.Equal(before, workspace.Output());
        Assert.Empty(workspace.Build().Diagnostics);
    }

    [Fact]
    public async Task After_a_kill_at_any_moment_the_next_build_is_right()
    {
        var cards = Array.ConvertAll(["", "exclude_particles: [u, ghG]"], more => Workspace.Card("qcd", "g g > t t~", 2, $"family_effort: 0; {more}"));
        workspace.Write("cards/card.yaml", cards[0]);
        var clock = System.Diagnostics.Stopwatch.StartNew();
        await Feamgen().Succeed();
        var (whole, duration, random) = (workspace.Output(), clock.Elapsed, new Random(9));
        for (var round = 0; round < 6; round++)
        {
            workspace.Write("cards/card.yaml", cards[0]);
            Directory.Delete(workspace[round % 2 == 0 ? "obj" : "out"], recursive: true);
            var earlier = workspace.Output();
            using var kill = new CancellationTokenSource(duration * (0.25 + (0.7 * random.NextDouble())));
            await Record.ExceptionAsync(async () => await Feamgen().ExecuteAsync(kill.Token));
            Assert.All(workspace.Output().Where(file => file.Key[0] != '.'), file => Assert.True(whole.Contains(file) || earlier.Contains(file), file.Key));

            // The next build wants fewer files, so it must know of all that the killed one wrote.
            workspace.Write("cards/card.yaml", cards[round % 3 == 0 ? 0 : 1]);
            workspace.Build();
            Assert.Equal(workspace.CleanOutput(), workspace.Output());
        }
    }

    [SkippableTheory]
    [InlineData("kill -INT 0")]
    [InlineData("kill -KILL $build")]
    [InlineData("pkill -KILL -P $build")]
    public async Task Dotnet_build_stops_with_its_child_however_either_is_ended(string ending)
    {
        Array.ForEach(["setsid", "pkill", "env"], program => Programs.Require(program));
        workspace.Write("cards/card.yaml", Workspace.Card("qcd", "g g > t t~", 2, "family_effort: 1000"));

        // The search for families would take minutes. The lock file appears just before it.
        var script = $"""
            trap '' INT
            env --default-signal=INT "$@" > log &
            build=$!
            until [ -f feamgen.lock ] || ! kill -0 $build; do sleep 0.1; done
            {ending}
            wait $build
            """;
        var build = workspace.Dotnet();
        workspace.Write("end.sh", script);
        var ended = await build.WithTargetFile("setsid")
            .WithArguments($"--wait sh end.sh \"{build.TargetFilePath}\" {build.Arguments}").ExecuteAsync();
        Assert.NotEqual(0, ended.ExitCode);
        Assert.Equal(ending.StartsWith("pkill", StringComparison.Ordinal), workspace.Read("log").Contains("FEAM6013", StringComparison.Ordinal));
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        var resumed = workspace.Run(
            (session, settings) => session.Build(Stage.Amplitudes, settings).Succeeded, cancellation: patience.Token);
        Assert.Equal((true, 0), (resumed.Succeeded, resumed.Written));
    }

    [Fact]
    public void A_cancelled_build_keeps_its_finished_work()
    {
        workspace.Write("cards/card.yaml", Workspace.Card("qcd", "g g > t t~", 2, "family_effort: 1000"));
        using var stop = new CancellationTokenSource();
        var cancelled = workspace.Run(
            (session, settings) =>
            {
                Assert.True(session.Build(Stage.Amplitudes, settings).Succeeded);
                stop.CancelAfter(200);
                return session.Build(Stage.Steps, settings).Succeeded;
            },
            cancellation: stop.Token);
        Assert.Equal((false, false), (cancelled.Succeeded, (bool)cancelled.Report!["succeeded"]!));
        var resumed = workspace.Build(Stage.Amplitudes);
        Assert.Equal((0, 0), (resumed.Computed, resumed.Written));
    }

    [Fact]
    public async Task Builds_that_share_a_cache_wait_for_each_other_and_compute_once()
    {
        using var other = new Workspace(workspace.Read("cards/card.yaml"));
        other.Properties["CachePath"] = workspace.Properties["CachePath"] = workspace["shared cache"];
        var builds = await Task.WhenAll(Feamgen().Succeed(), Feamgen().Succeed(), other.Dotnet().Succeed());
        Assert.Single(builds, log => log.Contains("45 computed", StringComparison.Ordinal));
        Assert.Equal(workspace.CleanOutput(), workspace.Output());
        Assert.Equal(workspace.Output(), other.Output());
    }

    [SkippableTheory]
    [InlineData("out", "100k")]
    [InlineData("obj", "40k")]
    public async Task After_a_full_disk_the_next_build_is_right(string folder, string size)
    {
        var unshare = Programs.Require("unshare");
        Skip.IfNot((await Programs.Run(unshare, workspace.Root, "-m", "mount", "-t", "tmpfs", "none", "cards")).IsSuccess, "A private mount needs root.");

        // The small disk exists only for this script, which saves its content for the next build.
        const string Script = """
            mkdir "$1" && mount -t tmpfs -o "size=$2" none "$1" && { "$3" "$4" build cards/card.yaml -p FeAmGenFormats=json; cp -a "$1" saved; }
            """;
        var full = await Programs.Run(unshare, workspace.Root, "-m", "sh", "-c", Script, "sh", folder, size, ToolProcess.Dotnet, ToolProcess.Assembly);
        Assert.Contains("FEAM6003", full.StandardError, StringComparison.Ordinal);
        Directory.Delete(workspace[folder]);
        Directory.Move(workspace["saved"], workspace[folder]);
        workspace.Build();
        Assert.Equal(workspace.CleanOutput(), workspace.Output());
    }

    [Fact]
    public void Damage_that_keeps_the_caches_size_and_time_is_found_when_it_is_read()
    {
        var computed = workspace.Build().Computed;
        var file = workspace["obj/feamgen/cache.db"];
        File.WriteAllBytes(file, [.. File.ReadAllBytes(file).Select((value, i) => i > 8192 && i % 8192 is > 200 and < 260 ? (byte)~value : value)]);
        (CacheSeal.Read(workspace["obj/feamgen"])! with { Stamp = FileStamp.Of(file) }).Write(workspace["obj/feamgen"]);
        Directory.Delete(workspace["out"], recursive: true);
        var outcome = workspace.Build();
        Assert.Equal((6002, computed), (outcome.Numbers.Single(), outcome.Computed));
        Assert.Equal(workspace.CleanOutput(), workspace.Output());
    }

    [SkippableFact]
    public async Task A_cache_that_could_not_be_closed_is_not_sealed_and_keeps_its_work()
    {
        var bash = Programs.Require("bash");
        await Feamgen().Succeed();
        workspace.Write("cards/more.yaml", Workspace.Card("qcd", "u u~ > t t~", 1));

        // No file may outgrow the cache's present size, so LiteDB can write its log, and cannot move it into the file.
        const string Script = """
            trap '' XFSZ; ulimit -f "$1"; DOTNET_EnableWriteXorExecute=0 "$2" "$3" build cards/*.yaml -p FeAmGenFormats=json
            """;
        var kilobytes = new FileInfo(workspace["obj/feamgen/cache.db"]).Length / 1024;
        await Programs.Run(
            bash, workspace.Root, "-c", Script, "bash", $"{kilobytes}", ToolProcess.Dotnet, ToolProcess.Assembly);
        Assert.True(CacheDatabase.HasLog(workspace["obj/feamgen/cache.db"]));
        Directory.Delete(workspace["out"], recursive: true);
        var outcome = workspace.Build();
        Assert.Empty(outcome.Diagnostics);
        Assert.InRange(outcome.Reused, 45, int.MaxValue);
        Assert.Equal(workspace.CleanOutput(), workspace.Output());
    }

    [Fact]
    public async Task Running_out_of_memory_is_a_numbered_error()
    {
        workspace.Write("cards/card.yaml", Workspace.Card("qcd", "g g > t t~ g", 3));

        // 64 MB. With half of that the runtime's collector itself crashes.
        var build = Feamgen().WithEnvironmentVariables(variables => variables.Set("DOTNET_GCHeapHardLimit", "4000000"));
        Assert.Contains("error FEAM6014", (await build.ExecuteBufferedAsync()).StandardError, StringComparison.Ordinal);
    }

    [Fact]
    public void Only_files_that_the_tool_wrote_are_deleted()
    {
        workspace.Build();
        var own = Path.Combine(workspace.Folder("_amplitudes"), "amp999.json");
        File.WriteAllText(own, "mine");
        workspace.Write("precious.txt", "mine");
        File.AppendAllText(
            workspace["out/.feamgen-files"], $"Amplitudes ../precious.txt\nAmplitudes {workspace["precious.txt"]}\n");
        Assert.True(workspace.Run((session, settings) => session.Clean(settings)).Succeeded);
        Assert.Equal(["mine"], workspace.Output().Values);
        Assert.Equal("mine", workspace.Read("precious.txt"));
        Assert.Equal(0, workspace.Build().Computed);
    }

    [Fact]
    public void The_cache_evicts_what_was_used_longest_ago_and_can_be_emptied()
    {
        var folder = Directory.CreateDirectory(workspace["cache"]).FullName;
        Cache Open() => new(folder, Assert.Fail);
        foreach (var name in new[] { "a", "b", "c", "d", "e", "f" })
        {
            using (var cache = Open())
            {
                cache.Get("a");
                cache.GetOrAdd(name, () => new byte[400_000]);
            }

            Cache.Tidy(folder, 2 << 20);
        }

        using (var cache = Open())
        {
            Assert.Equal((true, false, true), (cache.Contains("a"), cache.Contains("b"), cache.Contains("f")));
        }

        Assert.InRange(new FileInfo(Cache.FileIn(folder)).Length, 1, 2 << 20);
        var computed = workspace.Build().Computed;
        Assert.True(workspace.Run((session, settings) => session.EmptyCache(settings)).Succeeded);
        Assert.Equal(computed, workspace.Build().Computed);
    }

    /// <summary>The compiler's tiers optimise differently, and one of them has given wrong momenta before.</summary>
    [Theory]
    [InlineData("DOTNET_TieredCompilation", "0")]
    [InlineData("DOTNET_TieredPGO", "1")]
    [InlineData("DOTNET_EnableHWIntrinsic", "0")]
    public async Task Output_does_not_depend_on_how_the_runtime_compiles(string variable, string value)
    {
        workspace.Write("cards/card.yaml", Workspace.Card("qcd", "g > t t~", 3, "exclude_particles: [d, s, c, b]; off_shell: [1]; family_effort: 0"));
        await Feamgen().WithEnvironmentVariables(variables => variables.Set(variable, value).Set("DOTNET_TC_BackgroundWorkerTimeoutMs", "0")).Succeed();
        File.Delete(workspace["feamgen.lock"]);
        Assert.Equal(workspace.CleanOutput(), workspace.Output());
    }

    public void Dispose() => workspace.Dispose();

    private Command Feamgen() =>
        ToolProcess.With(["build", "cards/card.yaml", .. workspace.Properties.SelectMany(p => new[] { "-p", $"FeAmGen{p.Key}={p.Value}" })])
        .WithWorkingDirectory(workspace.Root).WithValidation(CommandResultValidation.None);
}
