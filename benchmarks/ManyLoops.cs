using static FeAmGen.Benchmarks.Usage;

namespace FeAmGen.Benchmarks;

/// <summary>Few graphs with many loops, where the choice of canonical loop momenta is most of the work.</summary>
internal static class ManyLoops
{
    /// <summary><paramref name="baseline"/> is another checkout to measure in the same run, or null.</summary>
    public static void Run(string? baseline)
    {
        var six = Median(() => ColdAmplitudes(6, checkout: null));
        var seven = Median(() => ColdAmplitudes(7, checkout: null));
        const string What = "Cold amplitudes of the 95 six-loop self-energies of φ⁴";
        var measured = $"{six.Cpu:F1} CPU s, {six.Megabytes:F0} MB";
        if (baseline is null)
        {
            Row(What, measured, "500 MB", six.Megabytes < 500);
        }
        else
        {
            var other = ColdAmplitudes(6, Path.GetFullPath(baseline));
            Row(What, $"{measured}, against the baseline's {other.Cpu:F1} CPU s, {other.Megabytes:F0} MB",
                "a tenth of the time, 500 MB", 10 * six.Cpu <= other.Cpu && six.Megabytes < 500);
        }

        Row("The same for the 464 of seven loops", $"{seven.Cpu:F1} CPU s, {seven.Megabytes:F0} MB", "2 GB", seven.Megabytes < 2048);
    }

    private static Usage ColdAmplitudes(int loops, string? checkout)
    {
        var selfEnergy = new Case($"phi4-{loops}loop", "phi", "phi", loops, "PHI3: 0")
        {
            Model = "phi34",
            More = "off_shell: true\nno_self_loops: true\none_particle_irreducible: true",
        };
        using var project = new Project(selfEnergy, ("Formats", "json"));
        project.Use(checkout);

        // The first build compiles the tasks if they are stale.
        project.DotnetBuild("DigestSeeds");
        Directory.Delete(project["obj"], recursive: true);
        return project.DotnetBuild("GenerateAmplitudes");
    }
}
