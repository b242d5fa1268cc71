using FeAmGen.IO;

namespace FeAmGen.Pipeline;

/// <summary>The kinds of item that pass between the stages.</summary>
internal static class Items
{
    public const string SeedCard = nameof(SeedCard);
    public const string ProcessCard = nameof(ProcessCard);

    /// <summary>A seed if it has the key <c>partons</c>, and passed over if it is a model.</summary>
    public const string FoundCard = nameof(FoundCard);

    public const string ModelPath = nameof(ModelPath);

    /// <summary>A model that the cards use, with the files that it comes from.</summary>
    public const string Model = nameof(Model);

    /// <summary>One process, named by its stem. Each stage adds metadata to it.</summary>
    public const string Process = nameof(Process);

    /// <summary>A step that has run, with the number of its jobs.</summary>
    public const string Step = nameof(Step);

    /// <summary>The full path of a file or folder that a stage has made, for the user's own targets.</summary>
    public const string Output = nameof(Output);

    /// <summary>Metadata that counts the work of this build, and so is kept in no manifest.</summary>
    public const string Computed = nameof(Computed);

    public static IEnumerable<Item> Of(this IEnumerable<Item> items, string kind) =>
        items.Where(item => item.Kind == kind);

    /// <summary>Items of one kind and name become one, in the place of the first. Later metadata wins.</summary>
    public static ImmutableArray<Item> Merged(this IEnumerable<Item> items) =>
    [
        .. items.GroupBy(item => $"{item.Kind} {item.Include}")
            .Select(same => same.Aggregate((merged, next) => merged.WithEscaped(next.Escaped))),
    ];
}
