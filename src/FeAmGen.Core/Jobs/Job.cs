namespace FeAmGen.Jobs;

/// <summary>How a step's jobs are run. Paths in it start from a job's scratch folder, so that it means the same to a worker.</summary>
/// <param name="Id">A hash of all that can change a result, besides the job's own input.</param>
/// <param name="Command">The program and its arguments.</param>
/// <param name="FormSetup">FORM's <c>#:</c> lines; null if the program is not FORM.</param>
/// <param name="Timeout">For one job.</param>
/// <param name="Threads">The cores that one job takes.</param>
internal sealed record Recipe(string Id, IReadOnlyList<string> Command, string? FormSetup, TimeSpan Timeout, int Threads)
{
    /// <summary>The copy of a command's files, which each job finds in its own folder.</summary>
    public string? Home { get; init; }
}

/// <summary>One run of a step, on one diagram or on their sum.</summary>
/// <param name="Recipe">How it is run.</param>
/// <param name="Key">Names the result. It holds no diagram number and no path.</param>
/// <param name="Label">Names the work to the user.</param>
/// <param name="Text">For FORM, a program that leaves its result in <c>amp</c>; for a command, its input.</param>
/// <param name="Cost">A rough number of terms, for ordering and batching.</param>
internal sealed record Job(Recipe Recipe, string Key, string Label, string Text, double Cost)
{
    /// <summary>The result that a command reads in place of <see cref="Text"/>.</summary>
    public string? InputKey { get; init; }

    public static Job Of(Recipe recipe, string label, string text, double cost) => new(recipe, Hash(recipe.Id, text), label, text, cost);

    public static string Hash(params IEnumerable<string> parts) => IO.Key.Of([.. parts]).ToString();

    public static string Hash(ReadOnlySpan<byte> bytes) => IO.Key.Of(bytes).ToString();
}
