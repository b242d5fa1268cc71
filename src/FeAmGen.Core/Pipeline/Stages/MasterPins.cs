using FeAmGen.Steps;

namespace FeAmGen.Pipeline;

/// <summary>The lock file's section of masters. An entry is the folder of a result, and an integral.</summary>
internal sealed class MasterPins(PartContext part) : IMasterPins
{
    /// <summary>No process has this section, because theirs are paths with a slash.</summary>
    public const string Section = "masters";

    private Pins Entries => part.Lock.Of(Section, LockFile.Master);

    public IEnumerable<string> Of(string folder) =>
    [
        .. from entry in Entries.Numbers
           where entry.Key.StartsWith($"{folder} ", StringComparison.Ordinal)
           orderby entry.Value
           select entry.Key[(folder.Length + 1)..],
    ];

    public void Pin(string folder, string master) => Entries.NumberOf($"{folder} {master}");
}
