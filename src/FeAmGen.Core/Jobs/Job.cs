namespace FeAmGen.Jobs;

/// <summary>
/// How a step's jobs are run. Paths in it start from a job's scratch folder, so that it means the same to a worker.
/// </summary>
/// <param name="Id">A hash of all that can change a result, besides the job's own input.</param>
/// <param name="Command">The program, never as a bare name, and its arguments.</param>
/// <param name="FormSetup">FORM's <c>#:</c> lines; null if the program is not FORM.</param>
/// <param name="Timeout">For one job.</param>
/// <param name="Threads">The cores that one job takes.</param>
internal sealed record Recipe(string Id, IReadOnlyList<string> Command, string? FormSetup, TimeSpan Timeout, int Threads)
{
    /// <summary>The folder with the copy of a command's files, or with a built-in job's setting.</summary>
    public string? Home { get; init; }

    /// <summary>The name of the <see cref="BuiltInJob"/> that runs in place of a command.</summary>
    public string? BuiltIn { get; init; }
}

/// <summary>
/// One run of a recipe on a text: for FORM a program that leaves its result in <c>amp</c>, otherwise its input.
/// The text itself waits in a <see cref="Spool"/>, so that a million jobs fit in memory.
/// </summary>
/// <param name="Recipe">How it is run.</param>
/// <param name="Key">Names the result. It covers the recipe and the text, and neither the label nor any path.</param>
/// <param name="Label">Names the work to the user.</param>
/// <param name="Cost">A rough number of terms, for ordering and batching.</param>
internal sealed record Job(Recipe Recipe, string Key, string Label, double Cost)
{
    /// <summary>Changes with the layout of results, so that those of another version are not taken for damaged.</summary>
    private const string ResultFormat = "2";

    /// <summary>The result that a command reads in place of the text.</summary>
    public string? InputKey { get; init; }

    public static string KeyOf(Recipe recipe, string text) => Hash(ResultFormat, recipe.Id, text);

    public static string Hash(params IEnumerable<string> parts) => IO.Key.Of([.. parts]).ToString();

    public static string Hash(ReadOnlySpan<byte> bytes) => IO.Key.Of(bytes).ToString();
}
